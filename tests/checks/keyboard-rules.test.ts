import { expect, test } from "vitest";
import * as clicks from "../../src/checks/keyboard/click-rules.ts";
import * as focus from "../../src/checks/keyboard/focus-rules.ts";
import { focusOrder } from "../../src/checks/keyboard/order-rule.ts";
import { changeBetween } from "../../src/checks/keyboard/pixel-change.ts";
import {
  instructionsAmong,
  keyboardTrap,
  keysNamedIn,
} from "../../src/checks/keyboard/trap-rule.ts";
import { outcomes } from "./verdicts.ts";

const HELD = {
  isDialog: false,
  controls: ["Monday"],
  instructions: [],
  holdsShiftTab: true,
  keysTried: [{ key: "Escape", leadsOut: false }],
};

test.each([
  ["holds every key", HELD, "1 failed"],
  ["was not tried", undefined, ""],
  ["lets Tab through", null, "1 passed"],
  ["is a dialog", { ...HELD, isDialog: true }, "1 passed"],
  ["Escape releases", { ...HELD, keysTried: [{ key: "Escape", leadsOut: true }] }, "1 passed"],
  ["Shift+Tab leaves", { ...HELD, holdsShiftTab: false }, "1 cantTell"],
  ["has a button that may close it", { ...HELD, controls: ["Close"] }, "1 cantTell"],
  ["has a button that may answer it", { ...HELD, controls: ["Accept"] }, "1 cantTell"],
  [
    "names a key that we never press",
    { ...HELD, instructions: ["Press Enter to leave"] },
    "1 cantTell",
  ],
  [
    "names a key that does nothing",
    { ...HELD, instructions: ["Press Alt+Q to leave"] },
    "1 failed",
  ],
])("keyboard-trap: a place that %s", (_, loop, expected) => {
  expect(outcomes(keyboardTrap({ refs: [1], loop }))).toBe(expected);
});

test.each([
  ["Write here. Press Alt+Q to leave the editor.", ["Alt+q"]],
  ["Ctrl + Shift + M moves you out of it", ["Control+Shift+m"]],
  ["Press F6 to exit. Press F5 to close", ["F6"]],
  ["Press Enter or Space to leave", []],
  ["Press Alt+S to save", []],
])("the exits named in “%s” are %j", (text, keys) => {
  expect(keysNamedIn(instructionsAmong([text]))).toEqual(keys);
});

const faint = (isNewShape) => ({
  change: true,
  faint: { ratio: 1.2, foreground: 0xeeeeee, background: 0xffffff, isNewShape },
});
const DRAWER = { part: 9, firstStop: "“Fees”" };
const [PASS, FAIL] = ["1 passed, 2 passed", "1 failed, 2 failed"];

test.each([
  ["a strong outline", { sign: "plain" }, [PASS, PASS, PASS]],
  ["no pixel changed", { sign: "none", pixels: { change: false } }, [FAIL, PASS, PASS]],
  [
    "a shadow that is clipped away",
    { sign: "shape", pixels: { change: false } },
    [FAIL, PASS, PASS],
  ],
  ["a strong change nearby", { sign: "none", pixels: { change: true } }, [PASS, PASS, PASS]],
  ["a pale ring", { sign: "shape", pixels: faint(true) }, [PASS, FAIL, PASS]],
  [
    "the browser's own pale ring",
    { sign: "none", hasBrowserRing: true, pixels: faint(true) },
    [PASS, PASS, PASS],
  ],
  ["a recoloured border", { sign: "none", pixels: faint(false) }, [PASS, PASS, FAIL]],
  ["a tinted background", { sign: "background", pixels: faint(true) }, [PASS, PASS, FAIL]],
  ["a shadow that was not measured", { sign: "shape" }, [PASS, "", ""]],
  ["a bar over it", { sign: "none", sight: "covered" }, ["", "", ""]],
])("focus-visible, focus-contrast and focus-colour-only: twins with %s", (_, seen, expected) => {
  const rules = [focus.focusVisible, focus.focusContrast, focus.focusColourOnly];
  expect(rules.map((rule) => outcomes(rule({ refs: [1, 2], ...seen })))).toEqual(expected);
});

test.each([
  ["stays shut", { sight: "out-of-sight", pixels: { change: false } }, "9 failed"],
  ["stays shut on a page that keeps moving", { sight: "out-of-sight" }, "9 failed"],
  ["opens on focus", { sight: "in-sight", pixels: { change: true } }, "9 passed"],
  [
    "has its focus shown elsewhere",
    { sight: "out-of-sight", pixels: { change: true } },
    "9 passed",
  ],
  ["was not tried", {}, ""],
])("focus-hidden-content: a drawer that %s", (_, seen, expected) => {
  const record = { refs: [1, 2], sign: "none", hidden: DRAWER, ...seen };
  expect(outcomes(focus.focusHiddenContent(record))).toBe(expected);
});

/** A row of pixels, drawn 40 times. */
const picture = (row: number[]) => ({
  x: 0,
  y: 0,
  width: row.length,
  height: 40,
  at: (x: number) => row[Math.min(Math.max(x, 0), row.length - 1)],
});
const [W, K, PALE, BLUE] = [0xffffff, 0, 0xbbddff, 0x0050a0];
const around = (ring: number[], fill: number) => [W, W, W, ...ring, fill, fill, fill, fill];

test.each([
  ["a dark ring", around([W, W], W), around([K, K], W), undefined],
  ["a pale ring with a dark edge", around([W, W], W), around([K, PALE], W), undefined],
  ["a pale ring around a dark button", around([W, W], BLUE), around([PALE, PALE], BLUE), true],
  ["a pale ring around a button that darkens", around([W, W], BLUE), around([PALE, PALE], K), true],
  ["a button that only darkens", around([W, W], BLUE), around([W, W], 0x003070), false],
])("%s is measured", (_, before, after, isNewShape) => {
  expect(changeBetween(picture(before), picture(after)).faint?.isNewShape).toBe(isNewShape);
});

test.each([
  [true, "1 failed"],
  [false, "1 passed"],
  [undefined, ""],
])("focus-obscured: a bar that still hides the tab stop: %s", (stillHides, expected) => {
  expect(outcomes(focus.focusObscured({ refs: [1], tabStop: "“Fees”", stillHides }))).toBe(
    expected,
  );
});

const CALM = { dropsFocus: false, onFocus: null, onBlur: null };

test.each([
  ["does nothing", CALM, ["1 passed", "1 passed"]],
  ["drops focus", { ...CALM, dropsFocus: true }, ["1 failed", "1 passed"]],
  ["alerts on focus", { ...CALM, onFocus: "alert" }, ["1 passed", "1 failed"]],
  ["opens a window on blur", { ...CALM, onBlur: "departure" }, ["1 passed", "1 failed"]],
  ["was not tried", undefined, ["", ""]],
])("focus-removed and context-change-on-focus: a script that %s", (_, response, expected) => {
  const rules = [focus.focusRemoved, focus.contextChangeOnFocus];
  expect(rules.map((rule) => outcomes(rule({ refs: [1], response })))).toEqual(expected);
});

test("only a list that the arrows did scroll overrules the engines", () => {
  const list = { refs: [1], owner: "“Crops”" };
  expect(focus.scrollsByArrows({ ...list, arrowsScroll: false })).toEqual([]);
  expect(focus.scrollsByArrows({ ...list, arrowsScroll: true })).toMatchObject([
    { outcome: "passed", message: "The down arrow scrolls it, from “Crops”." },
  ]);
});

/** Steps through boxes at these places, written as column and row. Each has a parent of its own. */
function walk(
  places: string,
  reorderedBy: string,
  { isField = false, isRightToLeft = false } = {},
) {
  const stops = places.split(" ").map(([column, row], ref) => {
    const box = { x: Number(column) * 100, y: Number(row) * 30, width: 90, height: 20 };
    return { ref, name: "", box, isField };
  });
  return stops.slice(1).map((to, index) => {
    return { from: stops[index], to, reorderedBy, isRightToLeft, ancestors: [10 + index, 9] };
  });
}

test.each([
  ["a row that tabindex reverses", walk("20 10 00", "tabindex"), "9 failed"],
  ["a grid that tabindex reverses", walk("11 01 10 00", "tabindex"), "9 failed"],
  ["two links that tabindex swaps", walk("10 00", "tabindex"), "10 cantTell"],
  ["a tabindex that follows the layout", walk("00 10 01", "tabindex"), ""],
  ["a row of links that CSS reverses", walk("20 10 00", "css"), "9 cantTell"],
  ["two buttons that CSS swaps", walk("10 00", "css"), ""],
  ["two fields that CSS swaps", walk("01 00", "css", { isField: true }), "10 failed"],
  ["columns that CSS lays out", walk("01 10 11", "css", { isField: true }), ""],
  ["a row from right to left", walk("20 10 00", "css", { isRightToLeft: true }), ""],
])("focus-order: %s", (_, steps, expected) => {
  expect(outcomes(focusOrder({ refs: [0], steps }))).toBe(expected);
});

const on = (type: string, source = "() => open()") => ({ type, source });
const PLAIN = {
  refs: [1],
  likeness: "tile",
  access: "none",
  role: null,
  hasPointer: false,
  isMarked: false,
  isSimple: true,
  listeners: [on("click")],
};
const POINTER = { ...PLAIN, hasPointer: true, isMarked: true };
const listening = (...listeners) => ({ ...PLAIN, listeners });

test.each([
  ["with the pointer cursor", POINTER, ["click-without-focus failed"]],
  [
    "that inherits the pointer cursor",
    { ...PLAIN, hasPointer: true },
    ["click-without-focus failed"],
  ],
  ["with a control's role", { ...POINTER, role: "control" }, ["widget-keyboard failed"]],
  [
    "beside what may do the same",
    { ...POINTER, access: "nearby" },
    ["click-without-focus cantTell"],
  ],
  ["with no pointer cursor", PLAIN, ["click-without-focus cantTell"]],
  [
    "with React's empty handler",
    listening(on("click", "function(){}")),
    ["click-without-focus cantTell"],
  ],
  ["that takes focus, with no role", { ...POINTER, access: "own" }, ["click-handler-role failed"]],
  ["that takes focus, and looks like no control", { ...PLAIN, access: "own" }, []],
  ["inside a control", { ...POINTER, access: "indirect" }, []],
  ["that is a list", { ...PLAIN, isSimple: false }, []],
  ["that counts clicks", listening(on("click", "() => dataLayer.push({ at: Date.now() })")), []],
  ["that calls analytics", listening(on("click", 'function () { gtag("event", "ad"); }')), []],
  ["that stops clicks", listening(on("click", "(event) => { event.stopPropagation() }")), []],
  ["that is dragged", listening(on("mousedown")), []],
  ["that is a chart", listening(on("click"), on("mousemove")), []],
  [
    "that is a framework's root",
    listening(...[..."abcdefghijklm", "click"].map((type) => on(type))),
    [],
  ],
])("a clickable element %s", (_, record, expected) => {
  const found = Object.values(clicks).flatMap((rule) => rule(record));
  const said = found.filter(({ outcome }) => outcome !== "passed");
  expect(said.map(({ rule, outcome }) => `${rule} ${outcome}`)).toEqual(expected);
});

test("clickable elements that are wired alike raise the same question", () => {
  const [one, twin, other] = ["tile", "tile", "chip"].map(
    (likeness) => clicks.clickWithoutFocus({ ...PLAIN, likeness })[0]?.sameQuestion,
  );
  expect([one === twin, one === other]).toEqual([true, false]);
});
