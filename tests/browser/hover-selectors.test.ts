import { expect, test } from "vitest";
import { triggersOf } from "../../src/browser/dom/hover-selectors.ts";

test.each([
  ["li:hover > ul", ["li"]],
  ["nav li:focus-within ul, a:hover", ["nav li"]],
  ["a:hover, p b", []],
  [".tip:hover::after", [".tip"]],
  [".tip:is(:hover, :focus) + span", [".tip"]],
  [".tip:has(:focus-visible) span", [".tip"]],
  [":is(.tip.open, .tip:is([a], [b]):hover)[data-tip]::before", [".tip:is([a], [b])"]],
  [String.raw`.group-hover\:block:is(:where(.group):hover *)`, [":where(.group)"]],
  [String.raw`.md\:hover span`, []],
  ['[title="a:hover b"]', []],
  ["li:not(:hover) ul", []],
])("%s is triggered by %j", (selectors, triggers) => {
  expect(triggersOf(selectors)).toEqual(triggers);
});
