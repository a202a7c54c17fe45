import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceFilesIn } from "../../src/source/files.ts";
import { elementsOf } from "../../src/source/markup/parse.ts";
import { SourceText } from "../../src/source/text.ts";
import { found, traced, verified } from "../support/source.ts";

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace(/[^\0-\xff]/gu, "\x92"), "latin1"),
};

/** What goes around the markup in each kind of file. */
const FRAMES: Record<string, [string, string]> = {
  "a.html": ["<div>", "</div>"],
  "a.njk": ["{% if a > b %}<div>", "</div>{% endif %}"],
  "a.md": ["# Title\n\n<div>", "</div>"],
  "a.tsx": ["export const A = (): unknown => (<div>", "</div>);"],
  "a.vue": ["<template><div>", "</div></template>"],
  "a.svelte": ["{#if a > b}<div>", "</div>{/if}"],
  "a.astro": ["---\nconst a = 1;\n---\n<div>", "</div>"],
};

const prose = fc
  .array(
    fc.constantFrom(
      "word",
      " ",
      "\t",
      "é",
      "ß",
      "日本",
      "😀",
      "\nx",
      "\r\nx",
      "&amp;",
      "<br />",
      "\u00a0",
    ),
  )
  .map((parts) => parts.join(""));
const file = fc.record({
  name: fc.constantFrom(...Object.keys(FRAMES)),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  quote: fc.constantFrom('"', "'"),
  space: fc.constantFrom(" ", "\n  ", "\r\n\t"),
  ending: fc.constantFrom("", "\n", "\r\n"),
  around: fc.tuple(prose, prose, prose, prose),
});
const image = found('<img src="/a.png">', {
  within: "div",
  image: { text: null, role: "informative" },
});

test("fix changes no byte outside its edits, in any language and encoding", async () => {
  const findings = [
    image,
    found('<a href="/b" tabindex="3"></a>', {
      within: "div",
      rule: "tabindex",
      fix: verified('<a href="/b" tabindex="3">', '<a href="/b">'),
    }),
    found('<b id="c" role="imgg"></b>', {
      within: "div",
      rule: "aria-roles",
      fix: verified('<b id="c" role="imgg">', '<b id="c" role="img">'),
    }),
  ];
  await fc.assert(
    fc.asyncProperty(
      file,
      async ({ name, encoding, quote, space, ending, around: [a, b, c, d] }) => {
        const set = (key: string, value: string): string =>
          `${space}${key}=${quote}${value}${quote}`;
        const bytes = (alt: string, tabindex: string, role: string): Buffer => {
          const tags = `${a}<img${set("src", "/a.png")}${alt} />${b}<a${set("href", "/b")}${tabindex}></a>${c}<b${set("id", "c")}${set("role", role)}></b>${d}`;
          return ENCODINGS[encoding](FRAMES[name].join(tags) + ending);
        };
        const site = await traced({ [name]: bytes("", set("tabindex", "3"), "imgg") }, findings);
        const texts = new Map([[site.report.findings[0], "A hat"]]);
        for (const _run of ["first", "second"]) {
          await site.fix({ texts });
          expect(site.bytes(name).toString("hex")).toBe(
            bytes(set("alt", "A hat"), "", "img").toString("hex"),
          );
        }
      },
    ),
  );
}, 60_000);

test("any approved text is read back as that text, and never as code", async () => {
  const signs = fc.constantFrom(..."\"'<>&{}%?@$\\[]*_`|é😀 a", "{{", "<%", "<?", "&amp;", "](");
  const text = fc.array(signs, { minLength: 1 }).map((parts) => `x${parts.join("")}x`);
  await fc.assert(
    fc.asyncProperty(
      file,
      text,
      fc.boolean(),
      async ({ name, encoding, quote }, alt, isMarkdown) => {
        const tag =
          isMarkdown && name === "a.md"
            ? "\n\n![](/a.png)\n\n"
            : `<img src=${quote}/a.png${quote} alt=${quote}${quote} />`;
        const finding = { ...image, html: '<img src="/a.png" alt="">' };
        const site = await traced({ [name]: ENCODINGS[encoding](FRAMES[name].join(`é${tag}`)) }, [
          finding,
        ]);
        await site.fix({ texts: new Map([[site.report.findings[0], alt]]) });
        const elements = await elementsOf(
          SourceText.read(sourceFilesIn(site.folder)[0]) as SourceText,
        );
        expect(elements.find(({ tag }) => tag === "img")?.attributes.get("alt")?.value).toBe(alt);
      },
    ),
  );
}, 60_000);
