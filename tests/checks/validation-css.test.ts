import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_ERRORS_PER_SHEET, validateSheet } from "../../src/checks/css/sheet.ts";
import { styleBlocksOf } from "../../src/checks/css/style-blocks.ts";
import { SourceText } from "../../src/checks/validation/source-text.ts";

test.each([
  "a { & b { top: 0 } .c & { top: 0 } > p { top: 0 } b:hover { top: 0 } left: 0 }",
  "a { @media (width >= 40em) { color: blue; p { top: 0 } } @starting-style { opacity: 0 } }",
  '@charset "utf-8"; @layer a, b; @import url(a.css) layer(a) supports(top: 0); @layer a { b {} }',
  "a { --shape: { a: b }; --empty:; margin: var(--a, 1px) env(safe-area-inset-top) }",
  "@container card (min-width: 400px) { a { width: 50cqi } } @container style(--a: 1) { a {} }",
  '@property --x { syntax: "<length>"; inherits: false; initial-value: 0px }',
  "@scope (.a) to (.b) { color: red; img { top: 0 } }",
  "a { color: oklch(from red calc(l * .5) c h); color: color-mix(in oklab, red 20%, blue) }",
  "a { color: light-dark(#fff, #000); top: round(up, 10px, 3px); top: calc(sin(1deg) * 1px) }",
  "a { appearance: base-select; container-type: scroll-state; left: anchor(--a right) }",
  "a::-moz-thing { -webkit-thing: a; display: -ms-flexbox } @-ms-viewport { width: device-width }",
  '@page :first { margin: 1cm; @top-left { content: "a" } }',
  "@keyframes a { from, 12.5% { top: 0 } } a:is(b, c):has(> d):nth-child(2 of .e) { top: 0 }",
  '@font-face { font-family: a; src: url(a) format("woff2"); unicode-range: U+0-7F }',
  'a { content: "};"; background: url(data:image/png;base64,AA==);; COLOR: RED ! IMPORTANT }',
])("sound CSS has no errors: %s", async (css) => {
  expect(await validateSheet(css)).toEqual([]);
});

test.each([
  ["a { colr: red }", "unknown-property", "colr"],
  ["a { colr: var(--a) }", "unknown-property", "colr"],
  ["a { b { width: 10 } }", "invalid-value", "width"],
  ["a { @media print { color: rbg(0 0 0) } }", "invalid-value", "color"],
  ["a { color: red\n top: 0 }", "invalid-value", "color"],
  ["@font-face { font-display: soon }", "invalid-value", "font-display"],
  ["a { color red; top: 0 }", "syntax", "color"],
  ["a { color: red !importnat }", "syntax", "color"],
  ["// note\na { top: 0 }", "syntax", "//"],
  ["a { top: 0 }; b { top: 0 }", "syntax", "; b"],
  ["a {} } b {}", "syntax", "} b"],
  ["a {} b { top: 0", "syntax", "b {"],
  ["a { top: calc(1px; } b { -webkit-a: b }", "syntax", "top"],
  ["@mystery a { top: 0 }", "other", "@mystery"],
])("%j has one error, of the kind %s", async (css, rule, at) => {
  expect(await validateSheet(css)).toMatchObject([{ rule, offset: css.indexOf(at) }]);
});

test("an error is known by the same name once its sheet is minified and rebuilt", async () => {
  const names = async (css: string) =>
    (await validateSheet(css)).map(({ statement, within }) => [statement, within]);
  const before = await names("a > b, c {\n  background: url(a.png?v=1) nope;\n}");
  expect(before).toHaveLength(1);
  expect(await names("p{top:0}a>b,c{background:url(a.png?v=2) nope}")).toEqual(before);
});

test("a value too long for the validator is not an error", async () => {
  const shadows = Array(500).fill("0 0 1px rgb(0 0 0)").join();
  expect(await validateSheet(`a { box-shadow: ${shadows} }`)).toEqual([]);
});

test("validation stops just past the limit", async () => {
  expect(await validateSheet("a{b:c}".repeat(1100))).toHaveLength(MAX_ERRORS_PER_SHEET + 1);
});

test("any text gives errors with short extracts, and never an exception", async () => {
  const parts = '{ } ( ) [ ; : a top -- @ @media @import @font-face constructor " /* \\ ! url( \n';
  const texts = fc.array(fc.constantFrom(...parts.split(" "), " "), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const errors = await validateSheet(text.join(""));
      expect(errors.filter(({ extract }) => extract.length > 160)).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test("style blocks are those that a browser would take for CSS", async () => {
  const html = `<!-- <style>a</style> --><script>"<style>b</style>"</script>
<style type="text/less">c</style><STYLE media="a>b">d</STYLE><svg><style><![CDATA[e]]></style></svg>`;
  const blocks = await styleBlocksOf({ source: new SourceText("", html), isXml: false });
  expect(blocks.map(({ css }) => css.trim())).toEqual(["d", "e"]);
  expect(html[blocks[0].offset]).toBe("d");
});
