import { expect, test } from "vitest";
import { splitAtImports } from "../../src/browser/patches/stylesheet-imports.ts";

const SITE = "https://example.org/css/";
const split = (css: string) => splitAtImports(css, `${SITE}main.css`).filter(Boolean);
const imported = (file: string, conditions = {}) => ({
  url: SITE + file,
  ...{ layer: null, supports: null, media: "" },
  ...conditions,
});

test.each([
  ['@import "a.css";', imported("a.css")],
  ['@import"a.css"', imported("a.css")],
  ["@IMPORT URL( a.css );", imported("a.css")],
  ["@import url('a (1).css?w=400;700');", imported("a%20(1).css?w=400;700")],
  ["@import url(a\\).css) layer;", imported("a).css", { layer: "" })],
  ['@import "a.css" screen, print;', imported("a.css", { media: "screen, print" })],
  [
    '@import "a.css" layer(b.c) supports(not (top: calc(1px))) (width > 1px);',
    imported("a.css", { layer: "b.c", supports: "not (top: calc(1px))", media: "(width > 1px)" }),
  ],
])("%s is read with its conditions", (css, expected) => {
  expect(split(css)).toEqual([expected]);
});

test.each([
  '/* @import "a.css"; */',
  "a::after { content: '@import \"a.css\";' }",
  'a { top: 0 } @import "a.css";',
])("%s imports nothing", (css) => {
  expect(split(css)).toEqual([css]);
});

test("an import keeps its place among the other rules", () => {
  expect(split('@layer a;@import "a.css";p{top:0}')).toEqual([
    "@layer a;",
    imported("a.css"),
    "p{top:0}",
  ]);
});

test("a comment that is left open ends with its sheet", () => {
  expect(split("p{top:0}/* end")).toEqual(["p{top:0}/* end/**/"]);
});
