import { queryDeep } from "../../browser/dom/traversal.page.ts";

const MAX_TEXT_LENGTH = 200;
/** A cheap first sieve, since a page may have thousands of links. */
const HINT = /pdf|\.(do[ct]|rtf|od[tspg]|xls|pp[ts])|word|excel|powerpoint|officedocument/i;

/** What a link, or an embedded file, says of its target. */
export interface LinkFacts {
  address: string;
  /** The attributes of these names. */
  type: string;
  download: string;
  text: string;
}

/** The links that may lead to a document. Those in a closed menu count too. */
export function possibleDocumentLinks(): LinkFacts[] {
  const elements = queryDeep("a[href], area[href], iframe[src], embed[src], object[data]");
  return elements.flatMap((element) => {
    const [href, src, data, type, download] = ["href", "src", "data", "type", "download"].map(
      (name) => element.getAttribute(name) ?? "",
    );
    const address = URL.parse(href || src || data || "#", element.baseURI)?.href ?? "";
    const text = href ? (element.textContent ?? "").trim().slice(-MAX_TEXT_LENGTH) : "";
    const link = { address, type: type ?? "", download: download ?? "", text };
    return HINT.test(Object.values(link).join(" ")) ? link : [];
  });
}
