import { groupBy } from "../../model/group.ts";
import type { LinkedDocument } from "../../model/report.ts";
import type { PageResult } from "../../model/scan-result.ts";

/** The documents that these pages link to, the most linked first. */
export function linkedDocuments(
  pages: PageResult[],
): (Omit<LinkedDocument, "checked"> & { isGuess: boolean })[] {
  const links = pages.flatMap(({ url: from, documentLinks = [] }) =>
    documentLinks.map((link) => ({ ...link, from })),
  );
  return [...groupBy(links, ({ url }) => url)]
    .map(([url, all]) => ({
      url,
      type: (all.find(({ isGuess }) => !isGuess) ?? all[0]).type,
      linkedFrom: [...new Set(all.map(({ from }) => from))],
      isGuess: all.every(({ isGuess }) => isGuess),
    }))
    .sort((a, b) => b.linkedFrom.length - a.linkedFrom.length || (a.url < b.url ? -1 : 1));
}
