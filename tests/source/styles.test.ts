import { expect, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import { causeText } from "../../src/report/describe.ts";
import { sourceFilesIn } from "../../src/source/files.ts";
import { withOrigins } from "../../src/source/trace.ts";
import { newFolder } from "../support/folders.ts";
import { reportOf, SITE } from "../support/sample-report.ts";
import { found, traced, verified } from "../support/source.ts";

const BUNDLE = { conditions: [], url: `${SITE}/_astro/page.DohgdA4b.css`, line: 1, column: 900 };
const TAILWIND = { "package.json": '{ "dependencies": { "tailwindcss": "4" } }' };
const ON_WHITE = { ratio: 2, required: 4.5, foreground: "#999999", background: "#ffffff" };

async function outcome(files, findings) {
  const { fix, bytes } = await traced(files, findings);
  const { reasons } = await fix();
  return reasons[0] ?? bytes(Object.keys(files)[0]).toString();
}

const recoloured = (selector, value, after, given = {}) =>
  found("<p>Hint</p>", {
    rule: "color-contrast",
    declaration: { ...BUNDLE, selector, property: "color", value },
    fix: verified(`${selector} { color: ${value}; }`, after),
    ...given,
  });
const inLight = (rule) => `@media (prefers-color-scheme: light) { ${rule} }`;

test.each([
  [
    "@apply with a dark class",
    "body { @apply text-sm text-black/50 dark:text-white }",
    recoloured("body", "#00000080", inLight("body { color: #00000099; }")),
    "body { @apply text-sm text-black/60 dark:text-white }",
  ],
  [
    "@apply with a shade",
    "p { @apply text-gray-400; }",
    recoloured("p", "rgb(156 163 175)", "p { color: #6b7280; }"),
    "p { @apply text-gray-500; }",
  ],
  [
    "the dark class of an @apply",
    "p { @apply text-black dark:text-gray-600; }",
    recoloured("p:is(.dark *)", "#4b5563", "p:is(.dark *) { color: #9ca3af; }"),
    "p { @apply text-black dark:text-gray-400; }",
  ],
  [
    "a theme that a class turns on",
    "code { color: #555 }",
    recoloured("code", "#555", "code:where(.dark, .dark *) { color: #999; }"),
    "code { color: #555 }\ncode:where(.dark, .dark *) { color: #999; }",
  ],
  [
    "a colour that dark mode overrides",
    "p { color: #999 } @media (prefers-color-scheme: dark) { p { color: #eee } }",
    recoloured("p", "#999", inLight("p { color: #767676; }")),
    "p { color: #767676 } @media (prefers-color-scheme: dark) { p { color: #eee } }",
  ],
  [
    "a dependency's colour",
    "p { margin: 0 }",
    recoloured(".muted", "#999", ".muted { color: #767676; }"),
    expect.stringMatching(/a theme's or a dependency's. Set color: #767676/),
  ],
])("the edit for %s", async (_, css, finding, wanted) => {
  expect(await outcome({ "a.css": css }, [finding])).toEqual(wanted);
});

test("of two colours for one declaration, the one that serves both is written", async () => {
  const findings = [
    ["#767676", "#ffffff"],
    ["#6d6d6d", "#eeeeee"],
  ].map(([value, background]) =>
    recoloured("p", "#999", `p { color: ${value}; }`, {
      contrast: { ...ON_WHITE, background },
      xpath: value,
    }),
  );
  expect(await outcome({ "a.css": "p { color: #999 }" }, findings)).toBe("p { color: #6d6d6d }");
});

const HOLDER = '<div class="card text-gray-400">';
const swapped = (
  classes = { remove: ["text-gray-400"], add: ["text-gray-500"], needsBuild: true },
) =>
  found("<p>Hint</p>", {
    rule: "color-contrast",
    within: "div.card",
    declaration: {
      ...BUNDLE,
      selector: ".text-gray-400",
      property: "color",
      value: "#9ca3af",
      utility: {
        className: "text-gray-400",
        html: `${HOLDER}<p>Hint</p></div>`,
        path: "html>body>div.card",
      },
    },
    fix: verified(HOLDER, HOLDER, {
      classes,
      effect: "div.card.text-gray-400 { color: #6b7280; }",
    }),
  });

test.each([
  ["a.astro", `${HOLDER}<slot /></div>`, '<div class="card text-gray-500"><slot /></div>'],
  [
    "a.jsx",
    "<div className='text-gray-400 card'>{a}</div>",
    "<div className='text-gray-500 card'>{a}</div>",
  ],
  [
    "b.jsx",
    '<div className={cn("card text-gray-400", b)}>{a}</div>',
    expect.stringMatching(/classes are computed/),
  ],
])("a class is swapped on the ancestor that has it, in %s", async (name, text, wanted) => {
  expect(await outcome({ [name]: text, ...TAILWIND }, [swapped()])).toEqual(wanted);
});

test("a class that no build would make, or that no fix uses, is not written", async () => {
  const files = { "a.astro": `${HOLDER}<slot /></div>` };
  expect(await outcome(files, [swapped()])).toMatch(/no Tailwind build/);
  const hostile = swapped({ remove: [], add: ['x"onclick="f()'] });
  expect(await outcome(files, [hostile])).toMatch(/no fix of the scanner makes/);
});

test.each([
  [
    "p[data-astro-cid-a] a[data-astro-cid-a]",
    "<style>\n  a { text-decoration: none }\n  p a { text-decoration: underline; }\n</style>",
  ],
  ["a</style><script>", expect.stringMatching(/no fix of the scanner makes/)],
])("a new rule for %s follows the rule at fault", async (selector, wanted) => {
  const beside = {
    ...BUNDLE,
    selector: "a[data-astro-cid-a]",
    property: "text-decoration",
    value: "none",
  };
  const effect = `${selector} { text-decoration: underline; }`;
  const fix = verified("a { text-decoration: none; }", effect, { beside, effect });
  const finding = found('<a href="/">Go</a>', {
    rule: "link-in-text-block",
    declaration: beside,
    fix,
  });
  const files = { "a.astro": "<style>\n  a { text-decoration: none }\n</style>" };
  expect(await outcome(files, [finding])).toEqual(wanted);
});

test("a cause from a bundle names the component that its elements share, and no unused copy", async () => {
  const markup = '<p class="byline small">{a}</p>\n<time class="byline small">{b}</time>';
  const folder = newFolder({
    "components/Post.astro": markup,
    "components/Old.astro": markup,
    "pages/index.astro": 'import Post from "../components/Post.astro"',
  });
  const declaration = { ...BUNDLE, selector: ".byline", property: "color", value: "#999" };
  const findings = ['<p class="byline small">Ann</p>', '<time class="byline small">May</time>'].map(
    (html) => found(html, { rule: "color-contrast", declaration }),
  );
  const sources = { folders: [folder], files: sourceFilesIn(folder) };
  const { causes } = await withOrigins(withCauses(reportOf(findings)), sources);
  expect(causes.map(causeText)).toEqual([expect.stringMatching(/in \S*components\/Post.astro:1$/)]);
});

test("a link of a Markdown paragraph did not write one that stands in no paragraph", async () => {
  const link = found('<a href="mailto:a@example.org">a@example.org</a>', { within: "ul>li" });
  expect((await traced({ "post.md": "Write to <a@example.org>." }, [link])).lines).toEqual([
    undefined,
  ]);
});

test("a highlighter's colour is traced to the setting that chooses its theme", async () => {
  const declaration = { ...BUNDLE, selector: "", property: "color", value: "#b48ead" };
  const token = found('<span style="color:#b48ead">0</span>', {
    within: "pre.nord>code",
    declaration,
  });
  const files = { "astro.config.mjs": "export default {\n  shikiConfig: { theme: 'nord' } }" };
  expect((await traced(files, [token])).lines).toEqual(["astro.config.mjs:2"]);
});

test("a copy of a library is not edited: its colour is named, and a ring goes in the site's own sheet", async () => {
  const files = {
    "site.css": "p {\n\tmargin: 0;\n}\n",
    "vendor/kit.css": ".muted { color: #999; outline: none }",
  };
  const colour = recoloured(".muted", "#999", ".muted { color: #767676; }");
  expect(await outcome(files, [colour])).toMatch(/a dependency's. Set color: #767676/);
  const beside = { ...BUNDLE, selector: ".muted", property: "outline", value: "none" };
  const effect = ".muted:focus-visible { outline: 2px solid #000; }";
  const fix = verified(".muted { outline: none; }", effect, { beside, effect });
  expect(await outcome(files, [found("<button>Go</button>", { declaration: beside, fix })])).toBe(
    "p {\n\tmargin: 0;\n}\n\n.muted:focus-visible {\n\toutline: 2px solid #000 !important;\n}\n",
  );
});

test("a link that is written inside another is traced, though the browser moves it out", async () => {
  const card =
    '<a href={url}><div class="tags">\n<a class="badge small" href={tag}>{tag}</a></div></a>';
  const link = found('<a class="badge small" href="/a">a</a>', { within: "div.tags" });
  expect((await traced({ "Card.astro": card }, [link])).lines).toEqual(["Card.astro:2"]);
});
