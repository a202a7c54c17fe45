import { expect, test } from "vitest";
import { failuresAtOrAbove } from "../../src/analysis/threshold.ts";
import { audited, element, OK, onDay, reportOf, said, TIMEOUT } from "../support/results.ts";
import { page, scanSite } from "../support/scanning.ts";

const image = (id: string, rest = 'src="/map.png"', observations?) =>
  element(`img#${id}`, observations, {
    patternLocator: "main img",
    path: `html>body>main>img#${id}`,
    html: `<img id="${id}" ${rest}>`,
  });

function rescan(before, after, { settings = {}, ...more } = {}) {
  const baseline = reportOf([audited("/", before)], { day: 1 });
  return reportOf([audited("/", after, more)], { baseline, day: 2, settings });
}

const fates = ({ findings, fixed, notRechecked }) =>
  [
    ...findings.map(({ change }) => change),
    ...fixed.map(() => "fixed"),
    ...notRechecked.map(() => "not rechecked"),
  ].join(", ");

test.each([
  ["plot-41", "plot-58"],
  ["plot9", "plot10"],
  ["row_3_cell_7", "row_4_cell_12"],
  ["map-x7f3", "map-9kq2"],
  ["map-kqzxt", "map-pemwa"],
  ["map-ab12", "map-cd34"],
])("%s and %s are one element", (before, after) => {
  expect(fates(rescan([image(before)], [image(after)]))).toBe("recurring");
});

test.each([
  ["plot-41", "shed-41"],
  ["line1", "town2"],
  ["icon-save", "icon-edit"],
  ["step2Next", "step2Back"],
  ["plot-41", "plot-41-map"],
])("%s and %s are two", (before, after) => {
  expect(fates(rescan([image(before)], [image(after)]))).toBe("new, fixed");
});

test("a finding keeps its date and pattern through changes of id, and passes the gate", () => {
  const second = rescan([image("plot-41")], [image("plot-58")]);
  const third = reportOf([audited("/", [image("plot-73")])], { baseline: second, day: 3 });
  const [alone] = reportOf([audited("/", [image("plot-73")])]).findings;
  expect(third.findings).toEqual([
    {
      ...alone,
      change: "recurring",
      firstSeen: onDay(1),
      previousInstanceId: second.findings[0].instanceId,
    },
  ]);
  expect(failuresAtOrAbove(third, "minor")).toEqual([]);
});

test("the match is one to one", () => {
  const plots = (...numbers) => numbers.map((number) => image(`plot-${number}`));
  const grown = rescan(plots(1, 2), plots(3, 4, 5));
  expect(fates(grown)).toBe("recurring, recurring, new");
  expect(failuresAtOrAbove(grown, "minor")).toHaveLength(1);
  expect(fates(rescan(plots(1), plots(1, 2)))).toBe("recurring, new");
  expect(fates(rescan(plots(1, 2), plots(3)))).toBe("recurring, fixed");
});

const saying = (more) => [said("axe", "image-alt", more)];

test.each([
  ["another picture", image("plot-41", 'src="/41.png"'), image("plot-58", 'src="/58.png"')],
  ["another record", image("plot-41", 'data-owner="7"'), image("plot-58", 'data-owner="9"')],
  [
    "another place",
    image("plot-41"),
    { ...image("plot-58"), path: "html>body>footer>img#plot-58" },
  ],
  ["another rule", image("plot-41", undefined, [said("axe", "button-name")]), image("plot-58")],
  [
    "a review before",
    image("plot-41", undefined, saying({ outcome: "cantTell" })),
    image("plot-58"),
  ],
  [
    "another colour mode",
    image("plot-41", undefined, saying({ colourMode: "dark" })),
    image("plot-58"),
  ],
  ["no id", element('img in "Beans"'), element('img in "Peas"')],
])("with %s, the finding is new", (_, before, after) => {
  expect(fates(rescan([before], [after]))).toBe("new, fixed");
});

test("an element that is still on the page is not taken for another", () => {
  const stillThere = image("plot-41", undefined, [said("axe", "image-redundant-alt")]);
  expect(fates(rescan([image("plot-41")], [stillThere, image("plot-58")]))).toBe("new, new, fixed");
});

test("a finding that was not looked for is not taken for another", () => {
  const byAlfa = image("plot-58", undefined, [said("alfa", "sia-r2")]);
  const report = rescan([image("plot-41")], [byAlfa], {
    status: "partial",
    engines: { axe: TIMEOUT, alfa: OK },
  });
  expect(fates(report)).toBe("new, not rechecked");
});

test("a pattern's suppression holds, and an instance's gives a note", () => {
  const [{ instanceId, patternId }] = reportOf([audited("/", [image("plot-41")])]).findings;
  const suppressing = (entry) =>
    rescan([image("plot-41")], [image("plot-58")], {
      settings: { suppress: [{ ...entry, reason: "Supplier" }] },
    });
  expect(suppressing({ patternId }).findings[0].suppressed).toEqual({ reason: "Supplier" });
  const { findings, scan } = suppressing({ instanceId });
  expect(findings[0].suppressed).toBeUndefined();
  expect(scan.notes).toEqual([expect.stringMatching(`${instanceId} is now .*${patternId}`)]);
});

test("on real pages, only the elements whose content changed are new", async () => {
  const plots = (n: number, crop: string) =>
    page(`<img id="map-${n}" src="/map.png?v=${n}" data-plot="${n}">
<div id="plot-${n}" class="plot"><p><input type="text"></p></div>
<button id="open-${n}" onclick="show(${n})" aria-controls="plot-${n}"></button>
<ul><li id="row-${n}">${crop} <select></select></li></ul>`);
  const routes = { "/a": plots(41, "Beans"), "/b": plots(58, "Peas"), "/c": plots(1058, "Peas") };
  const { pages } = (await scanSite(routes)).result;
  const [first, ...later] = Object.keys(routes).map(
    (path) => pages.find(({ url }) => url.endsWith(path)).targets,
  );
  for (const targets of later) {
    const { findings, fixed } = rescan(first, targets);
    expect(findings.map(({ rule, change }) => `${rule} ${change}`)).toEqual([
      "button-name recurring",
      "image-alt recurring",
      "label recurring",
      "select-name new",
    ]);
    expect(fixed.map(({ rule }) => rule)).toEqual(["select-name"]);
  }
});

test("a fixed element that keeps its id does not hide a broken copy of it", async () => {
  const field = (n: number, name = "") => `<p id="row-${n}"><input id="field-${n}" ${name}></p>`;
  const routes = { "/a": page(field(1)), "/b": page(field(1, 'aria-label="Name"') + field(2)) };
  const { pages } = (await scanSite(routes)).result;
  const [before, after] = Object.keys(routes).map(
    (path) => pages.find(({ url }) => url.endsWith(path)).targets,
  );
  expect(fates(rescan(before, after))).toBe("new, fixed");
});
