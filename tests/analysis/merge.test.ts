import fc from "fast-check";
import { expect, test } from "vitest";
import { instanceFingerprint, patternFingerprint } from "../../src/analysis/ids.ts";
import { picturesOf } from "../../src/analysis/pictures.ts";
import { at, audited, element, missed, OK, reportOf, resultOf, said } from "../support/results.ts";

const findingsOf = (...targets) => reportOf([audited("/", targets)]).findings;
const contrast = (more) => said("axe", "color-contrast", more);

test("IDs are the start of the SHA-256 of their parts as a JSON list", () => {
  const [finding] = findingsOf(element("main img (2)", undefined, { patternLocator: "main img" }));
  expect(finding).toMatchObject({
    fingerprint: "82c7b649677ff781083a5f9c0e70fe368ee6f875ab1d68a43f85e38659c5bd85",
    patternFingerprint: "4bc0affa0b3ff61f5d275f00dcd0ada2db23119cc14839587c74be717217db35",
    instanceId: "A11Y-82c7b649",
    patternId: "A11Y-4bc0affa",
  });
  expect(patternFingerprint("p", "color-contrast", ["dark"])).toBe(
    "79ebbab1400dcc6f3e03ec12e87741d1f1e6be2e694b52667869f438e4dd2613",
  );
});

test("moving text from one part of an ID to the next changes it", () => {
  expect(instanceFingerprint("u", 'a","b', "c")).not.toBe(instanceFingerprint('u","a', "b", "c"));
});

test("findings whose short IDs collide stay apart, in history too", () => {
  const [one, other] = [element("img#i20846"), element("img#i78020")];
  expect(new Set(findingsOf(one, other).map(({ instanceId }) => instanceId)).size).toBe(1);
  const baseline = reportOf([audited("/", [one])]);
  const { findings, fixed } = reportOf([audited("/", [other])], { baseline });
  expect([findings[0].change, fixed.length]).toEqual(["new", 1]);
});

test("engines that agree make one finding, with one entry each and the same ID", () => {
  const all = [said("alfa", "sia-r2"), said("axe", "role-img-alt"), said("axe", "image-alt")];
  const findings = findingsOf(element("img", all));
  expect(findings.map(({ engines }) => engines.map((each) => each.rule))).toEqual([
    ["image-alt", "sia-r2"],
  ]);
  expect(findings[0].fingerprint).toBe(findingsOf(element("img", [all[0]]))[0].fingerprint);
});

test("a failure in one mode stands, and only its modes are listed", () => {
  const [finding] = findingsOf(
    element("p", [
      contrast({ outcome: "cantTell", message: "Unknown background." }),
      contrast({ colourMode: "dark", viewport: "mobile", message: "Ratio 2:1." }),
    ]),
  );
  expect(finding).toMatchObject({
    outcome: "failed",
    colourModes: ["dark"],
    viewports: ["mobile"],
    engines: [{ outcome: "failed", message: "Ratio 2:1." }],
  });
});

test("a pattern differs by colour mode only when it fails in dark alone", () => {
  const idIn = (...modes) => {
    const observations = modes.map((colourMode) => contrast({ colourMode }));
    return findingsOf(element("p", observations))[0].patternId;
  };
  expect(idIn("light", "dark")).toBe(idIn("light"));
  expect(idIn("dark")).not.toBe(idIn("light"));
});

test("a possible false positive needs review only if another engine finished that rule", () => {
  const svg = element("svg", [said("equalaccess", "svg_graphics_labelled")]);
  const beside = (axe) => reportOf([audited("/", [svg], { engines: { axe, equalaccess: OK } })]);
  const [weighed] = beside(OK).findings;
  expect(weighed).toMatchObject({ outcome: "cantTell", weighing: expect.stringContaining("axe") });
  expect(beside({ ...OK, skippedRules: [weighed.rule] }).findings[0].outcome).toBe("failed");
});

test("fixes, image reviews and pictures go to the finding and pattern that they are about", () => {
  const [picture, thumbnail, unused] = ["a", "b", "c"].map((digit) => `${digit.repeat(16)}.webp`);
  const screenshot = { picture, width: 1, height: 1, colourMode: "light", viewport: "desktop" };
  const fix = {
    before: "a",
    after: "b",
    verified: true,
    summary: "",
    language: "html",
    author: "rule",
  };
  const image = { text: null, role: "informative", thumbnail };
  const target = element("img", [said("axe", "image-alt"), said("axe", "aria-roles")], {
    image,
    fixes: { "image-alt": fix },
    screenshots: { "image-alt": screenshot },
  });
  const pages = [
    audited("/", [target], {
      pictures: { [picture]: "AA==", [thumbnail]: "AQ==", [unused]: "Ag==" },
    }),
  ];
  const report = reportOf(pages);
  expect(report.findings.map((each) => [each.rule, each.fix, each.image])).toEqual([
    ["aria-roles", undefined, undefined],
    ["image-alt", fix, image],
  ]);
  expect(report.patterns.flatMap((each) => each.screenshot ?? [])).toEqual([
    { ...screenshot, url: at("/"), instanceId: expect.stringMatching(/^A11Y-/) },
  ]);
  expect(Object.keys(picturesOf(report, [resultOf(pages)]))).toEqual([picture, thumbnail]);
});

test("names that objects inherit are ordinary names", () => {
  const pages = [
    audited("/", [element("__proto__", [said("axe", "__proto__"), said("axe", "constructor")])]),
  ];
  const report = reportOf(pages, {
    baseline: reportOf(pages),
    settings: { keyTasks: ["constructor"] },
  });
  expect(Object.keys(report.rules)).toEqual(["axe/__proto__", "axe/constructor"]);
  expect(report.findings.map(({ change }) => change)).toEqual(["recurring", "recurring"]);
});

test("pages follow the request: one without a result was not run, and a stray one is ignored", () => {
  const pages = [audited("/stray", [element("img")]), missed("/b"), audited("/b")];
  const report = reportOf(pages, { urls: [at("/a"), at("/b")] });
  expect(report.pages.map(({ url, status, code }) => [url, status, code])).toEqual([
    [at("/a"), "skipped", "not-run"],
    [at("/b"), "scanned", null],
  ]);
  expect(report.findings).toEqual([]);
});

test("a scan whose shards all died still gives a report", () => {
  expect(reportOf([audited("/")], { results: [] }).pages).toMatchObject([{ code: "not-run" }]);
});

const home = { finalUrl: at("/home"), httpStatus: 200 };
const duplicate = (path, of) => missed(path, "duplicate", { ...home, sameAs: at(of) });

test.each([
  ["the URL that it has", ["/a", "/home", "/b"], "/home"],
  ["the first URL, if none is its own", ["/a", "/b", "/c"], "/a"],
])("a page that several URLs lead to goes under %s", (_, paths, owner) => {
  const audit = (path) => audited(path, [element("img")], home);
  const ways = paths.map((first) =>
    paths.map((path) => (path === first ? audit(path) : duplicate(path, first))),
  );
  const [report, ...others] = [...ways, paths.map(audit)].map((pages) => reportOf(pages));
  for (const other of others) expect(other).toEqual(report);
  expect(report.findings.map(({ url }) => url)).toEqual([at(owner)]);
  expect(report.pages.flatMap(({ sameAs }) => sameAs ?? [])).toEqual([at(owner), at(owner)]);
});

test("a duplicate of a page that was not audited is missed too", () => {
  const { pages } = reportOf([duplicate("/a", "/b"), missed("/b", "unresponsive", home)]);
  expect(pages.map(({ code }) => code)).toEqual(["unresponsive", "unresponsive"]);
});

test("the report is the same whatever the order of results and the split into shards", () => {
  const observations = [
    said("axe", "image-alt"),
    said("axe", "image-alt", { message: "Another reason." }),
    said("axe", "role-img-alt", { viewport: "mobile" }),
    said("alfa", "sia-r2", { outcome: "cantTell" }),
    contrast({ colourMode: "dark" }),
  ];
  const [paths, locators] = [
    ["/a", "/b", "/c", "/d"],
    ["x", "y", "z"],
  ];
  const pagesOf = (paths, locators, seen) =>
    paths.map((path) =>
      audited(
        path,
        locators.map((locator) => element(locator, seen)),
      ),
    );
  const expected = JSON.stringify(reportOf(pagesOf(paths, locators, observations)));
  const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
  fc.assert(
    fc.property(
      shuffled(paths),
      shuffled(locators),
      shuffled(observations),
      fc.nat(4),
      (p, l, o, cut) => {
        const pages = pagesOf(p, l, o);
        const results = [resultOf(pages.slice(cut)), resultOf(pages.slice(0, cut))];
        expect(JSON.stringify(reportOf([], { results, urls: paths.map(at) }))).toBe(expected);
      },
    ),
    { numRuns: 50 },
  );
});
