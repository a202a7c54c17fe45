import type { Pictures } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Page, Rescan } from "../model/page.ts";
import type { Finding } from "../model/report.ts";
import type { CarriedFinding, PageResult, ScanResult } from "../model/scan-result.ts";
import { ruleById } from "../rules/catalog.ts";
import { instanceFingerprint, shortId } from "./ids.ts";
import type { Merged } from "./merge.ts";
import { screensOf } from "./pictures.ts";

/** What the audit found. The other fields come from later steps, which run again. */
const FOUND = [
  "finalUrl",
  "look",
  "pageNumber",
  "state",
  "inPageAtRest",
  "weighing",
  "contrast",
  "declaration",
  "source",
  "image",
  "fix",
] as const;

/** The findings of a page that had not changed, as if it had been audited again. */
export function carriedFindings(page: PageResult, scannedAt: string): Merged[] {
  return (page.carried ?? []).flatMap((earlier) => {
    const rule = ruleById(earlier.rule);
    if (!rule) return [];
    const {
      task,
      isSpacer,
      imageUse,
      harmless = false,
    } = page.rescan?.traits?.[earlier.instanceId] ?? {};
    const { patternId, patternFingerprint, xpath, html, locator, patternLocator } = earlier;
    const { path, component, outcome, engines, colourModes, viewports, screenshot } = earlier;
    const fingerprint = instanceFingerprint(page.url, locator, rule.id);
    const finding: Finding = {
      ...Object.fromEntries(FOUND.flatMap((key) => (earlier[key] ? [[key, earlier[key]]] : []))),
      ...{ patternId, patternFingerprint, xpath, html, locator, patternLocator },
      ...{ path, component, outcome, engines, colourModes, viewports, fingerprint },
      instanceId: shortId(fingerprint),
      url: page.url,
      rule: rule.id,
      severity: harmless ? "minor" : rule.severity,
      change: "first-seen",
      firstSeen: scannedAt,
    };
    if (finding.image?.thumbnail && !page.pictures[finding.image.thumbnail])
      finding.image = { ...finding.image, thumbnail: undefined };
    const picture = screenshot && page.pictures[screenshot.picture] ? screenshot : undefined;
    const traits = { task, isSpacer, imageUse, harmless, similarIds: undefined };
    return { finding, rule, upheld: [], ...traits, screenshot: picture, passes: earlier.reason };
  });
}

/** Gives carried pages the pictures of the earlier report. A picture that is not there is not shown. */
export function withEarlierPictures(results: ScanResult[], earlier: Pictures): ScanResult[] {
  const namesIn = ({ screenshot, image }: CarriedFinding): string[] =>
    [screenshot?.picture ?? [], image?.thumbnail ?? []].flat();
  const restore = (page: PageResult): PageResult => {
    if (!page.carried) return page;
    const names = [...page.carried.flatMap(namesIn), ...screensOf(page)].filter(
      (name) => earlier[name],
    );
    return {
      ...page,
      pictures: Object.fromEntries(names.map((name) => [name, earlier[name] ?? ""])),
    };
  };
  return results.map((result) => ({ ...result, pages: result.pages.map(restore) }));
}

/** Notes on each page what a later scan would need to carry its findings over. */
export function withRescanData(pages: Page[], merged: Merged[], questions: Merged[]): Page[] {
  const [findingsAt, questionsAt] = [merged, questions].map((list) =>
    groupBy(list, ({ finding }) => finding.url),
  );
  return pages.map((page) => {
    if (!page.rescan || page.carriedOverFrom) return page;
    const traits = (findingsAt?.get(page.url) ?? [])
      .filter(({ task, isSpacer, imageUse, harmless }) => task || isSpacer || imageUse || harmless)
      .map(({ finding, task, isSpacer, imageUse, harmless }) => [
        finding.instanceId,
        {
          ...(task && { task }),
          ...(isSpacer && { isSpacer }),
          ...(imageUse && { imageUse }),
          ...(harmless && { harmless }),
        },
      ]);
    const settled = [...groupBy(questionsAt?.get(page.url) ?? [], ({ rule }) => rule.id)];
    const rescan: Rescan = {
      ...page.rescan,
      settled: Object.fromEntries(settled.map(([id, all]) => [id, all.length])),
      traits: Object.fromEntries(traits),
    };
    return { ...page, rescan };
  });
}

export function notesOnCarriedPages(pages: Page[]): string[] {
  const days = pages.flatMap(({ carriedOverFrom }) => carriedOverFrom?.slice(0, 10) ?? []).sort();
  if (days.length === 0) return [];
  const when = days[0] === days.at(-1) ? `on ${days[0]}` : `from ${days[0]} to ${days.at(-1)}`;
  return [
    `Unchanged pages, whose results were carried over: ${days.length} of ${pages.length}. They were last audited ${when}.`,
  ];
}
