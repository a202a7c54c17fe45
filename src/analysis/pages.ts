import { explain } from "../browser/load/problems.ts";
import { wasAudited, wasMissed } from "../model/audited.ts";
import { groupBy } from "../model/group.ts";
import { PAGE_STATUSES, type Page, unauditedPage } from "../model/page.ts";
import type { PageResult, ScanResult } from "../model/scan-result.ts";
import { compareText } from "./order.ts";

/** One result for each requested URL, in request order, however the work was split and timed. */
export function pagesOf(urls: string[], results: ScanResult[]): PageResult[] {
  const byUrl = groupBy(
    results.flatMap(({ pages }) => pages),
    ({ url }) => url,
  );
  const pages = [...new Set(urls)].map(
    (url) => byUrl.get(url)?.toSorted(fullestFirst)[0] ?? unaudited(url, explain("not-run")),
  );
  return settleDuplicates(pages);
}

function fullestFirst(a: PageResult, b: PageResult): number {
  return rank(a) - rank(b) || compareText(JSON.stringify(a), JSON.stringify(b));
}

function rank({ status }: Page): number {
  return PAGE_STATUSES.indexOf(status);
}

/** Of the URLs that lead to one page, the scan audits whichever is quickest. IDs need a steady one. */
function settleDuplicates(pages: PageResult[]): PageResult[] {
  const settled = new Map(pages.map((page) => [page.url, page]));
  const arrived = pages.filter((page) => wasAudited(page) || page.code === "duplicate");
  for (const [finalUrl, group] of groupBy(arrived, (page) => page.finalUrl ?? page.url)) {
    const owner = group.find(({ url }) => url === finalUrl) ?? group[0];
    const [audit] = [owner, ...group].filter(wasAudited).sort((a, b) => rank(a) - rank(b));
    for (const page of group) {
      const result = audit ? shareOf(audit, page.url, owner.url) : missedWith(page, settled);
      settled.set(page.url, result);
    }
  }
  return [...settled.values()];
}

function shareOf(audit: PageResult, url: string, owner: string): PageResult {
  if (url === owner) return { ...audit, url };
  const { finalUrl, httpStatus } = audit;
  return unaudited(url, { ...explain("duplicate", owner), finalUrl, httpStatus, sameAs: owner });
}

/** A duplicate of a page that was never audited is missed too, and for the same reason. */
function missedWith({ url, sameAs = "" }: Page, pages: Map<string, PageResult>): PageResult {
  const original = pages.get(sameAs);
  const isMissed = original && wasMissed(original);
  return isMissed ? { ...original, url } : unaudited(url, explain("not-run"));
}

function unaudited(url: string, why: Parameters<typeof unauditedPage>[1]): PageResult {
  return { ...unauditedPage(url, why), targets: [], pictures: {} };
}
