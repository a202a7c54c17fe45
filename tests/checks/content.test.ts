import { expect, test } from "vitest";
import { page, scanSite } from "../support/scanning.ts";
import { testCases } from "./cases.ts";

const link = (text: string, href = "/a") => `<a id="it" href="${href}">${text}</a>`;
const table = (rows: string) => `<table id="it"><tr><th>Day<th>Opens<th>Closes${rows}</table>`;
const ARABIC = "تفتح المكتبة في الساعة التاسعة صباحا.";

testCases("content", [
  ["a link that says nothing fails", `<p>${link("Click here")}</p>`, "link-text-vague #it"],
  ["its sentence can say it", `<p>For our fees, ${link("click here")}.</p>`],
  [
    "so can its card",
    `<div><h2>Fees</h2><p>What a loan costs.</p><p>${link("Read more")}</p></div>`,
  ],
  [
    "so can hidden text",
    `<p>${link('More<span style="position:absolute;left:-999px"> about fees</span>')}</p>`,
  ],
  [
    "the words are those of the link's language",
    `<p lang="de">${link("Weiterlesen")}</p>`,
    "link-text-vague #it",
  ],
  ["in a language that we have no words for, nothing is said", `<p lang="fi">${link("Link")}</p>`],
  ["a link with no word fails", `<p>${link("→")}</p>`, "link-text-vague #it"],
  ["a footnote's mark does not", `<p>Free${link("*", "#note")}</p>`],
  [
    "a link that is a button gets advice",
    link("Open the menu", "javascript:void(0)"),
    "link-as-button #it",
  ],
  ["so does an unmarked document", `<p>${link("Fees", "/fees.pdf")}</p>`, "link-to-document #it"],
  ["but not a marked one", `<p>${link("Fees", "/fees.pdf")} (PDF)</p>`],
  [
    "a skip link into a menu fails",
    `<!doctype html><html lang="en"><title>Fees</title>${link("Skip to content", "#m")}<nav id="m"><a href="/a">Loans</a></nav><main>Fees</main>`,
    "skip-link-target #it",
  ],
  ["a placeholder heading fails", `<h2 id="it">Heading 2</h2>`, "heading-descriptive #it"],
  ["twin headings need review", `<h2>Fees</h2><h2 id="it">Fees</h2>`, "heading-descriptive #it?"],
  ["but not under different headings", "<h2>Books</h2><h3>Fees</h3><h2>Rooms</h2><h3>Fees</h3>"],
  ["a placeholder label fails", `<label>Field 1 <input id="it"></label>`, "label-descriptive #it"],
  [
    "twin labels fail",
    `<form><label>Name <input></label><label>Name <input id="it"></label></form>`,
    "label-descriptive #it",
  ],
  [
    "but not in different groups",
    `<form>${["Yours", "Child"].map((name) => `<fieldset><legend>${name}</legend><label>Name <input></label></fieldset>`).join("")}</form>`,
  ],
  [
    "a loose hint fails",
    `<div><label>Card <input id="it"></label><p class="hint">It has ten digits</p></div>`,
    "hint-not-associated #it",
  ],
  [
    "a tied one does not",
    `<div><label>Card <input aria-describedby="h"></label><p id="h" class="hint">It has ten digits</p></div>`,
  ],
  [
    "an error that names no field fails",
    `<form><p id="it" class="error">Invalid input</p><input aria-label="Name"><input aria-label="Town"></form>`,
    "error-not-described #it",
  ],
  [
    "an instruction by colour fails",
    `<p id="it">Press the green button to go on.</p><button>Renew</button>`,
    "sensory-instruction #it",
  ],
  [
    "one that names its control does not",
    `<p>Press the green button, “Renew”.</p><button>Renew</button>`,
  ],
  [
    "required fields in red fail",
    `<p id="it">Fields in red are required.</p>`,
    "colour-instruction #it",
  ],
  [
    "Arabic laid out left to right fails",
    `<p id="it" lang="ar">${ARABIC}</p>`,
    "text-direction #it",
  ],
  ["with its direction it does not", `<p lang="ar" dir="auto">${ARABIC}</p>`],
  [
    "words only in CSS get advice",
    `<style>#it::after{content:" (closed)"}</style><p id="it">Monday</p>`,
    "css-generated-text #it",
  ],
  ["a short row fails", table("<tr><td>Mon<td>9<td>5<tr><td>Tue<td>9"), "table-ragged #it"],
  [
    "a cell that names its header may stand anywhere",
    '<table><tr><th id="day">Day<th id="opens">Opens<tr><td>Mon<tr><td headers="opens">9</table>',
  ],
  [
    "spans are counted",
    table('<tr><td>Mon<td rowspan="2">9<td>5<tr><td>Tue<td>6<tr><td>Sun<td colspan="2">Closed'),
  ],
  [
    "a table for layout gets advice",
    `<table id="it"><tr><td><h2>News</h2><td>Open</table>`,
    "table-layout #it",
  ],
]);

test("a whole scan shows shared titles, and menus and help that change", async () => {
  const menu = (names: string[]) =>
    `<nav>${names.map((name) => `<a href="/${name.split(":")[0]}.html">${name.split(":").at(-1)}</a>`).join(" ")}</nav>`;
  const HELP = '<a href="/contact.html">Contact us</a>';
  const site = (title: string, heading: string, names: string[], helpFirst = false) =>
    page("")
      .replace("Opening hours", title)
      .replace("Opening hours", heading)
      .replace("<main>", `<header>${menu(names)}${helpFirst ? HELP : ""}</header><main>`)
      .replace("</main>", `</main><footer>${helpFirst ? "" : HELP}</footer>`);
  const usual = ["loans", "rooms", "events"];
  const {
    report,
    site: { origin },
  } = await scanSite(
    {
      "/a": site("Loans", "Loans", usual),
      "/b": site("Rooms", "Rooms", [...usual, "news"]),
      "/c": site("Fees", "Fees", usual),
      "/title": site("Fees", "Events", usual),
      "/order": site("Order", "Order", usual.toReversed()),
      "/name": site("Name", "Name", ["loans", "rooms:Spaces", "events"]),
      "/help": site("Help", "Help", usual, true),
    },
    { checks: ["content"] },
  );
  const found = report.findings.filter(({ comparedWith }) => comparedWith);
  expect(found.map(({ url, rule }) => `${url.replace(origin, "")} ${rule}`).sort()).toEqual([
    "/help consistent-help",
    "/name consistent-identification",
    "/order consistent-navigation",
    "/title document-title-unique",
  ]);
});
