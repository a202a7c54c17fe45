import { failuresAmong } from "../../model/category.ts";
import { groupBy } from "../../model/group.ts";
import type { LinkedDocument, Report } from "../../model/report.ts";
import { count, number } from "../wording.ts";
import { statusText } from "./caveats.ts";

export const DOCUMENTS_INTRO =
  "The duty to be accessible covers documents too. Nothing is known about one that was not checked. To check the site's own PDFs, add “Documents: 20” to the request, or --documents 20 to the command. Office files have to be checked by hand.";

const PAGES_NAMED = 3;

export interface DocumentRow {
  url: string;
  type: string;
  status: string;
  /** The first few pages that link to it, and words for the rest. */
  linkedFrom: string[];
  others: string;
}

export function documentRows({ documents = [], pages, findings, rules }: Report): DocumentRow[] {
  if (documents.length === 0) return [];
  const tried = new Map(pages.map((page) => [page.url, page]));
  const failures = groupBy(failuresAmong(findings, rules), ({ url }) => url);
  const statusOf = ({ url, checked }: LinkedDocument): string => {
    const page = tried.get(tried.get(url)?.sameAs ?? url);
    if (!page) return "Not checked";
    if (!checked) return `Not checked: ${statusText(page)}`;
    const found = count(failures.get(page.url)?.length ?? 0, "failure");
    return `Checked${page.status === "partial" ? " in part" : ""}: ${found}`;
  };
  return documents.map((document) => {
    const { url, type, linkedFrom } = document;
    const rest = linkedFrom.length - PAGES_NAMED;
    return {
      url,
      type: type.toUpperCase(),
      status: statusOf(document),
      linkedFrom: linkedFrom.slice(0, PAGES_NAMED),
      others: rest > 0 ? `and ${number(rest)} more` : "",
    };
  });
}
