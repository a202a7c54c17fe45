import { expect, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import { audited, element, reportOf, said } from "../support/results.ts";

const many = (total: number, name: string, rule: string) =>
  Array.from({ length: total }, (_, index) =>
    element(`${name}${index}`, [said("axe", rule)], { patternLocator: name }),
  );
const fields = Array.from({ length: 12 }, (_, index) =>
  many(2, `input.f${"x".repeat(index)}`, "label"),
).flat();
const others = ["link-name", "list", "frame-title", "valid-lang", "meta-viewport"].flatMap((rule) =>
  many(1, rule, rule),
);
const PAGE = audited("/", [
  ...fields,
  ...others,
  ...many(200, "p.hint", "color-contrast"),
  element("div.map", [said("quorum", "keyboard-trap", { check: "keyboard" })]),
  element("h4", [said("axe", "heading-order")]),
]);

test("a trap leads, reach counts, and no one rule fills the first ten", () => {
  const rules = reportOf([PAGE]).causes?.map(({ rule }) => rule) ?? [];
  expect(rules.slice(0, 3)).toEqual(["keyboard-trap", "color-contrast", "label"]);
  expect(rules.slice(0, 10).filter((rule) => rule === "label")).toHaveLength(4);
  expect(rules.at(-1)).toBe("heading-order");
});

test("a large cause does not give way to smaller ones under other rules", () => {
  const greys = [40, 39, 38, 37].flatMap((total) =>
    many(total, `p.g${"x".repeat(total)}`, "color-contrast"),
  );
  const { causes = [] } = reportOf([audited("/", [...greys, ...many(15, "a", "link-name")])]);
  expect(causes.map(({ instances }) => instances)).toEqual([40, 39, 38, 37, 15]);
});

test("every finding has a listed cause", () => {
  const { findings, causes = [] } = reportOf([PAGE]);
  expect(new Set(findings.map(({ causeId }) => causeId))).toEqual(
    new Set(causes.map(({ causeId }) => causeId)),
  );
});

test("a cause keeps its ID when its line, its value or its file's hash changes, and can be suppressed", () => {
  const scan = (url: string, line: number, value: string, settings = {}) => {
    const declaration = { selector: ".hint", property: "color", conditions: [], url, line, value };
    return reportOf(
      [audited("/", [element("p", [said("chrome", "text-contrast", { declaration })])])],
      { settings },
    );
  };
  const causeId = scan("https://example.org/site.4f9a01c2.css", 3, "#999").findings[0]?.causeId;
  const later = scan("https://example.org/site.77be3d10.css?v=2", 90, "#aaa", {
    suppress: [{ causeId, reason: "Rebrand" }],
  });
  expect(later.findings).toMatchObject([{ causeId, suppressed: { reason: "Rebrand" } }]);
  expect(later.causes).toMatchObject([{ causeId, failures: 0, instances: 1 }]);
});

test("a report without causes gets the same ones from its findings", () => {
  const report = reportOf([PAGE]);
  const findings = report.findings.map(({ causeId: _, ...finding }) => finding);
  expect(withCauses({ ...report, findings, causes: undefined }).causes).toEqual(report.causes);
});

const image = (file: string, more = {}) =>
  element(`img[src="${file}"]`, undefined, {
    patternLocator: "td img",
    imageUse: "single",
    ...more,
  });
/** What version 1.1.0 gave every image of that pattern. */
const RELEASED = "A11Y-8a72868e";

test("a control that no keyboard can use comes before any reach, and decoration after a photo", () => {
  const borders = Array.from({ length: 12 }, (_, at) =>
    image(`b${at}.gif`, { imageUse: "decoration" }),
  );
  const sidebar = element("div.sidebar", [
    said("quorum", "click-without-focus", { check: "keyboard" }),
  ]);
  const { causes = [] } = reportOf([
    audited("/", [
      ...borders,
      image("hall.jpg"),
      sidebar,
      ...many(500, "p.hint", "color-contrast"),
    ]),
  ]);
  expect(causes.map(({ rule, instances, severity }) => [rule, instances, severity])).toEqual([
    ["click-without-focus", 1, "serious"],
    ["color-contrast", 500, "serious"],
    ["image-alt", 1, "critical"],
    ["image-alt", 12, "minor"],
  ]);
});

test("one image is one cause, however each page writes its address", () => {
  const { causes = [] } = reportOf([
    audited("/", [image("img/hall.jpg"), image("img/pool.jpg")]),
    audited("/news/", [image("../img/hall.jpg")]),
  ]);
  expect(causes.map(({ pages }) => pages)).toEqual([2, 1]);
});

test("a cause keeps its released ID until it divides, and either ID suppresses it at any time", () => {
  const scan = (files: string[], causeId = "A11Y-00000000") =>
    reportOf(
      [
        audited(
          "/",
          files.map((file) => image(file)),
        ),
      ],
      {
        settings: { suppress: [{ causeId, reason: "Later" }] },
      },
    ).findings;
  const suppressed = (files: string[], id: string) =>
    scan(files, id).map((each) => "suppressed" in each);
  expect(scan(["hall.jpg"])[0].causeId).toBe(RELEASED);
  const [hall, pool] = scan(["hall.jpg", "pool.jpg"]).map(({ causeId }) => causeId);
  expect(new Set([hall, pool, RELEASED]).size).toBe(3);
  expect(suppressed(["hall.jpg", "pool.jpg"], RELEASED)).toEqual([true, true]);
  expect(suppressed(["hall.jpg", "pool.jpg"], hall)).toEqual([true, false]);
  expect(suppressed(["hall.jpg"], hall)).toEqual([true]);
});

test("a failure, a question and a state each keep one picture, of their own element", () => {
  const pictured = (name: string, digit: number, more = {}) => {
    const shot = {
      picture: `${`${digit}`.repeat(16)}.webp`,
      width: 1,
      height: 1,
      viewport: "desktop",
      colourMode: "light",
    } as const;
    return element(name, [said("axe", "label", more)], {
      patternLocator: "input",
      screenshots: { label: shot },
    });
  };
  const { findings } = reportOf([
    audited("/", [
      pictured("a", 1),
      pictured("b", 2),
      pictured("c", 3, { outcome: "cantTell" }),
      pictured("d", 4, { state: { steps: ["Press “Menu”"] } }),
    ]),
  ]);
  expect(findings.map(({ screenshot }) => screenshot?.picture[0])).toEqual([
    "1",
    undefined,
    "3",
    "4",
  ]);
});

test("a declaration that was corrected still answers to the ID of the one that a release named", () => {
  const place = { url: "https://example.org/site.css", line: 1, conditions: [] };
  const formerly = { ...place, selector: ".veil", property: "opacity", value: "0.99" };
  const corrected = { ...place, selector: ".hint", property: "color", value: "#999", formerly };
  const scan = (declaration, settings = {}) =>
    reportOf([audited("/", [element("p", [said("chrome", "text-contrast", { declaration })])])], {
      settings,
    }).findings[0];
  const causeId = scan(formerly)?.causeId;
  const today = scan(corrected, { suppress: [{ causeId, reason: "Rebrand" }] });
  expect(today).toMatchObject({ formerCauseId: causeId, suppressed: { reason: "Rebrand" } });
  expect(today?.causeId).not.toBe(causeId);
});

const toolbar = (icons: string[], settings = {}) => {
  const buttons = icons.map((icon, at) =>
    element(`button${at}`, [said("axe", "button-name")], {
      patternLocator: "div.tools button",
      component: icon ? `Button with the “${icon}” icon` : "Button",
    }),
  );
  return reportOf([audited("/", buttons)], { settings });
};

test.each([
  [["minus", "minus"], [2]],
  [
    ["minus", "times", "minus"],
    [2, 1],
  ],
  [
    ["minus", "", ""],
    [2, 1],
  ],
  [[..."abcdefghi"], [9]],
])("nameless buttons with the icons %j have causes of %j", (icons, sizes) => {
  expect(toolbar(icons).causes?.map(({ instances }) => instances)).toEqual(sizes);
});

test("the ID of a whole component suppresses all its icons, and that of an icon holds when it is the last", () => {
  const suppressedBy = (causeId: string | undefined, icons: string[]) =>
    toolbar(icons, { suppress: [{ causeId, reason: "Later" }] }).findings.map(
      ({ suppressed }) => !!suppressed,
    );
  const whole = toolbar([""]).findings[0]?.causeId;
  const ofMinus = toolbar(["minus", "times"]).findings[0]?.causeId;
  expect(suppressedBy(whole, ["minus", "times"])).toEqual([true, true]);
  expect(suppressedBy(ofMinus, ["minus", "times"])).toEqual([true, false]);
  expect(suppressedBy(ofMinus, ["minus"])).toEqual([true]);
});
