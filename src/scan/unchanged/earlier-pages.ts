import { groupBy } from "../../model/group.ts";
import type { Page } from "../../model/page.ts";
import type { Report } from "../../model/report.ts";
import type { CarriedFinding, PageResult } from "../../model/scan-result.ts";
import { ruleById } from "../../rules/catalog.ts";

const MAX_AGE_MS = 30 * 24 * 3600 * 1000;
const NOTE = "It had not changed, so its results are carried over from the scan of";

/** By URL, the results of a report that may be carried over, if their page has not changed. */
export function earlierPages(report: Report, now: number): Map<string, PageResult> {
  const byUrl = groupBy(findingsOf(report), ({ url }) => url);
  const pages = report.pages.flatMap((page): [string, PageResult][] => {
    const carriedOverFrom = page.carriedOverFrom ?? report.scan.startedAt;
    const age = now - Date.parse(carriedOverFrom);
    const carried = byUrl.get(page.url) ?? [];
    const isKnown = carried.every(({ rule }) => ruleById(rule));
    if (!isComplete(page) || !isKnown || age < 0 || age > MAX_AGE_MS) return [];
    const notes = page.coverage.notes.filter((note) => !note.startsWith(NOTE));
    const coverage = {
      ...page.coverage,
      notes: [...notes, `${NOTE} ${carriedOverFrom.slice(0, 10)}.`],
    };
    return [[page.url, { ...page, coverage, carriedOverFrom, carried, targets: [], pictures: {} }]];
  });
  return new Map(pages);
}

function isComplete({ status, engines, checks, rescan }: Page): boolean {
  const runs = Object.values({ ...engines, ...checks });
  return status === "scanned" && rescan !== undefined && runs.every((run) => run.status === "ok");
}

function findingsOf({ findings, overruled = [], patterns }: Report): CarriedFinding[] {
  // In an older report, only patterns say which finding their picture shows.
  const screenshots = new Map<string | undefined, CarriedFinding["screenshot"]>();
  for (const { screenshot } of patterns) {
    if (!screenshot) continue;
    const { url: _, instanceId, ...picture } = screenshot;
    screenshots.set(instanceId, picture);
  }
  // What several pages show together is worked out again, since the others may have changed.
  return [...findings, ...overruled]
    .filter(({ comparedWith }) => !comparedWith)
    .map((each) => ({ ...each, screenshot: each.screenshot ?? screenshots.get(each.instanceId) }));
}
