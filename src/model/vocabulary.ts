// Free of zod and Node, so that page scripts and the site's scripts can import it.

export const ENGINE_IDS = ["axe", "alfa", "equalaccess", "accesslint", "qualweb"] as const;
export type EngineId = (typeof ENGINE_IDS)[number];
/** These audit what a control opens. The other two can only audit a whole page, which takes seconds. */
export const PART_ENGINES: readonly EngineId[] = ["axe", "equalaccess", "accesslint"];

export const CHECK_IDS = [
  "keyboard",
  "reflow",
  "language",
  "alt-text",
  "content",
  "interact",
  "html",
  "css",
] as const;
export type CheckId = (typeof CHECK_IDS)[number];
export const DEFAULT_CHECKS: readonly CheckId[] = [
  "keyboard",
  "reflow",
  "language",
  "alt-text",
  "content",
  "interact",
];
/** The checks that only read the page. The others press keys, resize it or fetch its source. */
export const READING_CHECKS: readonly CheckId[] = ["alt-text", "language", "content"];
export const VALIDATION_CHECKS: readonly CheckId[] = ["html", "css"];

/** These run on every PDF, and on no web page. veraPDF runs only where it is installed. */
export const DOCUMENT_CHECK_IDS = ["pdf", "verapdf"] as const;
export const ANY_CHECK_IDS = [...CHECK_IDS, ...DOCUMENT_CHECK_IDS] as const;
export type AnyCheckId = (typeof ANY_CHECK_IDS)[number];

/** The referee's parts, by what each asks Chrome for. They run in every scan. */
export const REFEREE_IDS = ["dom", "tree", "pixels"] as const;
export type RefereeId = (typeof REFEREE_IDS)[number];

export const REFEREE_NAMES: Record<RefereeId, string> = {
  dom: "The referee's look at the layout",
  tree: "The referee's look at the accessibility tree",
  pixels: "The referee's measurement of contrast",
};

/** Whatever can report a result: the engines, the referee, our own checks, the validators, and a person. */
export const SOURCE_IDS = [
  ...ENGINE_IDS,
  "chrome",
  "quorum",
  "vnu",
  "csstree",
  "verapdf",
  "person",
] as const;
export type SourceId = (typeof SOURCE_IDS)[number];

export const SOURCE_NAMES: Record<SourceId, string> = {
  axe: "axe",
  alfa: "Alfa",
  equalaccess: "Equal Access",
  accesslint: "AccessLint",
  qualweb: "QualWeb",
  chrome: "Chrome",
  quorum: "Quorum checks",
  vnu: "Nu Html Checker",
  csstree: "CSSTree",
  person: "A person",
  verapdf: "veraPDF",
};

export const CHECK_SOURCES: Record<AnyCheckId, SourceId> = {
  keyboard: "quorum",
  reflow: "quorum",
  language: "quorum",
  "alt-text": "quorum",
  content: "quorum",
  interact: "quorum",
  html: "vnu",
  css: "csstree",
  pdf: "quorum",
  verapdf: "verapdf",
};

export const LEVELS = ["A", "AA", "AAA"] as const;
export type Level = (typeof LEVELS)[number];

export const WCAG_VERSIONS = ["2.0", "2.1", "2.2"] as const;
export type WcagVersion = (typeof WCAG_VERSIONS)[number];

/** Worst first. */
export const SEVERITIES = ["critical", "serious", "moderate", "minor"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const OUTCOMES = ["failed", "cantTell"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What a person can answer, about a finding or a criterion. */
export const VERDICTS = ["fails", "passes", "not-applicable"] as const;

/** The documents that an audit ends in. */
export const EXPORTS = ["openacr", "wcag-em", "statement"] as const;
export type ExportId = (typeof EXPORTS)[number];

export const RULE_KINDS = ["wcag", "best-practice", "validation"] as const;
export type RuleKind = (typeof RULE_KINDS)[number];

export const VIEWPORTS = ["desktop", "mobile"] as const;
export type Viewport = (typeof VIEWPORTS)[number];

export const VIEWPORT_SIZES: Record<Viewport, { width: number; height: number }> = {
  desktop: { width: 1280, height: 800 },
  mobile: { width: 390, height: 844 },
};

export const COLOUR_MODES = ["light", "dark"] as const;
export type ColourMode = (typeof COLOUR_MODES)[number];

/** In the order of `Date.getUTCDay`. */
export const WEEKDAYS = [
  "sunday",
  "monday",
  "tuesday",
  "wednesday",
  "thursday",
  "friday",
  "saturday",
] as const;
export const SCHEDULES = ["weekly", "monthly", "quarterly", ...WEEKDAYS] as const;
export type Schedule = (typeof SCHEDULES)[number];

/** Functional needs, as EN 301 549 and Section 508 divide them. */
export const NEED_IDS = [
  "without-vision",
  "limited-vision",
  "without-colour",
  "without-hearing",
  "limited-hearing",
  "limited-manipulation",
  "limited-reach",
  "photosensitivity",
  "limited-cognition",
] as const;
export type NeedId = (typeof NEED_IDS)[number];

/** The hosts at which scanned folders are served. */
export const FOLDER_HOST = /^site(-\d+)?\.localhost$/;

export const MAX_URLS = 500;
export const DEFAULT_DISCOVERY_PAGES = 20;
