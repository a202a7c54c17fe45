import fc from "fast-check";
import { expect, test } from "vitest";
import { readReport } from "../../src/analysis/read-report.ts";
import { elementKey } from "../../src/browser/frames/keys.ts";
import { mayHave, setOf, shrink } from "../../src/model/examined/element-set.ts";
import { packVisits } from "../../src/model/examined/visit.ts";
import { signatureOf } from "../../src/scan/examined/signature.ts";
import { VisitRecord } from "../../src/scan/examined/visit-record.ts";
import { at, audited, element, missed, OK, reportOf, said, TIMEOUT } from "../support/results.ts";

// A model of one page, and of all that can cut a scan of it short. The record of each visit, the
// merging and the history are the real ones.

const MENU = ["Press “Branches”"];
const own = (check, rule) => ({ ...said("quorum", rule), check, tool: check, id: rule });
const engine = (name, rule, more = {}) => ({ ...said(name, rule, more), tool: name });
const PIXELS = { ...said("chrome", "text-contrast"), tool: "pixels", id: "color-contrast" };
const PROMPT = engine("accesslint", "keyboard-accessible/focus-visible", { outcome: "cantTell" });

/** By element: who reports it, and where. `only` is a viewport, and `steps` a state. */
const FAULTS = {
  "img.logo": [engine("axe", "image-alt"), engine("alfa", "sia-r2")],
  "img.split": [
    { ...engine("axe", "image-alt"), only: "mobile" },
    { ...engine("alfa", "sia-r2"), only: "desktop" },
  ],
  "img.twice": [engine("alfa", "sia-r2"), { ...engine("axe", "image-alt"), steps: MENU }],
  "img.slide": [engine("axe", "image-alt")],
  "img.from-data": [engine("axe", "image-alt")],
  "img.in-menu": [{ ...engine("axe", "image-alt"), steps: MENU }],
  "p.faint": [PIXELS],
  "p.unsure": [engine("axe", "color-contrast", { outcome: "cantTell" }), PIXELS],
  "p.sound": [{ ...engine("axe", "color-contrast"), overruledBy: "pixels" }],
  "a.plain": [{ ...PROMPT, overruledBy: "keyboard" }],
  "a.bare": [PROMPT, own("keyboard", "focus-visible")],
  "a.bare (2)": [PROMPT, own("keyboard", "focus-visible")],
  "div.trap": [own("keyboard", "keyboard-trap")],
  "a.ring": [own("keyboard", "focus-contrast")],
  "span.opener": [{ ...own("interact", "click-without-focus"), steps: ["Press “Hours”"] }],
  "div.dialog": [{ ...own("interact", "focus-lost"), steps: [...MENU, "Press Escape"] }],
};
const ELEMENTS = Object.keys(FAULTS);
const IN_MENU = ["img.in-menu", "div.dialog"];
const TOOLS = ["axe", "alfa", "accesslint", "pixels", "keyboard", "interact"];
const RULES = {
  pixels: ["color-contrast"],
  keyboard: ["keyboard-trap", "focus-contrast", "focus-visible"],
  interact: ["click-without-focus"],
};

const content = (heading, texts) => ({
  ...{ title: "Library", heading, texts, shapes: texts },
  ...{ shortText: null, asksForPassword: false, isUnfinished: false },
});
const REAL = signatureOf(content("Library", [1, 2, 3, 4, 5, 6, 7, 8]));
const NOTICE = signatureOf(content("Sessioon on aegunud", [9]));

const WHOLE = {
  viewports: ["desktop", "mobile"],
  timedOut: [],
  notRun: [],
  pastCaps: [],
  searchWasCut: false,
  menuOpens: true,
  slideShows: true,
  dataLoads: true,
  answer: "page",
};

function scanOf(limits, { repaired = [], removed = [] } = {}) {
  if (limits.answer === "blocked") return missed("/");
  const { viewports, timedOut, notRun, pastCaps, searchWasCut, dataLoads, slideShows } = limits;
  const ran = (tool) => !timedOut.includes(tool) && !notRun.includes(tool);
  const menuOpens = limits.menuOpens && ran("interact") && limits.answer === "page";
  const present = (limits.answer === "page" ? ELEMENTS : []).filter(
    (each) => !removed.includes(each) && (dataLoads || each !== "img.from-data"),
  );
  const shown = present.filter(
    (each) => !IN_MENU.includes(each) && (slideShows || each !== "img.slide"),
  );
  const judged = shown.filter((each) => !pastCaps.includes(each));
  const keys = (locators) => locators.map((each) => elementKey(each));

  const visits = viewports.map((viewport) => {
    const visit = new VisitRecord(viewport);
    const hidden = present.filter((each) => !shown.includes(each));
    const census = [{ frame: 0, shown: keys(shown), hidden: keys(hidden), frames: [] }];
    visit.addAudit(census, census);
    visit.sign(limits.answer === "page" ? REAL : NOTICE);
    if (menuOpens) visit.addOpened(keys(IN_MENU));
    for (const [tool, rules] of Object.entries(RULES).filter(([tool]) => ran(tool))) {
      const candidates = searchWasCut ? undefined : keys(shown);
      const inMenu = { frame: 0, rules: ["focus-lost"], judged: "all", steps: MENU };
      visit.addRun(tool, "light", [
        { frame: 0, rules, judged: keys(judged), candidates },
        ...(tool === "interact" && menuOpens ? [inMenu] : []),
      ]);
    }
    return visit.toVisit();
  });

  const isSeen = (locator, { tool, steps }) => {
    if (!ran(tool) || repaired.includes(locator) || !present.includes(locator)) return false;
    if (steps?.[0] === MENU[0]) return menuOpens;
    return (tool in RULES ? judged : shown).includes(locator);
  };
  const observationsOf = (locator) =>
    viewports.flatMap((viewport) =>
      FAULTS[locator]
        .filter((fault) => (fault.only ?? viewport) === viewport && isSeen(locator, fault))
        .map(({ steps, overruledBy, ...fault }) => ({
          ...fault,
          viewport,
          ...(steps && { state: { steps }, inPageAtRest: true }),
          ...(overruledBy && isSeen(locator, { tool: overruledBy }) && { overruled: "It passes." }),
        })),
    );
  const runs = (tools) =>
    Object.fromEntries(
      tools.filter((id) => !notRun.includes(id)).map((id) => [id, ran(id) ? OK : TIMEOUT]),
    );
  return audited(
    "/",
    present.map((locator) =>
      element(locator, observationsOf(locator), { patternLocator: locator.split(" ")[0] }),
    ),
    {
      engines: runs(["axe", "alfa", "accesslint"]),
      referee: runs(["pixels"]),
      checks: runs(["keyboard", "interact"]),
      examined: packVisits(visits),
      coverage: {
        viewports,
        failedFiles: [],
        failedData: dataLoads ? [] : [{ url: at("/api/books"), reason: "HTTP 500" }],
        states: (menuOpens ? viewports : []).map((viewport) => ({
          ...{ steps: MENU, viewport },
          audited: true,
        })),
      },
    },
  );
}

/** Each report goes through its file, as a baseline does. */
function reportsOf(scans) {
  const reports = [];
  for (const [index, page] of scans.entries()) {
    const report = reportOf([page], { baseline: reports.at(-1), day: index + 1 });
    reports.push(readReport(Buffer.from(JSON.stringify(report))));
  }
  return reports;
}

const mostly = (usual, other) => fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, other);
const anyLimits = fc.record({
  viewports: mostly(WHOLE.viewports, fc.subarray(WHOLE.viewports, { minLength: 1 })),
  timedOut: mostly([], fc.subarray(TOOLS)),
  notRun: mostly([], fc.subarray(["alfa", "keyboard", "interact"])),
  pastCaps: fc.subarray(ELEMENTS),
  searchWasCut: fc.boolean(),
  menuOpens: fc.boolean(),
  slideShows: fc.boolean(),
  dataLoads: fc.boolean(),
  answer: mostly("page", fc.constantFrom("page", "notice", "blocked")),
});
const anySeries = fc.array(anyLimits, { minLength: 2, maxLength: 5 });
const locators = (findings) => findings.map(({ locator }) => locator).sort();
const newIn = ({ findings }) => findings.filter(({ change }) => change === "new");

test("on an unchanged site, no mix of caps, time limits and failed parts gives a fixed or a new finding", () => {
  fc.assert(
    fc.property(anySeries, (series) => {
      for (const report of reportsOf(series.map((limits) => scanOf(limits)))) {
        expect([locators(report.fixed), locators(newIn(report))]).toEqual([[], []]);
      }
    }),
  );
});

const FAILING = ELEMENTS.filter((each) => !["p.sound", "a.plain"].includes(each));
const anyEdit = fc.record({ repaired: fc.subarray(FAILING), removed: fc.subarray(FAILING) });
const edited = ({ repaired, removed }) => [...new Set([...repaired, ...removed])].sort();

test("on an unchanged site, no failure is forgotten over a scan that was cut short", () => {
  fc.assert(
    fc.property(anyLimits, (limits) => {
      const [, , last] = reportsOf([WHOLE, limits, WHOLE].map((each) => scanOf(each)));
      expect(last.findings.map(({ change }) => change)).toEqual(FAILING.map(() => "recurring"));
    }),
    { numRuns: 100 },
  );
});

test("repaired and removed elements are fixed by the next whole scan, whatever came between", () => {
  fc.assert(
    fc.property(anySeries, anyEdit, (between, edit) => {
      const scans = [WHOLE, ...between.slice(1)].map((limits) => scanOf(limits));
      const last = reportsOf([...scans, scanOf(WHOLE, edit)]).at(-1);
      expect([locators(last.fixed), locators(last.notRechecked)]).toEqual([edited(edit), []]);
    }),
    { numRuns: 50 },
  );
});

test("a fault that an edit brings is new, on an old element and on an added one", () => {
  fc.assert(
    fc.property(anyEdit, (edit) => {
      const [, report] = reportsOf([scanOf(WHOLE, edit), scanOf(WHOLE)]);
      expect(locators(newIn(report))).toEqual(edited(edit));
    }),
    { numRuns: 50 },
  );
});

test("a cap holds back only the elements that lie past it", () => {
  const capped = { ...WHOLE, pastCaps: ["a.ring", "p.faint"] };
  const edit = { repaired: ["div.trap", "a.ring"], removed: ["span.opener"] };
  for (const searchWasCut of [false, true]) {
    const [, report] = reportsOf([scanOf(WHOLE), scanOf({ ...capped, searchWasCut }, edit)]);
    expect(locators(report.fixed)).toEqual(["div.trap", "span.opener"]);
    expect(locators(report.notRechecked)).toEqual(["a.ring", "p.faint"]);
  }
});

test("while its data is missing, a page still shows an element to be repaired, but none to be gone", () => {
  const edit = { repaired: ["img.logo"], removed: ["p.faint"] };
  const [, report] = reportsOf([scanOf(WHOLE), scanOf({ ...WHOLE, dataLoads: false }, edit)]);
  expect(locators(report.fixed)).toEqual(["img.logo"]);
  expect(locators(report.notRechecked)).toEqual(["img.from-data", "p.faint"]);
});

test("a damaged record shows nothing to be fixed or new", () => {
  const clean = { ...scanOf(WHOLE, { repaired: ELEMENTS }), examined: "not a record" };
  const [, second, third] = reportsOf([scanOf(WHOLE), clean, scanOf(WHOLE)]);
  expect([second.fixed, newIn(third), newIn(reportsOf([clean, scanOf(WHOLE)])[1])]).toEqual([
    [],
    [],
    [],
  ]);
});

test("a set keeps every element however far it shrinks, and seldom claims another", () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { maxLength: 300 }), fc.nat(64), (keys, bytes) => {
      const set = shrink(setOf(keys), bytes);
      expect(keys.filter((key) => !mayHave(set, key))).toEqual([]);
    }),
  );
  const keys = Array.from({ length: 10_500 }, (_, n) => elementKey(`a"Item ${n}"`));
  const set = shrink(setOf(keys.slice(0, 500)), 1024);
  expect(keys.slice(500).filter((key) => mayHave(set, key)).length).toBeLessThan(30);
  expect(Buffer.from(shrink(setOf(keys), 1024), "base64")).toHaveLength(1024);
});
