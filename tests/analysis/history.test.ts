import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instanceFingerprint } from "../../src/analysis/ids.ts";
import {
  at,
  audited,
  element,
  missed,
  OK,
  onDay,
  reportOf,
  resultOf,
  said,
  TIMEOUT,
} from "../support/results.ts";

const broken = audited("/", [element("img")]);
const clean = (more?) => audited("/", [], more);

/** The last of a series of scans of one page, a day apart. */
function after(...scans) {
  return scans.reduce((baseline, page, n) => reportOf([page], { baseline, day: n + 1 }), undefined);
}

const fates = ({ findings, fixed, notRechecked }) => [
  ...findings.map(({ change }) => change),
  ...fixed.map(() => "fixed"),
  ...notRechecked.map(() => "not rechecked"),
];

const excluding = (path) => ({ coverage: { exclusions: [{ selector: "x", paths: [path] }] } });
const capping = (rule) => ({
  coverage: { caps: [{ what: "findings", limit: 1, note: "", rules: [rule] }] },
});

describe.each([
  ["the page was blocked", missed("/")],
  ["the page was not asked for", audited("/other")],
  ["its engine timed out", clean({ status: "partial", engines: { axe: TIMEOUT, alfa: OK } })],
  ["only another engine ran", clean({ engines: { alfa: OK } })],
  [
    "its engine skipped the rule",
    clean({ engines: { axe: { ...OK, skippedRules: ["image-alt"] } } }),
  ],
  ["the rule was capped", clean(capping("image-alt"))],
  ["only another viewport was audited", clean({ coverage: { viewports: ["mobile"] } })],
  ["its ancestor was excluded", clean(excluding("html>body>main"))],
  ["it was excluded itself", clean(excluding("html>body>main>img"))],
  [
    "its frame was not audited",
    clean({ coverage: { unauditedFrames: [{ url: "", reason: "", paths: ["html>body"] }] } }),
  ],
  ["the address led to another page", clean({ finalUrl: at("/maintenance.html") })],
  ["a dialog covered the page", clean({ status: "partial", coverage: { dialog: "covering" } })],
])("when %s", (_, blind) => {
  test("a finding is not fixed, and one that follows is not new", () => {
    expect(fates(after(broken, blind))).toEqual(["not rechecked"]);
    expect(fates(after(blind, broken))).toEqual(["first-seen"]);
  });

  test("a finding keeps its date until it is seen again or fixed", () => {
    const back = after(broken, blind, blind, broken);
    expect(back.findings).toMatchObject([{ change: "recurring", firstSeen: onDay(1) }]);
    expect(back.notRechecked).toEqual([]);
    expect(after(broken, blind, clean()).fixed).toMatchObject([{ firstSeen: onDay(1) }]);
  });
});

test.each([
  ["nothing was left out", clean()],
  ["the page moved to www", clean({ finalUrl: "https://www.example.org/index.html?visit=7" })],
  [
    "only another engine timed out",
    clean({ status: "partial", engines: { axe: OK, alfa: TIMEOUT } }),
  ],
  ["another rule was capped", clean(capping("link-name"))],
  ["a part with a similar path was excluded", clean(excluding("html>body>ma"))],
  ["a dialog was dismissed", clean({ coverage: { dialog: "dismissed" } })],
])("when %s, findings are fixed and new", (_, looked) => {
  expect(fates(after(broken, looked))).toEqual(["fixed"]);
  expect(fates(after(looked, broken))).toEqual(["new"]);
});

test("a fixed finding is listed once, and is new if it returns", () => {
  expect(fates(after(broken, clean(), clean()))).toEqual([]);
  expect(after(broken, clean(), broken).findings).toMatchObject([
    { change: "new", firstSeen: onDay(3) },
  ]);
});

test("a rule above a scan's level was not looked for", () => {
  const faint = [audited("/", [element("p", [said("axe", "color-contrast")])])];
  const narrow = reportOf([clean()], { level: "A", baseline: reportOf(faint) });
  expect(fates(narrow)).toEqual(["not rechecked"]);
  expect(narrow.rules["color-contrast"].kind).toBe("wcag");
  expect(fates(reportOf(faint, { baseline: reportOf([clean()], { level: "A" }) }))).toEqual([
    "first-seen",
  ]);
});

test("a validator's finding is fixed only if that check finished", () => {
  const invalid = audited("/", [element("1:1", [said("vnu", "oddity")], { path: "" })], {
    checks: { html: OK },
  });
  const checked = (checks) => fates(after(invalid, clean({ checks })));
  expect(checked({ html: OK })).toEqual(["fixed"]);
  expect(checked({ css: OK })).toEqual(["not rechecked"]);
  expect(checked({ html: { status: "unavailable", ms: 0 } })).toEqual(["not rechecked"]);
});

test("a finding of one of our checks is not fixed by another of them", () => {
  const trap = audited(
    "/",
    [element("div", [said("quorum", "keyboard-trap", { check: "keyboard" })])],
    {
      checks: { keyboard: OK },
    },
  );
  expect(fates(after(trap, clean({ checks: { keyboard: OK } })))).toEqual(["fixed"]);
  expect(fates(after(trap, clean({ checks: { reflow: OK } })))).toEqual(["not rechecked"]);
});

test("a page without a dark mode has been looked at in the dark", () => {
  const inDark = element("p", [said("axe", "color-contrast", { colourMode: "dark" })]);
  const dark = audited("/", [inDark], { coverage: { colourModes: ["light", "dark"] } });
  expect(fates(after(dark, clean()))).toEqual(["fixed"]);
  expect(fates(after(clean(), dark))).toEqual(["new"]);
});

test("a finding in two viewports needs both to be fixed, and one to be new", () => {
  const seen = ["desktop", "mobile"].map((viewport) => said("axe", "image-alt", { viewport }));
  const both = audited("/", [element("img", seen)], {
    coverage: { viewports: ["desktop", "mobile"] },
  });
  expect(fates(after(both, clean()))).toEqual(["not rechecked"]);
  expect(fates(after(clean(), both))).toEqual(["new"]);
});

const unsure = (more?) =>
  audited("/", [element("img", [said("axe", "image-alt", { outcome: "cantTell" })])], more);

test("a failure that now only needs review is not fixed", () => {
  expect(fates(after(broken, unsure()))).toEqual(["recurring"]);
});

test("a review item that turns into a failure is new, and keeps its date", () => {
  expect(after(unsure(), broken).findings).toMatchObject([{ change: "new", firstSeen: onDay(1) }]);
  expect(fates(after(unsure(), missed("/"), broken))).toEqual(["new"]);
});

test("a review item that turns into a failure only because the engines changed is recurring", () => {
  const byAlfa = audited("/", [element("img", [said("alfa", "sia-r2")])]);
  expect(fates(after(unsure({ engines: { axe: OK } }), byAlfa))).toEqual(["recurring"]);
  expect(fates(after(unsure(), byAlfa))).toEqual(["new"]);

  const svg = [element("svg", [said("equalaccess", "svg_graphics_labelled")])];
  const beside = (axe) => audited("/", svg, { engines: { axe, equalaccess: OK } });
  expect(after(beside(OK), beside(TIMEOUT)).findings).toMatchObject([
    { outcome: "failed", change: "recurring" },
  ]);
});

function storedUnder(rule) {
  const report = after(broken);
  const [finding] = report.findings;
  const fingerprint = instanceFingerprint(finding.url, finding.locator, rule);
  const rules = { [rule]: report.rules["image-alt"] };
  return { ...report, rules, findings: [{ ...finding, rule, fingerprint }] };
}

test.each(["role-img-alt", "axe/image-alt"])(
  "history carries over from the former rule id %s",
  (id) => {
    const baseline = storedUnder(id);
    const again = reportOf([broken], { baseline, day: 2 });
    expect([fates(again), again.findings[0].firstSeen]).toEqual([["recurring"], onDay(1)]);
    const gone = reportOf([clean()], { baseline });
    expect([fates(gone), Object.keys(gone.rules)]).toEqual([["fixed"], [id]]);
  },
);

test("a finding of a rule that has been withdrawn is not fixed", () => {
  const report = reportOf([clean()], { baseline: storedUnder("withdrawn") });
  expect([fates(report), Object.keys(report.rules)]).toEqual([["not rechecked"], ["withdrawn"]]);
});

test("an engine's upgrade since the baseline is noted", () => {
  const results = [{ ...resultOf([broken]), versions: { axe: "5.0.0", alfa: "0.1.0" } }];
  expect(reportOf([broken], { results, baseline: after(broken) }).scan.notes).toEqual([
    expect.stringContaining("axe went from version 4.0.0 to 5.0.0"),
  ]);
});

test("over any series of scans, each earlier finding ends in exactly one list, with its date", () => {
  const observations = fc.subarray([
    said("axe", "image-alt"),
    said("alfa", "sia-r2", { outcome: "cantTell" }),
    said("axe", "color-contrast", { viewport: "mobile" }),
  ]);
  const run = fc.constantFrom(OK, OK, TIMEOUT);
  const pageAt = (path) =>
    fc.oneof(
      fc.constant(missed(path)),
      fc
        .tuple(observations, observations, run, run, fc.subarray(["desktop", "mobile"]))
        .map(([x, y, axe, alfa, viewports]) =>
          audited(path, [element("x", x), element("y", y)], {
            engines: { axe, alfa },
            coverage: { viewports },
          }),
        ),
    );
  const series = fc.array(fc.tuple(pageAt("/a"), pageAt("/b")), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(series, ([first, ...later]) => {
      let baseline = reportOf(first);
      for (const [n, pages] of later.entries()) {
        const report = reportOf(pages, { baseline, day: n + 2 });
        const listed = [...report.findings, ...report.fixed, ...report.notRechecked];
        const earlier = [...baseline.findings, ...baseline.notRechecked];
        for (const { fingerprint, firstSeen } of earlier) {
          expect(listed.filter((each) => each.fingerprint === fingerprint)).toMatchObject([
            { firstSeen },
          ]);
        }
        expect(listed.filter(({ firstSeen }) => firstSeen < onDay(n + 2))).toHaveLength(
          earlier.length,
        );
        expect(Object.keys(report.rules)).toEqual(
          [...new Set(listed.map(({ rule }) => rule))].sort(),
        );
        baseline = report;
      }
    }),
  );
});

test("a viewport that is not looked at again is remembered while the finding recurs", () => {
  const both = { coverage: { viewports: ["desktop", "mobile"] } };
  const seen = ["desktop", "mobile"].map((viewport) => said("axe", "image-alt", { viewport }));
  const everywhere = audited("/", [element("img", seen)], both);
  expect(after(everywhere, broken, broken).findings).toMatchObject([
    { notRecheckedIn: ["mobile"] },
  ]);
  expect(fates(after(everywhere, broken, clean()))).toEqual(["not rechecked"]);
  expect(fates(after(everywhere, broken, clean(both)))).toEqual(["fixed"]);
});
