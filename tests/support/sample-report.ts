import { createHash } from "node:crypto";
import { groupBy } from "../../src/model/group.ts";
import { Coverage, type Page, unauditedPage } from "../../src/model/page.ts";
import { type Finding, Report } from "../../src/model/report.ts";
import { RuleInfo } from "../../src/model/rule.ts";
import { ENGINE_IDS, type Outcome, type SourceId } from "../../src/model/vocabulary.ts";
import { criteriaOf, ruleById } from "../../src/rules/catalog.ts";

export const SITE = "https://town.example";
export const PICTURE = "0123456789abcdef.webp";
export const PICTURES = { [PICTURE]: "UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==" };
const STARTED = "2026-03-02T09:30:00.000Z";

/** Rules that stand for their kind, so that these samples do not depend on the catalog's names. */
const OWN_RULES: Record<string, Partial<RuleInfo>> = {
  "sample-validation": { title: "Element is not closed", kind: "validation", testedBy: ["vnu"] },
  "sample-practice": { title: "Content is outside any landmark", kind: "best-practice" },
};

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function verdict(
  engine: SourceId,
  outcome: Outcome = "failed",
  message = "No alt attribute.",
) {
  return {
    engine,
    rule: `${engine}-rule`,
    message,
    outcome,
    url: `https://${engine}.example/rule`,
  };
}

/** A missing alt on the home page, unless told otherwise. `pattern` names the component. */
export function sampleFinding({
  pattern,
  ...given
}: Partial<Finding> & { pattern?: string } = {}): Finding {
  const { url = `${SITE}/`, rule = "image-alt", xpath = "//header//img" } = given;
  const fingerprint = hash(`${url} ${xpath} ${rule} ${given.source?.line}`);
  const patternFingerprint = hash(`${pattern ?? xpath} ${rule}`);
  return {
    instanceId: `A11Y-${fingerprint.slice(0, 8)}`,
    patternId: `A11Y-${patternFingerprint.slice(0, 8)}`,
    url,
    rule,
    xpath,
    html: '<img src="crest.png">',
    fingerprint,
    patternFingerprint,
    locator: xpath,
    patternLocator: "main img",
    path: "html>body",
    component: "Image in the header",
    outcome: "failed",
    severity: ruleById(rule)?.severity ?? "minor",
    engines: ENGINE_IDS.map((engine) => verdict(engine)),
    colourModes: ["light"],
    viewports: ["desktop"],
    change: "first-seen",
    firstSeen: STARTED,
    ...given,
  };
}

export function samplePage(url: string, given: Partial<Page> = {}): Page {
  return {
    url,
    finalUrl: url,
    httpStatus: 200,
    title: `Page at ${new URL(url).pathname}`,
    status: "scanned",
    code: null,
    reason: null,
    coverage: Coverage.parse({ viewports: ["desktop"], colourModes: ["light"] }),
    engines: Object.fromEntries(ENGINE_IDS.map((id) => [id, { status: "ok", ms: 100 }])),
    checks: {},
    ...given,
  };
}

/** A valid report around some findings: its pages, rules and patterns follow from them. */
export function reportOf(findings: Finding[], given: Partial<Report> = {}): Report {
  const all = [...findings, ...(given.fixed ?? []), ...(given.notRechecked ?? [])];
  const blank = { wcag: [], act: [], needs: [], testedBy: [], severity: "minor" };
  const advice = { why: "It confuses software.", expected: "It is right.", fix: "Put it right." };
  const rules = [...new Set(all.map(({ rule }) => rule))].map((id) => [
    id,
    RuleInfo.parse(ruleById(id) ?? { ...blank, ...advice, ...OWN_RULES[id] }),
  ]);
  return Report.parse({
    schemaVersion: 1,
    idVersion: 1,
    scan: {
      title: "Town council",
      startedAt: STARTED,
      finishedAt: "2026-03-02T09:34:00.000Z",
      level: "AA",
      browser: "Chrome 140.0.1",
      toolVersion: "1.0.0",
      engines: ENGINE_IDS.map((id) => ({ id, version: "4.1.0", criteria: criteriaOf(id, "AA") })),
      checks: [],
      viewports: ["desktop"],
      baseline: null,
      notes: [],
    },
    pages: [...new Set(findings.map(({ url }) => url))].map((url) => samplePage(url)),
    rejected: [],
    rules: Object.fromEntries(rules),
    findings,
    patterns: [...groupBy(findings, (finding) => finding.patternFingerprint).values()].map(
      (group) => ({
        ...group[0],
        instances: group.length,
        pages: groupBy(group, ({ url }) => url).size,
      }),
    ),
    fixed: [],
    notRechecked: [],
    ...given,
  });
}

/** A small report with one of everything that a report can show. */
export function sampleReport(): Report {
  const [home, bins, tax] = [`${SITE}/`, `${SITE}/bins`, `${SITE}/tax`] as const;
  const contrast = { rule: "color-contrast", component: "Paragraph in the main content" };
  const report = reportOf(
    [
      ...[home, bins, tax].map((url) =>
        sampleFinding({
          url,
          change: "recurring",
          image: { text: null, role: "informative", thumbnail: PICTURE },
        }),
      ),
      sampleFinding({
        ...contrast,
        url: bins,
        xpath: "//main/p[2]",
        html: '<p class="hint">Collections start at 7am</p>',
        engines: [
          verdict("axe", "failed", "The contrast is 2.8:1."),
          verdict("alfa"),
          verdict("qualweb", "cantTell"),
        ],
        colourModes: ["dark"],
        change: "new",
        fix: {
          before: ".hint { color: #999 }",
          after: ".hint { color: #767676 }",
          summary: "Darken the text.",
          verified: true,
          language: "css",
          author: "rule",
        },
      }),
      sampleFinding({
        url: tax,
        xpath: "//main//img",
        html: '<img src="chart.png" alt="chart">',
        component: "Image in the main content",
        outcome: "cantTell",
        weighing: "Only one engine failed it.",
        engines: [verdict("equalaccess")],
        image: {
          text: "chart",
          role: "complex",
          draft: { role: "complex", text: "Tax rose by 3%", confidence: 0.8 },
        },
      }),
      sampleFinding({ rule: "sample-practice", xpath: "//body/div", engines: [verdict("axe")] }),
      sampleFinding({
        rule: "sample-validation",
        xpath: "",
        html: "<div><span></div>",
        component: "Source of the page",
        source: { url: home, line: 12, column: 5 },
        engines: [verdict("vnu", "failed", "Unclosed element span.")],
      }),
      sampleFinding({
        ...contrast,
        xpath: "//aside/p",
        suppressed: { reason: "Supplier's widget", expires: "2026-12-31" },
      }),
    ],
    {
      pages: [
        samplePage(home, {
          checks: { css: { status: "unavailable", ms: 0, error: "Install the validator." } },
        }),
        samplePage(bins, {
          status: "partial",
          code: "engine-failed",
          reason: "An engine did not finish.",
          engines: { ...samplePage(bins).engines, equalaccess: { status: "timeout", ms: 9000 } },
        }),
        samplePage(tax, {
          coverage: Coverage.parse({
            dialog: "covering",
            notes: ["The page was still changing."],
            exclusions: [{ selector: "#chat", paths: [] }],
            unauditedFrames: [
              { url: "https://maps.example/", reason: "It did not load", paths: [] },
            ],
            caps: [{ what: "findings", limit: 9, note: "Only 9 findings were kept.", rules: [] }],
          }),
        }),
        unauditedPage(`${SITE}/jobs`, {
          status: "blocked",
          code: "bot-challenge",
          httpStatus: 403,
          reason: "The site showed a challenge.",
        }),
        unauditedPage(`${SITE}/home`, {
          status: "skipped",
          code: "duplicate",
          reason: "It leads to the home page.",
          sameAs: home,
        }),
      ],
      rejected: [{ input: `${SITE}/budget.pdf`, reason: "It is a document, not a web page." }],
      fixed: [
        sampleFinding({ rule: "link-name", xpath: "//footer/a", component: "Link in the footer" }),
      ],
      notRechecked: [sampleFinding({ url: `${SITE}/jobs` })],
    },
  );
  report.scan.baseline = { startedAt: "2026-02-23T09:30:00.000Z" };
  report.scan.notes = ["The sitemap listed more pages than were asked for."];
  const screenshot = { picture: PICTURE, width: 1, height: 1, url: home } as const;
  Object.assign(report.patterns[0] ?? {}, {
    screenshot: { ...screenshot, colourMode: "light", viewport: "desktop" },
    escalation: "It is on every page.",
  });
  return report;
}

const LARGE_RULES = ["image-alt", "color-contrast", "link-name", "label", "sample-practice"];

/** Findings spread evenly over pages and patterns, each with its own XPath, snippet and message. */
export function largeReport(size: { pages: number; findings: number; patterns: number }): Report {
  const findings = Array.from({ length: size.findings }, (_, index) => {
    const pattern = index % size.patterns;
    const page = Math.floor((index * size.pages) / size.findings);
    const outcome = pattern % 7 === 6 ? "cantTell" : "failed";
    const message = `The element does not meet the rule: measured ${index}, which is under the least allowed.`;
    return sampleFinding({
      pattern: `component-${pattern}`,
      patternLocator: `main a.card${pattern}`,
      url: `${SITE}/services/section-${page % 20}/page-${page}`,
      rule: LARGE_RULES[pattern % LARGE_RULES.length],
      xpath: `//main/section[${pattern}]/ul/li[${index}]/a`,
      html: `<a class="card card--${pattern}" href="/services/item-${index}"><img src="/media/${hash(`${index}`)}.png"></a>`,
      component: `Link in list ${pattern}`,
      outcome,
      engines: ENGINE_IDS.slice(0, 1 + (index % 5)).map((id) =>
        verdict(id, outcome, `${id}: ${message}`),
      ),
    });
  });
  return reportOf(findings);
}
