import { beforeAll, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const define = (tag: string, internals: object) =>
  `<script>customElements.define("${tag}", class extends HTMLElement {
    constructor() { super(); Object.assign(this.attachInternals(), ${JSON.stringify(internals)}); } })</script>`;
const closed = (tag: string, inner: string, light = "") =>
  `<${tag}><template shadowrootmode="closed">${inner}</template>${light}</${tag}>`;
const unseen = (words: string) =>
  `<span style="position:absolute;width:1px;height:1px;overflow:hidden">${words}</span>`;
const small = (name: string, kind = "") =>
  `<button class="${kind}" aria-label="${name}" style="position:relative;min-width:0;min-height:0;width:14px;height:14px;padding:0;border:0"></button>`;
const STYLE = `<style>main > *, section > * { display: block; margin: 30px 0; min-height: 30px }
  a, button, [tabindex] { display: block; min-width: 30px; min-height: 30px }</style>`;

const SOUND: [string, string][] = [
  ["a name from a closed shadow root", `<a href="/a">${closed("b-word", "Borrow")}</a>`],
  [
    "a name from element reflection",
    `<p id="cap">Shelf</p><input id="f"><script>f.ariaLabelledByElements = [cap]</script>`,
  ],
  [
    "a name and a state from internals",
    `<b-switch role="switch" tabindex="0"></b-switch>${define("b-switch", { ariaLabel: "Alerts", ariaChecked: "true" })}`,
  ],
  [
    "a parent's role from internals",
    `<b-menu><a role="menuitem" href="/a">Loans</a></b-menu>${define("b-menu", { role: "menu", ariaLabel: "Account" })}`,
  ],
  [
    "a child's role from internals",
    `<ol><b-step>Sign</b-step></ol>${define("b-step", { role: "listitem" })}`,
  ],
  [
    "an attribute that suits an internal role",
    `<b-more tabindex="0" aria-expanded="false">More</b-more>${define("b-more", { role: "button" })}`,
  ],
  [
    "a plain wrapper in a widget",
    `<div role="tablist" aria-label="Shelves"><span><button role="tab" aria-selected="true">New</button></span></div>`,
  ],
  ["inert content", `<div inert><input><a href="/a"></a></div>`],
  ["a closed popover", `<div><div popover><img src="${PIXEL}"></div></div>`],
  ["a publishing role", `<a href="#n" role="doc-noteref" id="n">Note 1</a>`],
  [
    "an email field for a user name",
    `<label>Email <input type="email" autocomplete="username"></label>`,
  ],
  [
    "the options of a list box",
    `<label>Day <select multiple size="3">${"<option>Monday".repeat(9)}</select></label>`,
  ],
  [
    "checkboxes of the browser's size",
    `<div><input type="checkbox" aria-label="A"><br><input type="checkbox" aria-label="B"></div>`,
  ],
  [
    "a table for layout",
    `<table><tr><td><h2>News</h2><td>One<tr><td>Two<td>Three<tr><td>Four<td>Five</table>`,
  ],
  [
    "a price in large type",
    `<div style="font:bold 30px serif">£</div><p>All loans are free of charge.</p>`,
  ],
  [
    "a search field with its button",
    `<form><input placeholder="Title" aria-label="Title"><button style="display:inline">Search</button></form>`,
  ],
  [
    "a row of links",
    `<p><a href="/a" style="display:inline;text-decoration:none">Loans</a> | <a href="/b" style="display:inline;text-decoration:none">Fines</a></p>`,
  ],
  [
    "a panel that CSS makes inert",
    `<div aria-hidden="true"><a href="/a" style="interactivity:inert">Loans</a></div>`,
  ],
  [
    "an icon in a named link",
    `<a href="/shelf" aria-label="Shelf"><svg width="30" height="30"><rect width="20" height="20"/></svg></a>`,
  ],
  [
    "the label of a hidden checkbox",
    `<input type="checkbox" id="drawer" hidden><label for="drawer">Drawer</label>`,
  ],
  [
    "a label that is in the name, around words for screen readers",
    `<a href="/b" aria-label="Renew all loans today">Renew ${unseen("really")} all loans</a>`,
  ],
  [
    "a legend for screen readers",
    `<fieldset><legend style="position:absolute;width:1px;height:1px;clip-path:inset(50%)">Format</legend><label>Pages <input></label></fieldset>`,
  ],
  ["a symbol under another name", `<button aria-label="Laugh">:-)</button>`],
  [
    "an icon font's word under another name",
    `<button aria-label="Find"><i style="font-family:'Material Icons'">search</i></button>`,
  ],
  [
    "small buttons whose pseudo-elements take clicks",
    `<style>.wide::before{content:"";position:absolute;inset:-9px -14px -9px 0}.wide:first-child::before{inset:-9px 0 -9px -14px}</style>
<div style="display:flex;margin:20px">${small("Less", "wide")}${small("More", "wide")}</div>`,
  ],
  [
    "a small button whose only neighbour is covered",
    `<div style="display:flex;position:relative">${small("Star")}${small("Flag")}<div style="position:absolute;inset:0 0 0 14px;background:#fff"></div></div>`,
  ],
  [
    "a small link beside a large one to the same page",
    `<div style="display:flex"><a href="/atlas" style="min-width:0;min-height:0;width:14px;height:14px" aria-label="Atlas"></a><a href="/atlas">Atlas</a></div>`,
  ],
  [
    "a repeated id whose elements say the same",
    `<div><i id="tip">Optional</i><input aria-label="Town" aria-describedby="tip"></div><div><i id="tip">Optional</i></div>`,
  ],
  [
    "the options of a styled list",
    `<select aria-label="Branch" style="appearance:none;height:30px;background:#fff url(${PIXEL}) no-repeat right"><option>North<option>South</select>`,
  ],
  [
    "a picture's link that Tab skips",
    `<a href="/maps" tabindex="-1">Picture of maps</a><a href="/maps">Maps</a>`,
  ],
];

const FAULTY: [string, string, ...string[]][] = [
  [
    "a nameless button whose role is internal",
    `<b-go tabindex="0"></b-go>${define("b-go", { role: "button" })}`,
    "button-name",
  ],
  ["a nameless field in a closed shadow root", closed("b-field", "<input>"), "label"],
  [
    "a default name for an image button",
    `<input type="image" src="${PIXEL}" width="30" height="30">`,
    "input-image-alt",
  ],
  [
    "a default state for a checkbox",
    `<b-tick role="checkbox" tabindex="0">Agree</b-tick>${define("b-tick", {})}`,
    "aria-required-attr",
  ],
  [
    "an icon glyph as a name",
    `<style>#i::before{content:"\\e001"}</style><button id="i"></button>`,
    "button-name",
  ],
  [
    "a list item that Chrome hides in a menu",
    `<ul role="menu" aria-label="Account"><li><a role="menuitem" href="/a">Loans</a></li></ul>`,
    "aria-required-children",
    "aria-required-parent",
  ],
  ["a wrapper in a native list", "<ul><div><li>One</li></div></ul>", "list"],
  [
    "a link that only colour marks",
    `<p>You can renew your books <a href="/a" style="display:inline;color:#036;text-decoration:none">online</a> at any time.</p>`,
    "link-in-text-block",
  ],
  [
    "a label that words for screen readers split",
    `<a href="/c">Renew ${unseen("some of")} your loans</a>`,
    "label-content-name-mismatch",
  ],
  [
    "a pair of small buttons",
    `<div style="display:flex">${small("Less")}${small("More")}</div>`,
    "target-size",
  ],
  [
    "a label that leads to an earlier field with its id",
    ["Home", "Work"]
      .map((name) => `<div><label for="tel">${name}</label><input id="tel"></div>`)
      .join(""),
    "duplicate-id-aria",
  ],
];

const ARIA = `<p id="typo" aria-lable="Hours">Open</p><p id="stray" aria-checked="true">Open</p>
<p id="role" role="blurb">Open</p><div id="lost" role="buton" tabindex="0">Open</div>
<button id="state" aria-pressed="maybe">Bold</button>`;

const icon = (size: number) => `<svg width="${size}" height="${size}"><circle r="9"/></svg>`;
const QUESTIONS = `<ul>${["Loans", "Fines", "Rooms"].map((word) => `<li>${icon(16)} ${word}`).join("")}</ul>
<div>${icon(200)}</div>
<form>${["Tea", "Milk"].map((word) => `<label><input type="radio" name="drink"> ${word}</label>`).join("")}</form>
<p>${[1, 2, 3].map((to) => `<a href="/${to}">Details</a>`).join("")}</p>
<div><input type="password" placeholder="Password"><button type="button" style="display:inline">Clear</button></div>
<h2 aria-hidden="true"></h2><h2 role="none"></h2>`;

/** One page has all the cases of a kind, each in a section of its own. */
const sections = (cases: string[][]) =>
  page(
    cases
      .map(([, html], index) => `<section id="case${letters(index)}">${html}</section>`)
      .join(""),
    STYLE,
  );
const letters = (index: number) =>
  String.fromCharCode(97 + Math.floor(index / 9), 97 + (index % 9));
/** An element with an id of its own is located by that, and not by its section. */
const inCase = (cases: string[][], name: string) => {
  const index = cases.findIndex(([each]) => each === name);
  return ({ locator, html }) =>
    locator.includes(`case${letters(index)}`) ||
    cases[index][1].includes(/ id="\w+"/.exec(html)?.[0] ?? "\0");
};

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  const routes = {
    "/sound": sections(SOUND),
    "/faulty": sections(FAULTY),
    "/aria": page(ARIA, STYLE),
    "/questions": page(QUESTIONS, STYLE),
  };
  scanned = await scanSite(routes, { engines: [...ENGINE_IDS] });
});

test("sound markup raises neither a failure nor a question", () => {
  expect(scanned.pageAt("/sound")?.status).toBe("scanned");
  const found = scanned
    .findingsAt("/sound")
    .filter(
      ({ rule }) => rule === "form-group-name" || scanned.report.rules[rule]?.kind === "wcag",
    );
  expect(found.map(({ rule, html }) => `${rule} ${html}`)).toEqual([]);
});

test.each(FAULTY.map(([name, , ...rules]) => [name, rules] as const))("%s fails", (name, rules) => {
  const failures = scanned.failuresAt("/faulty").filter(inCase(FAULTY, name));
  expect(failures.map(({ rule }) => rule)).toEqual(expect.arrayContaining([...rules]));
});

test("what was overruled is listed with its reason", () => {
  expect(scanned.report.overruled).toContainEqual(
    expect.objectContaining({ rule: "link-name", reason: "Chrome names it “Borrow”." }),
  );
});

test("each question is asked once, and says how many elements it stands for", () => {
  const asked = scanned
    .findingsAt("/questions")
    .filter(({ rule }) => rule === "empty-heading" || scanned.report.rules[rule]?.kind === "wcag")
    .map(({ rule, outcome, weighing = "" }) => [rule, outcome, /(\d) more/.exec(weighing)?.[1]]);
  expect(asked.sort()).toEqual([
    ["form-group", "cantTell", "1"],
    ["identical-links-same-context", "cantTell", "2"],
    ["label-visible", "cantTell", undefined],
    ["svg-img-alt", "cantTell", undefined],
    ["svg-img-alt", "cantTell", "2"],
  ]);
});

test("invalid ARIA is minor only if it changes nothing in the tree", () => {
  const severities = scanned
    .failuresAt("/aria")
    .map(({ html, severity }) => `${/id="(\w+)"/.exec(html)?.[1]} ${severity}`);
  expect([...new Set(severities)].sort()).toEqual([
    "lost serious",
    "role minor",
    "state serious",
    "stray minor",
    "typo minor",
  ]);
});
