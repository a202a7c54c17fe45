import { expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";
import { testCases } from "./cases.ts";

const link = (id: string, text: string, href = "/a") => `<a id="${id}" href="${href}">${text}</a>`;
const HEADERS = "<tr><th>Day<th>Opens<th>Closes";
const ARABIC = "تفتح المكتبة في الساعة التاسعة صباحا.";

testCases("content", [
  [
    "a link is read with its sentence, card, hidden text, menu and language",
    `<p>${link("alone", "Click here")}</p><p>For our fees, ${link("sentence", "click here")}.</p>
<div><h2>Fees</h2><p>What a loan costs.</p><p>${link("card", "Read more")}</p></div>
<p>${link("hidden", 'More<span style="position:absolute;left:-999px"> about fees</span>')}</p>
<p lang="de">${link("german", "Weiterlesen")}</p><p lang="fi">${link("finnish", "Link")}</p>
<p>${link("arrow", "→")}</p><p>Free${link("note", "*", "#note")}</p>
<ul><li>${link("rust", "Rust")}<li>${link("go", "Go")}</ul>
<h2>Rooms</h2><p>${link("headed", "Read more")}</p>
<p>Our fees are <span><template shadowrootmode="open">${link("shadow", "here")}</template></span></p>
<p>${link("script", "Open the menu", "javascript:void(0)")}</p>
<p>${link("pdf", "Fees", "/fees.pdf")}</p><p>${link("marked", "Fees", "/fees.pdf")} (PDF)</p>`,
    ...["alone", "german", "arrow", "headed?"].map((id) => `link-text-vague #${id}`),
    "link-as-button #script",
    "link-to-document #pdf",
  ],
  [
    "a skip link into a menu fails on a page with no landmarks, and a default title fails",
    `<!doctype html><html lang="en"><title>Untitled Document</title>${link("it", "Skip to content", "#m")}<nav id="m"><a href="/a">Loans</a></nav>Fees`,
    "skip-link-target #it",
    "document-title-descriptive html",
  ],
  [
    "headings, labels, hints and errors are read with what is around them",
    `<h2 id="blank">Heading 2</h2><h2>Fees</h2><h2 id="twin">Fees</h2><label>Field 1 <input id="field"></label>
<form><label>Name <input></label><label>Name <input id="again"></label></form>
<form>${["Yours", "Child"].map((name) => `<fieldset><legend>${name}</legend><label>Name <input></label></fieldset>`).join("")}</form>
<div><label>Card <input id="loose"></label><p class="hint">It has ten digits</p></div>
<div><label>Card <input aria-describedby="h"></label><p id="h" class="hint">It has ten digits</p></div>
<div><label>Town <input id="wrong" aria-invalid="true"></label><p class="error">This is required</p></div>
<form><p id="bare" class="error">Invalid input</p><input aria-label="Name"><input aria-label="Town"></form>`,
    "heading-descriptive #blank",
    "heading-descriptive #twin?",
    "label-descriptive #field",
    "label-descriptive #again",
    "hint-not-associated #loose",
    "error-not-associated #wrong",
    "error-not-described #bare",
  ],
  [
    "text and tables are read block by block",
    `<p id="green">Press the green button to go on.</p><button>Renew</button><p id="red">Fields in <i>red</i> are required.</p>
<p id="arabic" lang="ar">${ARABIC}</p><p lang="ar" dir="auto">${ARABIC}</p>
<style>#css::after{content:" (closed)"}</style><p id="css">Monday</p>
<h2 id="spaced"><a href="/w">W&nbsp;e&nbsp;l&nbsp;c&nbsp;o&nbsp;m&nbsp;e</a></h2><p><b>S</b> <b>A</b> <b>L</b> <b>E</b> <code>s a l e</code></p>
<pre id="columns">Day  Opens  Closes\nMon  9      5\nTue  9      6</pre><pre><code>a  b  c\na  b  c\na  b  c</code></pre>
<table id="short">${HEADERS}<tr><td>Mon<td>9<td>5<tr><td>Tue<td>9</table>
<table>${HEADERS}<tr><td>Mon<td rowspan="2">9<td>5<tr><td>Tue<td>6<tr><td>Sun<td colspan="2">Closed</table>
<table><tr><th id="day">Day<th id="opens">Opens<tr><td>Mon<tr><td headers="opens">9</table>
<table id="layout"><tr><td><h2>News</h2><td>Open</table><p id="braille" aria-braillelabel="Hrs">Hours</p>`,
    "sensory-instruction #green",
    "colour-instruction #red",
    "text-direction #arabic",
    "css-generated-text #css",
    "text-spaced-letters #spaced",
    "text-as-table #columns?",
    "table-ragged #short",
    "table-layout #layout",
    "aria-prohibited-attr #braille",
  ],
  [
    "a symbol is read with its column, its hidden text and its name",
    `<style>i::before { content: "\\e001" } u { display: inline-block; padding: 5px; background: green }</style>
<table><tr><th>Book<th>Stock<th>Loan<th>Room<th>Ticked<th>Named<th>Same
<tr><td>Emma<td id="shape">●<td id="glyph"><i></i><td id="dot"><u></u><td>✓<td><i title="Due"></i><td><i></i>
<tr><td>Kim<td>■<td><td><u style="background:red"></u><td>✗<td><td><i></i></table>
<button id="sign">×</button><button aria-label="Close">×</button><button><img alt="Print" src="${PIXEL}"></button>`,
    ...["shape", "glyph", "dot", "sign"].map((id) => `symbol-alone #${id}?`),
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
  const {
    report,
    site: { origin },
  } = await scanSite(
    {
      "/a": site("Fees", "Fees", ["loans", "rooms", "events"]),
      "/b": site("Fees", "Events", ["events", "rooms:Spaces", "loans"], true),
    },
    { checks: ["content"] },
  );
  const found = report.findings.filter(({ comparedWith }) => comparedWith);
  expect(found.map(({ url, rule }) => `${url.replace(origin, "")} ${rule}`).sort()).toEqual([
    "/b consistent-help",
    "/b consistent-identification",
    "/b consistent-navigation",
    "/b document-title-unique",
  ]);
});
