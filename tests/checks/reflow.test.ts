import { expect, test } from "vitest";
import { PIXEL, page } from "../support/scanning.ts";
import { type Case, testCases } from "./cases.ts";

const SENTENCE = "The library opens at nine and closes at five on weekdays. ";
const TEXT = SENTENCE.repeat(6);
const box = (css: string, text = TEXT) =>
  `<div id="box" style="font: 16px/20px monospace; overflow: hidden; ${css}">${text}</div>`;
const cells = (tag: string) => `<tr>${`<${tag}>Wednesday</${tag}>`.repeat(9)}</tr>`;

const SIDEWAYS: Case[] = [
  [
    "a fixed width is blamed, and not the text within it",
    `<div id="wide" style="width: 700px"><p>${TEXT}</p><p>${TEXT}</p></div>`,
    "reflow #wide",
  ],
  ["a word that cannot break is blamed", `<p id="url">${"library".repeat(12)}</p>`, "reflow #url"],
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
    "data tables, code blocks and pictures may be wide",
    `<table>${cells("th")}${cells("td")}</table><pre>${TEXT}</pre><img alt="Map" width="900" height="9" src="${PIXEL}">`,
  ],
  [
    "a box that scrolls by itself, a drawer and an empty decoration are not blamed",
    `<div style="overflow: auto"><p style="width: 900px">${TEXT}</p></div>
<div style="position: absolute; left: 100%; width: 300px">${TEXT}</div><hr style="width: 600px">`,
  ],
  [
    "a page that adapts to the window passes",
    `<style>p { width: 900px } @media (width < 900px) { p { width: auto } }</style><p>${TEXT}</p>`,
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
    "so is a line clamp",
    box("display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2"),
  ],
  ["so is a clean cut that is always there", box("height: 40px; width: 280px")],
  [
    "so is text with a button that shows the rest",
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

const { foundAt } = testCases("reflow", [...SIDEWAYS, ...CLIPPED], {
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
