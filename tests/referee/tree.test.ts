import { beforeAll, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const define = (tag: string, internals: object) =>
  `<script>customElements.define("${tag}", class extends HTMLElement {
    constructor() { super(); Object.assign(this.attachInternals(), ${JSON.stringify(internals)}); } })</script>`;
const closed = (tag: string, inner: string, light = "") =>
  `<${tag} id="host"><template shadowrootmode="closed">${inner}</template>${light}</${tag}>`;
const STYLE = `<style>main > * { display: block; margin: 30px 0; min-height: 30px }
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
    `<form><input placeholder="Title" aria-label="Title"><button type="button" style="display:inline">Search</button></form>`,
  ],
  [
    "a row of links",
    `<p><a href="/a" style="display:inline;text-decoration:none">Loans</a> | <a href="/b" style="display:inline;text-decoration:none">Fines</a></p>`,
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
];

const ARIA = `<p id="typo" aria-lable="Hours">Open</p><p id="stray" aria-checked="true">Open</p>
<p id="role" role="blurb">Open</p><div id="lost" role="buton" tabindex="0">Open</div>
<button id="state" aria-pressed="maybe">Bold</button>`;

const at = (name: string) => `/${name.replace(/\W+/g, "-")}`;

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  const pages = [...SOUND, ...FAULTY].map(([name, html]) => [at(name), page(html, STYLE)]);
  const routes = { ...Object.fromEntries(pages), "/aria": page(ARIA, STYLE) };
  scanned = await scanSite(routes, { engines: [...ENGINE_IDS] });
});

test.each(SOUND)("%s is neither a failure nor a question", (name) => {
  expect(scanned.pageAt(at(name))?.status).toBe("scanned");
  const found = scanned
    .findingsAt(at(name))
    .filter(({ rule }) => scanned.report.rules[rule]?.kind === "wcag");
  expect(found.map(({ rule }) => rule)).toEqual([]);
});

test.each(FAULTY.map(([name, , ...rules]) => [name, rules] as const))("%s fails", (name, rules) => {
  expect(scanned.failuresAt(at(name)).map(({ rule }) => rule)).toEqual(
    expect.arrayContaining([...rules]),
  );
});

test("what was overruled is listed with its reason", () => {
  const url = scanned.site.origin + at("a name from a closed shadow root");
  expect(scanned.report.overruled?.filter((each) => each.url === url)).toContainEqual(
    expect.objectContaining({ rule: "link-name", reason: "Chrome names it “Borrow”." }),
  );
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
