import type { Summary } from "./summary.ts";
import { count, number } from "./wording.ts";

/** The result in a sentence. It never lets a scan that saw nothing pass for a clean one. */
export function headline({
  pages,
  failures,
  documents,
}: Pick<Summary, "pages" | "failures" | "documents">): string {
  if (pages.audited === 0) return "No page could be scanned, so there are no results.";
  const found = count(failures, "WCAG failure").replace(/^0/, "No");
  const scanned = pages.partial > 0 ? `scanned (${number(pages.partial)} only in part)` : "scanned";
  const missed = pages.missed > 0 ? ` ${count(pages.missed, "page")} could not be scanned.` : "";
  return `${found} found in ${count(pages.audited, "page")} ${scanned}.${missed}${uncheckedText(documents)}`;
}

function uncheckedText(documents: Summary["documents"]): string {
  if (!documents?.unchecked) return "";
  const { linked, unchecked } = documents;
  const part = unchecked < linked ? `${number(unchecked)} of ` : "";
  return ` ${part}${count(linked, "linked document")} ${unchecked === 1 ? "was" : "were"} not checked.`;
}
