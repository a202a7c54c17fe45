import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import type { Declaration } from "../../src/model/evidence.ts";
import { sourceFilesIn } from "../../src/source/files.ts";
import { withOrigins } from "../../src/source/trace.ts";
import { type Files, newFolder } from "../support/folders.ts";
import { reportOf, SITE } from "../support/sample-report.ts";
import { found, traced } from "../support/source.ts";

const lineOf = async (files: Files, html: string, within?: string) =>
  (await traced(files, [found(html, { within })])).lines[0];

describe("an element is traced in", () => {
  const IMAGE = '<img class="crest" src="/img/crest.png">';
  test.each([
    ["part.html", '<img src="/img/other.png">\n<IMG SRC=/img/crest.png CLASS=crest>'],
    [
      "a.njk",
      '{# <img class="crest" src="/img/crest.png"> #}\n<img class="crest {% if a > b %}big{% endif %}" src="{{ "/img/crest.png" | url }}">',
    ],
    [
      "a.php",
      '<?php if ($a->b) { echo "<p>"; } ?>\n<img class="crest" src="<?= $base ?>/img/crest.png">',
    ],
    ["a.erb", '<% if a > 1 %>\n<img class="crest" src="<%= asset_path("crest.png") %>">'],
    [
      "a.cshtml",
      '@if (Model.Count > 1) {\n<img class="crest @Model.Size" src="~/img/crest.png"> }',
    ],
    ["a.md", '`![](/img/crest.png)` and\n<img class="crest" src="/img/crest.png">'],
    [
      "a.mdx",
      'import X from "./x"\n<X a={{ b: 1 > 0 }} /> <img className="crest" src="/img/crest.png" />',
    ],
    [
      "a.tsx",
      'const A = <T,>(p: T) => // <img className="crest" />\n<img className={cx("crest", p)} src="/img/crest.png" onLoad={f} />;',
    ],
    ["a.js", `root.innerHTML = \`<b>\${name}</b>\n${IMAGE}\`;`],
    [
      "a.vue",
      '<template><Box><Title /><textarea />{{ a < b }}\n<img v-if="a > 1" class="crest" :class="b" src="/img/crest.png" @load="f"></Box></template>',
    ],
    [
      "a.svelte",
      '<script>let a = "<img>";</script>{#if a > 1}\n<img class="crest" class:big={a > 2} on:load={() => f("}")} src="/img/crest.png">{/if}',
    ],
    [
      "a.astro",
      '{items.map((item) => item.n < 2 && (\n<img class="crest" src="/img/crest.png">))}',
    ],
  ])("%s", async (name, text) => {
    expect(await lineOf({ [name]: text }, IMAGE)).toBe(`${name}:2`);
  });

  test("Markdown's own syntax, but not in its front matter or its code", async () => {
    const text =
      "---\nx: '![](a.png)'\n---\n```\n![](a.png)\n```\n\n![](a.png)\n\n### It's *late*\n\n[Go][g]\n\n[g]: ./next.md";
    const findings = [
      '<img src="/post/a.png" alt="" loading="lazy">',
      '<h3 id="late">It’s <em>late</em></h3>',
      '<a href="/next/">Go</a>',
    ];
    const { lines } = await traced(
      { "a.md": text },
      findings.map((html) => found(html, { within: "p" })),
    );
    expect(lines).toEqual(["a.md:8", "a.md:10", "a.md:12"]);
  });
});

describe("evidence", () => {
  test("an image's name counts before hashing, and a similar name does not", async () => {
    const files = { "A.jsx": 'import logo from "./logo.png";\nexport default <img src={logo} />;' };
    expect(await lineOf(files, '<img src="/assets/logo-DiwrgTda.png">')).toBe("A.jsx:2");
    expect(
      await lineOf(files, '<img src="/_next/image?url=%2Fmedia%2Flogo.3f2a9c1b.png&amp;w=64">'),
    ).toBe("A.jsx:2");
    expect(await lineOf(files, '<img src="/assets/logo-inverted.png">')).toBeUndefined();
  });

  test("an inlined image is known by its bytes", async () => {
    const files = {
      "a.png": "first",
      "b.png": "second",
      "A.vue": '<template><p><img src="./a.png">\n<img src="./b.png"></p></template>',
    };
    expect(await lineOf(files, `<img src="data:image/png;base64,${btoa("second")}">`, "p")).toBe(
      "A.vue:2",
    );
  });

  test("the elements around it tell identical markup apart", async () => {
    const link = '<a href="/help">Help</a>';
    const files = { "a.njk": `<header>${link}</header>\n<footer>${link}</footer>` };
    expect(await lineOf(files, link, "footer")).toBe("a.njk:2");
    expect(await lineOf(files, link, "main")).toBeUndefined();
  });

  test("several places that fit are listed, and none is chosen", async () => {
    const button = '<button class="close" type="button"></button>';
    expect(await lineOf({ "a.njk": button, "b.njk": button }, button)).toEqual([
      "a.njk:1",
      "b.njk:1",
    ]);
  });

  test.each([
    ["a tag alone", "<img src={photo} />", '<img src="/uploads/7.jpg">'],
    [
      "other text",
      '<a className="more" href={to}>Read on</a>',
      '<a class="more" href="/x">Subscribe</a>',
    ],
    ["an attribute that it lacks", '<input name="q" />', '<input name="q" placeholder="Search">'],
    [
      "a class that it lacks",
      '<a className="icon feed" href={to} />',
      '<a class="icon" href="/x"></a>',
    ],
    ["the same name in another folder", '<img src="/a/photo.png" />', '<img src="/b/photo.png">'],
    ["a file that cannot be parsed", '<img src="/a/photo.png" </', '<img src="/a/photo.png">'],
  ])("no line comes from %s", async (_, jsx, html) => {
    expect(await lineOf({ "A.jsx": `export default ${jsx};` }, html)).toBeUndefined();
  });

  test("a snippet that was cut short is still traced", async () => {
    const words = "Fish & chips on Friday. ".repeat(40);
    const html = `${`<p>${words.replaceAll("&", "&amp;")}`.slice(0, 599)}…`;
    expect(await lineOf({ "a.md": `Other text.\n\n${words}` }, html)).toBe("a.md:3");
  });

  test("a page's own file wins over another page's, but not over a shared part", async () => {
    const onAbout = found('<img src="/a.png" alt="">', { url: `${SITE}/about/`, within: "p" });
    const pages = { "src/about.md": "![](/a.png)", "src/news.md": "![](/a.png)" };
    expect((await traced(pages, [onAbout])).lines).toEqual(["src/about.md:1"]);
    const withPart = { ...pages, "src/_includes/a.njk": '<img src="/a.png" alt="">' };
    expect((await traced(withPart, [onAbout])).lines[0]).toHaveLength(2);
  });

  test("a page or a frame that the source does not hold gets no line from one that it does", async () => {
    const page = '<html><body><a href="/help">Help</a></body></html>';
    const findings = [
      found('<a href="/help">Help</a>', { url: `${SITE}/made.html` }),
      found('<a href="/help">Help</a>', { within: "iframe>html>body" }),
      found("<html>", { url: `${SITE}/app/`, path: "html>body>iframe>html" }),
    ];
    const files = { "index.html": page, "made.html": page, ".gitignore": "made.html" };
    const { lines } = await traced(files, findings, (folder) => ({
      served: [{ folder, url: `${SITE}/` }],
    }));
    expect(lines).toEqual([undefined, undefined, undefined]);
  });

  test("what a script made is not taken for a bare element of the page's own file", async () => {
    const page = "<html><body><p></p><input></body></html>";
    const findings = [
      found("<p>Loaded</p>"),
      found("<input>", { within: "form" }),
      found("<input>"),
    ];
    expect((await traced({ "index.html": page }, findings)).lines).toEqual([
      undefined,
      undefined,
      "index.html:1",
    ]);
  });

  test("in a served folder, each page has its own file, and twins go by their order", async () => {
    const page = "<html><body><ul><li>Item<li><input>\n<li><input></ul></body></html>";
    const twin = (url: string, locator: string) =>
      found("<input>", { url: `${SITE}/${url}`, within: "ul>li", locator });
    const findings = [
      twin("b.html", "input (2)"),
      twin("b.html", "input"),
      twin("a.html", "input"),
    ];
    const { lines } = await traced({ "a.html": page, "b.html": page }, findings, (folder) => ({
      served: [{ folder, url: `${SITE}/` }],
    }));
    expect(lines).toEqual(["b.html:2", "b.html:1", ["a.html:1", "a.html:2"]]);
  });
});

describe("a declaration", () => {
  const styled = (given: Partial<Declaration>) =>
    found("<p>Hint</p>", {
      rule: "color-contrast",
      declaration: {
        selector: ".hint",
        property: "color",
        value: "#999",
        conditions: [],
        url: `${SITE}/x.css`,
        line: 1,
        column: 7,
        ...given,
      },
    });

  test.each([
    [
      "a.css",
      ".other { color: #999 } .hint { color: red }\n.hint { color: rgb(153, 153, 153) }",
      {},
    ],
    ["a.scss", ".card { &__hint {\ncolor: $grey; } }", { selector: ".card__hint" }],
    ["a.module.css", ".hint {\ncolor: #999999 }", { selector: "._hint_1x9yz_1" }],
    [
      "a.vue",
      "<style scoped>.hint {\ncolor: #999 }</style>",
      { selector: ".hint[data-v-1a2b3c4d]" },
    ],
    ["a.svelte", "<style>.hint {\ncolor: #999 }</style>", { selector: ".hint.svelte-1x2y3z" }],
    [
      "b.css",
      ".hint { color: #999 } @media (min-width: 40em) {\n.hint { color: #999 } }",
      { conditions: ["@media (width >= 40em)"] },
    ],
  ])("is found in %s", async (name, text, given) => {
    expect((await traced({ [name]: text }, [styled(given)])).lines).toEqual([`${name}:2`]);
  });

  test("is followed through a source map, unless the map is out of date", async () => {
    const files = {
      "styles/_a.scss": "@mixin quiet {\n  color: #999;\n}\n.hint { @include quiet; }",
    };
    const through = async (mappings: string) => {
      const map = JSON.stringify({
        version: 3,
        sources: ["../../styles/_a.scss"],
        names: [],
        mappings,
      });
      const site = new Map([
        [`${SITE}/x.css`, ".hint{color:#999}/*# sourceMappingURL=x.css.map */"],
        [`${SITE}/x.css.map`, map],
      ]);
      return (
        await traced(files, [styled({})], () => ({ download: async (url) => site.get(url) ?? "" }))
      ).lines[0];
    };
    expect(await through("AAGA,MAFE")).toBe("styles/_a.scss:2");
    expect(await through("AAGA,MAHE")).toBeUndefined();
  });
});

test("a cause has an origin only if its findings share one", async () => {
  const folder = newFolder({ "a.njk": '<img src="/a.png">\n<img src="/b.png">' });
  const causeOf = async (...names: string[]) => {
    const findings = names.map((name, page) =>
      found(`<img src="/${name}.png">`, { url: `${SITE}/${page}` }),
    );
    const sources = { folders: [folder], files: sourceFilesIn(folder) };
    return (await withOrigins(withCauses(reportOf(findings)), sources)).causes?.[0];
  };
  expect((await causeOf("b", "b"))?.origin).toMatchObject({ line: 2, column: 1 });
  expect((await causeOf("a", "b"))?.originCandidates).toHaveLength(2);
  expect(await causeOf("a", "elsewhere")).not.toHaveProperty("origin");
});

test("ignored files, installed code, tests, reports and links are no source", () => {
  const names =
    "site/a.html site/x.gen.html site/keep.gen.html site/tmp/a.html site/node_modules/p/a.html site/A.test.jsx site/old/report.html site/old/report.json site/old/report.sarif site/build/a.html out/a.html";
  const folder = newFolder({
    ...Object.fromEntries(names.split(" ").map((name) => [name, ""])),
    ".gitignore": "*.gen.html\r\n/out\r\n",
    "site/.gitignore": "tmp/\n!keep.gen.html",
  });
  mkdirSync(join(folder, ".git"));
  symlinkSync(join(folder, "out"), join(folder, "site/linked"));
  symlinkSync(join(folder, "out/a.html"), join(folder, "site/linked.html"));
  const listed = (name: string) =>
    sourceFilesIn(join(folder, name), [join(folder, "site/build")]).map(({ inSource }) => inSource);
  expect(listed("site")).toEqual(["a.html", "keep.gen.html"]);
  expect(listed("out")).toEqual(["a.html"]);
  expect(() => listed("none")).toThrow("there is no such folder");
  expect(() => listed("site/a.html")).toThrow("is a file");
});
