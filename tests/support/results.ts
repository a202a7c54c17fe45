import { analyse } from "../../src/analysis/analyse.ts";
import { explain, type ProblemCode } from "../../src/browser/load/problems.ts";
import type { Answers } from "../../src/model/answers.ts";
import { Coverage, unauditedPage } from "../../src/model/page.ts";
import type { Report } from "../../src/model/report.ts";
import type { Request } from "../../src/model/request.ts";
import type { Observation, PageResult, ScanResult, Target } from "../../src/model/scan-result.ts";
import { Settings } from "../../src/model/settings.ts";

// What a scan hands to the analysis, for cases that a browser cannot bring about at will.

export const OK = { status: "ok", ms: 1 } as const;
export const TIMEOUT = { status: "timeout", ms: 1 } as const;

export const at = (path: string) => `https://example.org${path}`;
export const onDay = (day: number) => new Date(Date.UTC(2026, 2, day, 6)).toISOString();

export function said(engine: Observation["engine"], rule: string, more?: Partial<Observation>) {
  const mode = { viewport: "desktop", colourMode: "light" } as const;
  return { engine, rule, outcome: "failed" as const, message: `${rule} fails.`, ...mode, ...more };
}

/** By default, an image that axe finds has no text alternative. */
export function element(
  locator: string,
  observations: Observation[] = [said("axe", "image-alt")],
  more?: Partial<Target>,
): Target {
  const place = { locator, patternLocator: locator, path: "html>body>main>img", xpath: "//img" };
  const rest = { html: "<img>", component: "Image", screenshots: {}, fixes: {} };
  return { ...place, ...rest, observations, ...more };
}

type PageOptions = Partial<Omit<PageResult, "coverage">> & { coverage?: Partial<Coverage> };

export function audited(path: string, targets: Target[] = [], more: PageOptions = {}): PageResult {
  return {
    ...unauditedPage(at(path), { status: "scanned", code: null, reason: null }),
    finalUrl: at(path),
    httpStatus: 200,
    engines: { axe: OK, alfa: OK },
    targets,
    pictures: {},
    ...more,
    coverage: Coverage.parse({ viewports: ["desktop"], colourModes: ["light"], ...more.coverage }),
  };
}

export function missed(path: string, code: ProblemCode = "bot-challenge", more = {}): PageResult {
  return { ...unauditedPage(at(path), explain(code)), targets: [], pictures: {}, ...more };
}

export function resultOf(pages: PageResult[], day = 1): ScanResult {
  const times = { startedAt: onDay(day), finishedAt: onDay(day) };
  const versions = { axe: "4.0.0", alfa: "0.1.0" };
  return { ...times, browser: "Chromium 140", versions, pages, drafts: {} };
}

interface Options extends Partial<Request> {
  day?: number;
  baseline?: Report;
  answers?: Answers;
  settings?: object;
  results?: ScanResult[];
}

export function reportOf(pages: PageResult[], options: Options = {}) {
  const {
    day,
    baseline,
    answers,
    settings = {},
    results = [resultOf(pages, day)],
    ...asked
  } = options;
  const request: Request = {
    title: "Town hall",
    schedule: null,
    engines: ["axe", "alfa"],
    urls: pages.map(({ url }) => url),
    rejected: [],
    discover: null,
    checks: [],
    level: "AA",
    viewports: ["desktop"],
    exclude: [],
    waitFor: null,
    extraWaitSeconds: 0,
    remediate: false,
    ...asked,
  };
  return analyse({ request, results, settings: Settings.parse(settings), baseline, answers });
}
