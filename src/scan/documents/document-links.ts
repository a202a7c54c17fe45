import mime from "mime";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { LoadedPage } from "../../browser/load/load-page.ts";
import { typeOfFileName } from "../../model/documents.ts";
import type { DocumentLink } from "../../model/scan-result.ts";
import type { LinkFacts } from "./document-links.page.ts";

const script = pageScript<typeof import("./document-links.page.ts")>("document-links");

const MAX_URL_LENGTH = 4096;
/** As in "Fees (PDF)" and "Fees, PDF, 2 MB", but not "How to open a PDF". */
const SAYS_PDF =
  /[([][^()[\]]{0,12}\bpdf\b[^()[\]]{0,24}[)\]]|\bpdf\b\W{0,3}\d[\d.,]* ?[km]i?[bo]\b/i;
const PAGE_NAME = /\.x?html?$/i;

/** The documents that a loaded page links to. This makes no request. */
export async function readDocumentLinks({ top, finalUrl }: LoadedPage): Promise<DocumentLink[]> {
  const links = (await top.call(script, "possibleDocumentLinks")).flatMap(
    (link) => documentLinkOf(link) ?? [],
  );
  return links.filter(({ url }) => url !== finalUrl.split("#")[0]);
}

export function documentLinkOf({ address, ...link }: LinkFacts): DocumentLink | undefined {
  const parsed = address.length <= MAX_URL_LENGTH ? URL.parse(address) : null;
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password) return;
  parsed.hash = "";
  const { href: url, pathname, searchParams } = parsed;
  const stated =
    typeOfFileName(pathname) ??
    typeOfFileName(link.download) ??
    typeOfFileName(`.${mime.getExtension(link.type)}`);
  if (stated) return { url, type: stated };
  if (PAGE_NAME.test(pathname)) return undefined;
  const names = [...pathname.split(/[/;]/), ...searchParams.values()];
  const guessed = names.map(typeOfFileName).find(Boolean) ?? (SAYS_PDF.test(link.text) && "pdf");
  return guessed ? { url, type: guessed, isGuess: true } : undefined;
}
