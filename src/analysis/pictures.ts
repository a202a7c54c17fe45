import { compactCopy } from "../model/compact-copy.ts";
import type { Pictures, Screenshot } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import type { Page } from "../model/page.ts";
import type { Finding, Report } from "../model/report.ts";
import type { ScanResult } from "../model/scan-result.ts";

/** Gives one finding its picture in each cause, outcome, pattern and state. Every shard takes its own. */
export function withScreenshots(
  findings: Finding[],
  screenshotOf: (finding: Finding) => Screenshot | undefined,
): Finding[] {
  const shown = new Set<string>();
  return findings.map((finding) => {
    const screenshot = screenshotOf(finding);
    if (!screenshot) return finding;
    const { causeId, outcome, patternFingerprint, state } = finding;
    const kind = JSON.stringify([causeId, outcome, patternFingerprint, state?.steps]);
    // In a document, a picture is the only way to see the place.
    if (shown.has(kind) && !finding.pageNumber) return finding;
    shown.add(kind);
    return compactCopy(finding, { screenshot });
  });
}

/** For a finding of an earlier scan, whose pictures this report does not keep. */
export function withoutScreenshot(finding: Finding): Finding {
  const { screenshot, ...rest } = finding;
  return screenshot ? rest : finding;
}

/** Only those that the report shows. Each shard pictures a pattern, and one picture is kept. */
export function picturesOf(report: Report, results: ScanResult[]): Pictures {
  const shown = new Set(pictureNames(report));
  const taken = results.flatMap(({ pages }) =>
    pages.flatMap(({ pictures }) => Object.entries(pictures)),
  );
  return Object.fromEntries(taken.filter(([name]) => shown.has(name)));
}

export function pictureNames(report: Report): string[] {
  const { patterns, causes = [], dismissed = [] } = report;
  const findings = [...report.findings, ...dismissed];
  return distinct([
    ...[...patterns, ...causes, ...findings].flatMap(({ screenshot }) => screenshot?.picture ?? []),
    ...findings.flatMap((finding) => finding.image?.thumbnail ?? []),
    ...report.pages.flatMap(screensOf),
  ]);
}

export function screensOf({ sample }: Page): string[] {
  return sample?.screens.map(({ picture }) => picture) ?? [];
}

export const SHARED_PICTURES = "pictures";

/** Where a store and a site keep a picture for all scans. The subfolders keep each folder short. */
export function sharedPicture(name: string): string {
  return `${SHARED_PICTURES}/${name.slice(0, 2)}/${name}`;
}

/** The same, as seen from a scan's folder. */
export function sharedPictureFromScan(name: string): string {
  return `../../../${sharedPicture(name)}`;
}

/** A copy for rendering, in which each picture's name has become its path. */
export function withPicturePaths(report: Report, pathOf?: (name: string) => string): Report {
  if (!pathOf) return report;
  const moved = <Each extends { screenshot?: Screenshot }>(each: Each): Each => {
    const { screenshot } = each;
    if (!screenshot) return each;
    return { ...each, screenshot: { ...screenshot, picture: pathOf(screenshot.picture) } };
  };
  const withPaths = (finding: Finding): Finding => {
    const { image } = finding;
    if (!image?.thumbnail) return moved(finding);
    return { ...moved(finding), image: { ...image, thumbnail: pathOf(image.thumbnail) } };
  };
  const withScreenPaths = (page: Page): Page => {
    const { sample } = page;
    if (!sample) return page;
    const screens = sample.screens.map((each) => ({ ...each, picture: pathOf(each.picture) }));
    return { ...page, sample: { ...sample, screens } };
  };
  return {
    ...report,
    pages: report.pages.map(withScreenPaths),
    patterns: report.patterns.map(moved),
    causes: report.causes?.map(moved),
    findings: report.findings.map(withPaths),
    dismissed: report.dismissed?.map(withPaths),
  };
}

/** A picture that has only a name lies in `pictures/` beside its report. */
export function pictureUrl(nameOrPath: string): string {
  return nameOrPath.includes("/") ? nameOrPath : `pictures/${nameOrPath}`;
}
