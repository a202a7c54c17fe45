import { wasAudited } from "../model/audited.ts";
import type { LinkedDocument } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import type { PageResult, ScanResult } from "../model/scan-result.ts";
import { pageUrlsOf } from "../request/journeys.ts";
import { linkedDocuments } from "../scan/documents/linked-documents.ts";
import { pagesOf } from "./pages.ts";

/** The requested pages and then the linked PDFs that were tried, and the list of all linked documents. */
export function pagesAndDocuments(
  request: Request,
  results: ScanResult[],
): { pages: PageResult[]; documents: LinkedDocument[] } {
  const urls = pageUrlsOf(request);
  const requested = new Set(urls);
  const tried = new Map(results.flatMap(({ pages }) => pages).map((page) => [page.url, page]));
  const linked = linkedDocuments(pagesOf(urls, results)).filter(({ url, isGuess }) => {
    // A link that only says "(PDF)" may lead to a page about the file.
    const page = tried.get(url);
    return !isGuess || !page || !(page.code === "not-pdf" || (wasAudited(page) && !page.document));
  });
  // Each shard checks the PDFs that its own pages link to most.
  const kept = linked
    .map(({ url }) => url)
    .filter((url) => tried.has(url) && !requested.has(url))
    .slice(0, request.documents ?? 0);
  const pages = pagesOf([...urls, ...kept], results);
  const files = new Set(pages.filter(({ document }) => document).map(({ url }) => url));
  const checked = new Set(
    pages.filter(({ url, sameAs }) => files.has(sameAs ?? url)).map(({ url }) => url),
  );
  const documents = linked.map(({ url, type, linkedFrom }) => ({
    url,
    type,
    linkedFrom,
    checked: checked.has(url),
  }));
  return { pages, documents };
}
