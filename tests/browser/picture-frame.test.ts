import { expect, test } from "vitest";
import { partAround } from "../../src/browser/display/picture-frame.ts";

const WINDOW = { width: 1280, height: 800 };
const FRAMING = {
  margin: 48,
  smallest: { width: 400, height: 140 },
  largest: { width: 800, height: 400 },
};
const box = (x, y, width, height) => ({ x, y, width, height });

test.each([
  ["a small element is in the middle", box(590.4, 390, 20, 20), box(400, 330, 400, 140)],
  ["the part stays in the window", box(1270, -5, 10, 20), box(880, 0, 400, 140)],
  ["a large element shows its start", box(100, 100, 1100, 900), box(52, 52, 800, 400)],
  ["the page shows its top", null, box(0, 0, 1280, 640)],
])("%s", (_, subject, part) => {
  expect(partAround(subject, WINDOW, FRAMING)).toEqual(part);
});
