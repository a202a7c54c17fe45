import { beforeAll, expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const page = (sheet: string, body: string) => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Library</title><link rel="stylesheet" href="${sheet}"></head>
<body><main><h1>The library</h1>
${body}
</main></body></html>`;

const FILES = {
  "plain.html": page(
    "plain.css",
    `<nav><a href="/">Home</a></nav>
<p>Books can be renewed <a href="/renew">on this site</a> up to three times.</p>
<p><button class="send"><svg role="img" width="16" height="16"><circle r="8" cx="8" cy="8"/></svg> Send it</button></p>
<p><label>Card number <input class="field"></label></p>
<div class="dots"><button class="dot" aria-label="First"></button><button class="dot" aria-label="Second"></button></div>
<div class="terms">Lost books must be paid for.<br>Damaged ones too.<br>Ask at the desk.</div>
<pre><code><span style="color:#aaa">// a comment</span></code></pre>`,
  ),
  "plain.css": `a { color: #235; text-decoration: none; }
.send:focus {
  outline: none;
}
.field { border: 1px solid #ddd; background: #fff; }
.dots { display: flex; }
.dot { width: 12px; height: 12px; padding: 0; }
.terms { height: 30px; overflow: auto; }
`,
  "utility.html": page(
    "utility.css",
    `<div class="mt-2 text-gray-400"><p>Open on Mondays</p></div>
<div class="bg-black"><p class="text-gray-400">Closed on Sundays</p></div>
<p class="opacity-30 mt-2">Since 1902</p>
<p><button class="mt-2 focus:outline-none">Join</button></p>`,
  ),
  "utility.css": String.raw`.text-gray-400{--tw-text-opacity:1;color:rgb(156 163 175/var(--tw-text-opacity))}
.bg-black{background-color:#000}.opacity-30{opacity:.3}.focus\:outline-none:focus{outline:2px solid transparent}`,
  "package.json": '{ "devDependencies": { "tailwindcss": "3" } }',
};

const site = workspace(FILES);
let said = "";

beforeAll(async () => {
  const quick = ["--offline", "--engines", "axe", "--checks", "keyboard", "--no-screenshots"];
  await site.run("scan", ".", "--remediate", ...quick);
  said = (await site.run("fix", "a11y-report/report.json", "--source", ".", "--write")).stderr;
});

test.each([
  ["a link in text is underlined", "plain.css", "none; }\np a { text-decoration: underline; }\n"],
  ["focus gets a ring", "plain.css", "}\n\n.send:focus-visible {\n  outline: 2px solid #000;"],
  ["a field's edge gets darker", "plain.css", ".field { border: 1px solid #949494;"],
  ["a small target grows", "plain.css", "\n.dot { min-width: 24px; min-height: 24px; }\n"],
  ["a scrolling region gets a tab stop", "plain.html", '<div class="terms" tabindex="0">'],
  ["an icon beside words is hidden", "plain.html", 'height="16" aria-hidden="true">'],
  ["an inherited class takes its next shade", "utility.html", '<div class="mt-2 text-gray-500">'],
  ["the same class stays where it passes", "utility.html", '<p class="text-gray-400">'],
  ["an opacity takes its next step", "utility.html", '<p class="opacity-60 mt-2">'],
  ["a class that removes the outline goes", "utility.html", '<button class="mt-2">'],
])("%s", (_, file, text) => {
  expect(site.read(file), said).toContain(text);
});

test("a utility's own rule is never changed", () => {
  expect(site.read("utility.css")).toBe(FILES["utility.css"]);
});

test("a syntax theme's colour is left to the theme, with the value that passes", () => {
  expect(said).toMatch(/theme of the syntax highlighter.* to #767676/);
});
