import { expect, test } from "vitest";
import { clippedBySpacing, clippedByZoom, scrollsSideways } from "../../src/checks/reflow/rules.ts";

const CUT = {
  ref: 1,
  box: 9,
  tag: "div",
  side: "bottom",
  sliced: false,
  oneLine: false,
  wasCutAtRest: false,
} as const;

test.each([
  ["lines that showed at rest are lost", {}, 1, 1],
  ["a cut between lines at every size is deliberate", { wasCutAtRest: true }, 0, 0],
  [
    "a cut through letters at every size is no fault of spacing",
    { wasCutAtRest: true, sliced: true },
    1,
    0,
  ],
  ["zoom may leave exactly one line", { oneLine: true }, 0, 1],
])("%s", (_, facts, byZoom, bySpacing) => {
  const cuts = [{ ...CUT, ...facts }];
  expect([clippedByZoom(cuts).length, clippedBySpacing(cuts).length]).toEqual([byZoom, bySpacing]);
});

test("a box is reported once, on the first text that it cuts", () => {
  const verdicts = clippedByZoom([CUT, { ...CUT, ref: 2 }, { ...CUT, ref: 3, box: 8 }]);
  expect(verdicts.map(({ ref }) => ref)).toEqual([1, 3]);
});

test("what is too wide fails, by a whole number of pixels", () => {
  expect(scrollsSideways([])).toEqual([]);
  expect(scrollsSideways([{ ref: 1, width: 320, excess: 87.6 }])).toMatchObject([
    { rule: "reflow", outcome: "failed", message: expect.stringContaining("88") },
  ]);
});
