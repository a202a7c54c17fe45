import { expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";
import { type Case, testCases } from "./cases.ts";

const SENTENCE = "The library opens at nine and closes at five on weekdays. ";
const TEXT = SENTENCE.repeat(6);
const box = (css: string, text = TEXT) =>
  `<div id="box" style="font: 16px/20px monospace; overflow: hidden; ${css}">${text}</div>`;
const cells = (tag: string) => `<tr>${`<${tag}>Wednesday</${tag}>`.repeat(9)}</tr>`;

const SIDEWAYS: Case[] = [
  [
    "a fixed width is reported, and not the text within it",
    `<div id="wide" style="width: 700px"><p>${TEXT}</p><p>${TEXT}</p></div>`,
    "reflow #wide",
  ],
  [
    "a word that cannot break is reported",
    `<p id="url">${"library".repeat(12)}</p>`,
    "reflow #url",
  ],
  [
    "a right-to-left page overflows to the left",
    `<style>html { direction: rtl }</style><p id="wide" style="width: 700px">${TEXT}</p>`,
    "reflow #wide",
  ],
  [
    "a layout table is not exempt",
    `<table id="layout" width="800"><tr><td>Menu</td><td>${TEXT}</td></tr></table>`,
    "reflow #layout",
  ],
  [
    "data tables, code blocks and images may be wide",
    `<table>${cells("th")}${cells("td")}</table><pre>${TEXT}</pre><img alt="Map" width="900" height="9" src="${PIXEL}">`,
  ],
  [
    "a box that scrolls by itself, a drawer and an empty decoration are not reported",
    `<div style="overflow: auto"><p style="width: 900px">${TEXT}</p></div>
<div style="position: absolute; left: 100%; width: 300px">${TEXT}</div><hr style="width: 600px">`,
  ],
  [
    "a page that adapts to the window passes",
    `<style>p { width: 900px } @media (width < 900px) { p { width: auto } }</style><p>${TEXT}</p>`,
  ],
];

const WIDE = `<p id="wide" style="width: 900px">${TEXT}</p>`;
const app = (css: string, body: string) =>
  `<!doctype html><html lang="en"><title>Library</title><style>body { margin: 0 } ${css}</style>${body}</html>`;
const SCROLLING_MAIN = "body { overflow: hidden } main { height: 100vh; overflow: auto }";

const CONTAINERS: Case[] = [
  [
    "wide text in a scrolling main fails",
    app(SCROLLING_MAIN, `<main>${WIDE}</main>`),
    "reflow #wide",
  ],
  [
    "wide text fails when the body scrolls in place of the window",
    app("html { overflow: hidden } body { height: 100vh; overflow: auto }", WIDE),
    "reflow #wide",
  ],
  [
    "wide text fails in a fixed layout with no landmarks",
    app("div { position: fixed; inset: 50px 0 0; overflow-y: auto }", `<div>${WIDE}</div>`),
    "reflow #wide",
  ],
  [
    "wide text fails in a right-to-left container",
    app(SCROLLING_MAIN, `<main dir="rtl">${WIDE}</main>`),
    "reflow #wide",
  ],
  [
    "a scrolling main may hold wide tables, code and boxes that scroll by themselves",
    app(
      SCROLLING_MAIN,
      `<main><div style="overflow: auto">${WIDE}</div><p>${TEXT}</p><table>${cells("th")}${cells("td")}</table><pre>${TEXT}</pre></main>`,
    ),
  ],
  [
    "a closed drawer that scrolls is not reported",
    app(
      "div { position: fixed; inset: 0; overflow: auto; translate: -100% }",
      `${TEXT}<div>${WIDE}</div>`,
    ),
  ],
];

const CLIPPED: Case[] = [
  [
    "text that fits until it is zoomed fails",
    box("height: 80px", SENTENCE.repeat(5)),
    "zoom-text-clipped #box",
  ],
  ["a cut through the letters fails at any size", box("height: 50px"), "zoom-text-clipped #box"],
  [
    "a line that is cut short with no ellipsis fails",
    box("white-space: nowrap; width: 200px"),
    "zoom-text-clipped #box",
  ],
  [
    "text that fits until it is spaced out fails",
    box("width: 290px; height: 40px", SENTENCE),
    "text-spacing-clipped #box",
  ],
  [
    "spacing leaves the page's own adopted sheets in force",
    `<p id="wide">${TEXT}</p>${box("")}<script>const sheet = new CSSStyleSheet();
sheet.replaceSync("#wide { width: 700px }"); document.adoptedStyleSheets = [sheet]</script>`,
    "reflow #wide",
  ],
  ["a box that grows passes", box("min-height: 40px")],
  ["an ellipsis is deliberate", box("white-space: nowrap; text-overflow: ellipsis")],
  [
    "a line clamp is deliberate",
    box("display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2"),
  ],
  ["a cut between lines at every size is deliberate", box("height: 40px; width: 280px")],
  [
    "text may be cut if a button shows the rest",
    `${box("height: 50px")}<button>Read more</button>`,
  ],
  [
    "visually hidden text and text behind an image are meant to be unseen",
    box("position: absolute; width: 1px; height: 1px") +
      box("width: 90px; height: 12px; text-indent: 100%; white-space: nowrap"),
  ],
  [
    "a carousel's other slides are not cut text",
    box("display: flex", `<div style="flex: 0 0 400px">${SENTENCE}</div>`.repeat(5)),
  ],
  [
    "text that scrolls inside the box is not lost",
    box("height: 50px", `<div style="height: 50px; overflow: auto">${TEXT}</div>`),
  ],
];

const { foundAt } = testCases("reflow", [...SIDEWAYS, ...CONTAINERS, ...CLIPPED], {
  "/strict": (_, response) => {
    response.setHeader("content-type", "text/html");
    response.setHeader("content-security-policy", "default-src 'none'; style-src 'self'");
    response.end(page(`<p id="box">${SENTENCE}</p>`, `<link rel="stylesheet" href="/strict.css">`));
  },
  "/strict.css": (_, response) => {
    response.setHeader("content-type", "text/css");
    response.end("#box { font: 16px/20px monospace; width: 290px; height: 40px; overflow: clip }");
  },
});

test("text spacing is applied under a strict content security policy", () => {
  expect(foundAt("/strict")).toEqual(["text-spacing-clipped #box"]);
});

test("an engine's guess that text is clipped is settled by zooming, but only where none is lost", async () => {
  const roomy = `<style>.fixed { overflow: hidden; height: 30px; font: 16px/20px serif }</style><div class="fixed">Open daily</div>`;
  const html = page(
    `${roomy}<div class="fixed" style="display: flex"><div>${TEXT}</div><div>${TEXT}</div></div>`,
  );
  const { report } = await scanSite({ "/": html }, { engines: ["alfa"], checks: ["reflow"] });
  const about = (findings) =>
    findings
      .filter(({ rule }) => rule === "zoom-text-clipped")
      .map((each) => each.reason ?? each.outcome);
  expect(about(report.overruled)).toEqual(["The reflow check tried it, and it passes."]);
  expect(about(report.findings).sort()).toEqual(["cantTell", "failed"]);
});
