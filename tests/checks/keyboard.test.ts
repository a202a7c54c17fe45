import { expect, test } from "vitest";
import { page, scanSite } from "../support/scanning.ts";
import { type Case, testCases } from "./cases.ts";

const between = (html: string) => `<a href="#a">Before</a> ${html} <a href="#b">After</a>`;
const links = (count: number) =>
  Array.from({ length: count }, (_, n) => `<p><a href="#${n}">Branch ${n}</a></p>`).join("");
const listen = (id: string) =>
  `<script>document.getElementById("${id}").addEventListener("click", () => {})</script>`;
/** A field that swallows Tab, until a key that passes the test is pressed. */
const editor = (releases = "false") => `<textarea id="notes" aria-label="Notes"></textarea>
<script>let held = true; notes.onfocus = () => { held = true };
notes.onkeydown = (e) => { if (${releases}) held = false; if (e.key === "Tab" && held) e.preventDefault() }</script>`;
const loop = (attributes: string, last: string) => `<div id="box" ${attributes}>
<button id="one">Monday</button><button id="two">${last}</button></div>
<script>box.onkeydown = (e) => { if (e.key !== "Tab") return;
e.preventDefault(); (e.target === one ? two : one).focus() }</script>`;
const FIXED = `style="position: fixed; bottom: 0"`;
const frameset = (...paths: string[]) =>
  `<!doctype html><html lang="en"><title>Library</title><frameset cols="30%,70%">${paths.map((path) => `<frame title="Part" src="${path}">`).join("")}</frameset></html>`;
const NO_OUTLINE = "<style>:focus { outline: none }</style>";
const list = (id: string) => `<button aria-controls="${id}">Choose</button>
<div id="${id}" style="height: 60px; overflow: auto">${'<p tabindex="-1">Item</p>'.repeat(9)}</div>`;
const bar = (css: string) =>
  `<div id="bar" style="position: fixed; left: 0; right: 0; height: 120px; ${css}">Notice</div>`;

const TRAPS: Case[] = [
  ["a field that swallows Tab is a trap", between(editor()), "keyboard-trap #notes"],
  [
    "focus that a timer takes back is trapped",
    between(`<input id="code" aria-label="Code" onblur="setTimeout(() => this.focus(), 80)">`),
    "keyboard-trap #code",
  ],
  [
    "two traps that fight over focus are both found",
    ["day", "year"]
      .map(
        (id) => `<input id="${id}" aria-label="${id}" onblur="setTimeout(() => this.focus(), 60)">`,
      )
      .join(links(2)),
    "keyboard-trap #day",
    "keyboard-trap #year",
  ],
  ["a loop of two tab stops is one trap", between(loop("", "Tuesday")), "keyboard-trap #one"],
  [
    "a trap is found inside a frame",
    between(`<iframe title="Notes" src="/trap.html"></iframe>`),
    "keyboard-trap #notes",
  ],
  [
    "a timer's trap is found inside a shadow root",
    `<div><template shadowrootmode="open">${between(`<input id="code" aria-label="Code" onblur="setTimeout(() => this.focus(), 20)">`)}</template></div>`,
    "keyboard-trap #code",
  ],
  [
    "a frame that reloads while Tab is pressed does not stop the check",
    between(`<iframe title="Advert" src="/advert.html"></iframe>`) + editor(),
    "keyboard-trap #notes",
  ],
  [
    "a loop that Shift+Tab can leave for the browser's controls needs review",
    `<input id="day" aria-label="Day" onblur="setTimeout(() => month.focus(), 40)">
<input id="month" aria-label="Month" onblur="setTimeout(() => day.focus(), 40)">${links(2)}`,
    "keyboard-trap #month?",
  ],
  ["a field that Escape releases is no trap", between(editor(`e.key === "Escape"`))],
  [
    "a documented key that works is an exit",
    between(`<p>Press Alt+Q to leave the editor.</p>${editor(`e.altKey && e.key === "q"`)}`),
  ],
  ["a loop in a fixed bar is a trap", between(loop(FIXED, "Tuesday")), "keyboard-trap #one"],
  [
    "a loop in a layout that is fixed as a whole is a trap",
    `<div style="position: fixed; inset: 0">${between(loop("", "Tuesday"))}</div>`,
    "keyboard-trap #one",
  ],
  [
    "a fixed cookie notice may hold focus",
    between(`<div ${FIXED}>Wir verwenden Cookies. ${loop("", "Ablehnen")}</div>`),
  ],
  [
    "a link about cookies does not make a fixed bar a dialog",
    between(loop(FIXED, "Cookies")),
    "keyboard-trap #one?",
  ],
  [
    "a fixed box over a backdrop may hold focus",
    between(
      `<div style="position: fixed; inset: 0; background: #0008"></div>${loop(FIXED, "Tuesday")}`,
    ),
  ],
  ["a frameset is no trap", frameset("/menu.html", "/blank.html")],
  ["a frameset with no links is no trap", frameset("/blank.html", "/blank.html")],
  ["a trap is found in a frameset", frameset("/menu.html", "/trap.html"), "keyboard-trap #notes"],
  ["a dialog may hold focus", between(loop(`role="dialog" aria-label="Day"`, "Tuesday"))],
  [
    "a modal dialog that will not close is no trap, and hides no focus",
    `${links(5)}<dialog id="ask" closedby="none"><button>Agree</button></dialog><script>ask.showModal()</script>`,
  ],
  [
    "the inner tab stops of date fields and players are no trap",
    between(`<input type="datetime-local" step="0.001" aria-label="From"><input type="date" aria-label="To">
<audio controls></audio><video controls></video><script></script>`),
  ],
  [
    "widgets that finish opening in a timer do not fight over focus",
    between(`${'<input aria-label="Town" onfocus="if (!this.open) setTimeout(() => { this.open = true; this.focus() })" onblur="this.open = false">'.repeat(8)}
<a id="x" href="#x" style="outline: none">Fees</a>`),
    "focus-visible #x",
  ],
  [
    "focus that a script passes on is not trapped",
    between(`<span tabindex="0" onfocus="next.focus()"></span><button id="next">Search</button>`),
  ],
];

const RESPONSES: Case[] = [
  [
    "focus that a link, a timer, an ancestor or a frame throws away fails",
    `<a id="first" href="#x" onfocus="blur()">Fees</a> ${links(2)} <a id="twin" href="#y" onfocus="blur()">Loans</a>
<button id="timer" onfocus="setTimeout(() => this.blur(), 50)">Renew</button>
<p id="menu"><a id="child" href="#x">Fees</a></p><script>menu.addEventListener("focusin", (e) => e.target.blur())</script>
<iframe title="Menu" src="/drops.html"></iframe>${links(1)}`,
    ...["first", "twin", "timer", "child", "x"].map((id) => `focus-removed #${id}`),
  ],
  [
    "focus may be kept, passed on, passed into a frame, given back, or dropped after a click only",
    `<input aria-label="Name" onfocus="this.select()"><a href="#x" onfocus="next.focus()">Find</a>
<button id="next" onmouseup="this.blur()">Search</button>
<button onfocus="if (!this.busy) { this.busy = true; this.blur(); setTimeout(() => { this.focus(); this.busy = false }) }">Renew</button>
<a href="#x" onfocus="frames[0].document.links[0].focus()">Branches</a><iframe title="Menu" src="/menu.html"></iframe>`,
  ],
  [
    "a window, an alert or another page, on focus or on blur, fails wherever the listener is",
    between(`<input id="x" aria-label="Name" onblur="window.open('/blank.html')"><input aria-label="Town" onblur="this.value = 1">
<button id="y" onfocus="alert('Hello')">Renew</button><select id="z" aria-label="Day"></select>
<script>document.addEventListener("focusin", (e) => { if (e.target === z) location = "/blank.html" })</script>`),
    ...["x", "y", "z"].map((id) => `context-change-on-focus #${id}`),
  ],
];

const INDICATORS: Case[] = [
  ...[1, 2, 3, 4].map(
    (count): Case => [
      `invisible focus is found on the first of ${count} tab stops`,
      `<a id="x" href="#x" style="outline: none">Fees</a>${links(count - 1)}`,
      "focus-visible #x",
    ],
  ),
  [
    "invisible focus is found on the first tab stop of a modal dialog",
    `<dialog id="ask" closedby="none"><button id="x" style="outline: none">Agree</button></dialog><script>ask.showModal()</script>`,
    "focus-visible #x",
  ],
  [
    "focus is invisible with no outline, with one that is always there, and on a current item or ticked box that always looks focused",
    `${NO_OUTLINE}<a id="link" href="#x">Fees</a> <button id="button">Renew</button>
<a id="ringed" href="#x" style="outline: 2px solid; outline-offset: 2px">Rooms</a>
<div><template shadowrootmode="open">${NO_OUTLINE}<a id="shadow" href="#x">Fees</a></template></div>
<style>a:focus b, .active b { color: darkred }</style><ul><li class="active"><a id="current" href="#x"><b>Fees</b></a></li>
<li><a href="#y"><b>Loans</b></a></li><li><a href="#z"><b>Rooms</b></a></li></ul>
<style>input { opacity: 0 } :checked + label, :focus + label { border: solid }</style>
<p><input type="checkbox" id="ticked" checked><label for="ticked">Post</label></p><p><input type="checkbox" id="e"><label for="e">Email</label></p>`,
    ...["link", "button", "ringed", "shadow", "current", "ticked"].map(
      (id) => `focus-visible #${id}`,
    ),
  ],
  [
    "what stays out of sight is one finding that blames no outline, unless focus brings it into sight",
    between(`<a id="skip" href="#main" style="position: absolute; left: -999em">Skip</a>
<div id="menu" style="height: 0; overflow: hidden">${links(2)}</div>
<nav id="drawer" style="position: fixed; top: 0; right: 100%">${links(3)}<button>Close</button></nav>
<style>.s { position: absolute; top: -5em; transition: top 1s } .s:focus { top: 0 }</style><a class="s" href="#main">Skip</a>
<div inert id="shut" style="position: fixed; left: 100%">${links(1)}</div>`),
    ...["skip", "menu", "drawer"].map((id) => `focus-hidden-content #${id}`),
  ],
  [
    "an indicator under a pop-up that stayed open is not blamed",
    `${NO_OUTLINE}<style>a:focus::after { content: "<" }</style><input aria-label="Day" onfocus="picker.hidden = false">${links(1)}
<div id="picker" hidden style="position: absolute; inset: 110px 0 auto; height: 200px; background: white">May</div>`,
  ],
  [
    "a brief change elsewhere on the page is not a focus indicator",
    `<a href="#a">Fees</a><div style="height: 2000px"></div><a id="x" href="#x" style="outline: none">Loans</a>
<p id="up" style="position: fixed; top: 0">Back to top</p>
<script>let until = 0; addEventListener("keydown", () => { until = performance.now() + 400; up.hidden = true });
x.onblur = () => { if (!event.relatedTarget) until = 0, up.hidden = false };
setInterval(() => { up.hidden = performance.now() < until }, 20)</script>`,
    "focus-visible #x",
  ],
  [
    "an indicator may be a shadow, a pseudo-element, an ancestor, a sibling, a caret or a script's",
    `${NO_OUTLINE}<style>.a:focus { box-shadow: 0 0 0 3px; transition: box-shadow 2s 1s }
.b:focus::after { content: "<" } p:focus-within { background: gray }
.d { opacity: 0; position: absolute } .d:focus + label { outline: solid }</style>
<a class="a" href="#a">Fees</a> <a class="b" href="#b">Loans</a> <p><a href="#c">Rooms</a></p>
<input class="d" id="d" type="checkbox"><label for="d">Remind me</label> <input aria-label="Name">
<a class="e" href="#e" onkeyup="setTimeout(() => this.style.background = 'gray', 30)" onblur="this.style.background = ''">Maps</a>`,
  ],
  [
    "a pale ring or a slight tint is too faint, but not a ring with a dark edge or a new underline",
    `${NO_OUTLINE}<style>a { display: block; margin: 20px } #ring:focus { box-shadow: 0 0 0 3px #bdf }
#tint:focus { background: #eee } #edged:focus { box-shadow: 0 0 0 3px #fd0, 0 0 0 5px #000 }
#line { text-decoration: none } #line:focus { text-decoration: underline; background: #eee }</style>
${["ring", "tint", "edged", "line"].map((id) => `<a id="${id}" class="${id}" href="#${id}">Fees</a>`).join("")}`,
    "focus-contrast #ring",
    "focus-colour-only #tint",
  ],
];

const ORDER: Case[] = [
  [
    "a reversed tabindex and swapped fields fail, and a reversed row of links needs review",
    `<ul id="list">${[3, 2, 1].map((n) => `<li><a href="#${n}" tabindex="${n}">Branch ${n}</a>`).join("")}</ul>
<div id="row" style="display: flex; flex-direction: row-reverse">${links(3)}</div>
<div style="display: flex; direction: rtl">${links(3)}</div>
<form id="form" style="display: grid"><input aria-label="Town" style="order: 2"><input aria-label="Name"></form>`,
    "focus-order #list",
    "focus-order #row?",
    "focus-order #form",
  ],
];

const BARS: Case[] = [
  [
    "a bar at the bottom hides what Tab reaches",
    links(40) + bar("bottom: 0; background: white"),
    "focus-obscured #bar",
  ],
  [
    "a bar at the top hides what Shift+Tab reaches",
    `<div style="height: 130px"></div>${links(60)}${bar("top: 0; background: white")}`,
    "focus-obscured #bar",
  ],
  [
    "scroll padding keeps focus clear of a bar",
    `<style>html { scroll-padding: 130px 0 } body { padding: 130px 0 }</style>
${links(60)}${bar("top: 0; background: white")}`,
  ],
  ["a see-through bar hides nothing", links(40) + bar("bottom: 0; background: #fff8")],
];

const CLICKS: Case[] = [
  [
    "what takes a click but no focus fails once, or needs review where that is not sure",
    between(`<div id="pointer" style="cursor: pointer">Show <b id="part">map</b></div>
<span id="role" role="button" onclick="void 0">Show map</span>
<p><span id="icon" style="cursor: pointer">★</span><a href="#x">Save</a></p>
<ul><li style="cursor: pointer"><a id="heir">Forms</a></li></ul>
<div id="box" style="width: 40px; height: 40px; background: black"></div><p id="text">Show map</p>
<div id="bare" tabindex="0" style="cursor: pointer">Renew</div>
${["pointer", "part", "icon", "heir", "box", "text", "bare"].map(listen).join("")}`),
    ...["pointer", "icon?", "heir", "box?", "text?"].map((id) => `click-without-focus #${id}`),
    "widget-keyboard #role",
    "click-handler-role #bare",
  ],
  [
    "a pointer cursor on the whole page does not make a failure",
    `<style>body { cursor: pointer }</style><p id="x">Show map</p>${listen("x")}`,
    "click-without-focus #x?",
  ],
  [
    "delegation, cards, labels, roving tabindex, analytics, lists and backdrops are left alone",
    `<style>[onclick] { cursor: pointer }</style>
<ul onclick=""><li><button>Renew</button></li></ul>
<div onclick=""><h2>Events</h2><a href="#e">All events</a></div>
<label onclick="" for="r">Remind me</label><input id="r" type="checkbox">
<div role="tablist"><div role="tab" tabindex="0">Adults</div><div role="tab" onclick="">Children</div></div>
<button><span onclick="">Search</span></button>
<div onclick="" style="position: absolute; inset: 0; z-index: -1"></div>
<p style="cursor: pointer">No listener</p><p id="a">Offer</p><ul id="d"><li>One</li><li>Two</li></ul>
<div id="f" style="height: 20px; background: #0008"></div>${listen("d")}${listen("f")}
<script>a.addEventListener("click", () => window.dataLayer.push({ event: "offer" }))</script>`,
  ],
];

const requested: string[] = [];

const { foundAt, capsAt } = testCases(
  "keyboard",
  [...TRAPS, ...RESPONSES, ...INDICATORS, ...ORDER, ...BARS, ...CLICKS],
  {
    "/trap.html": page(editor()),
    "/advert.html": page(`<a href="#x" onfocus="location.replace('/blank.html')">Offer</a>`),
    "/menu.html": page(links(2)),
    "/drops.html": page(`<a id="x" href="#x" onfocus="blur()">Fees</a>`),
    "/one-way": page(`${NO_OUTLINE}<input aria-label="Name">
<a href="#x" onkeydown="if (event.shiftKey) event.preventDefault()">Fees</a><input aria-label="Town">`),
    "/blank.html": page(""),
    "/styles":
      page(`${NO_OUTLINE}<style>button { display: block; margin: 200px; padding: 9px } button:focus { box-shadow: 0 0 0 3px }</style>
${[..."abcdefghijklmnopqrstuvwxyz"].map((name) => `<button class="${name}" aria-label="${name}"></button>`).join("")}<a id="x" href="#x">Fees</a>`),
    "/long": page(
      `${links(200)}<button id="middle" style="outline: none">Renew</button>${editor()}${links(200)}<a id="last" href="#z" style="outline: none">Contact</a>`,
    ),
    "/moving": page(`${NO_OUTLINE}<a href="#x">Fees</a><p id="clock"></p>
<script>(function tick(time) { clock.textContent = time; requestAnimationFrame(tick) })()</script>`),
    "/watched": page(`<p>Press Enter to leave.</p><form><button>Order</button></form>${editor()}
<script>for (const type of ["click", "submit", "input"]) addEventListener(type, () => fetch("/told.txt?" + type));
addEventListener("keydown", (e) => fetch("/told.txt?" + e.code), { capture: true })</script>`),
    "/told.txt": (request, response) => {
      requested.push(request.url?.split("?")[1] ?? "");
      response.end();
    },
  },
);

test("a very long page is tabbed through from both ends, then by kind, and its coverage says so", () => {
  expect(foundAt("/long")).toEqual([
    "focus-visible #last",
    "focus-visible #middle",
    "keyboard-trap #notes",
  ]);
  expect(capsAt("/long")).toMatchObject([
    { what: "keyboard", note: expect.stringMatching(/ 30\d of 403 /) },
  ]);
});

test("tab stops with one style share their screenshots, wherever they are", () => {
  expect(foundAt("/styles")).toEqual(["focus-visible #x"]);
  expect(capsAt("/styles")).toEqual([]);
});

test("a list that the arrow keys scroll overrules the engines, and one without the keys does not", async () => {
  const lists = page(`${list("crops")}${list("tools")}<script>const items = [...crops.children];
addEventListener("keydown", ({ key, target }) => key === "ArrowDown" && target.closest("#crops, [aria-controls=crops]") &&
items[items.indexOf(target) + 1].focus())</script>`);
  const { report } = await scanSite(
    { "/": lists },
    { checks: ["keyboard"], engines: ["axe", "qualweb"] },
  );
  const under = (all: { rule: string; locator: string }[] = []) =>
    all.filter(({ rule }) => rule === "scrollable-region-focusable").map(({ locator }) => locator);
  expect([under(report.findings), under(report.overruled)]).toEqual([["div#tools"], ["div#crops"]]);
});

test("a page that keeps moving cannot be compared, and its coverage says so", () => {
  expect(foundAt("/moving")).toEqual([]);
  expect(capsAt("/moving")).toMatchObject([{ rules: expect.arrayContaining(["focus-visible"]) }]);
});

test("a tab stop that could not be compared is in the coverage", () => {
  expect(foundAt("/one-way")).toEqual([]);
  expect(capsAt("/one-way")).toMatchObject([
    { limit: 0, rules: expect.arrayContaining(["focus-visible"]) },
  ]);
});

test("nothing is activated, even where the page says to press Enter", () => {
  expect(foundAt("/watched")).toEqual(["keyboard-trap #notes?"]);
  expect(new Set(requested)).toEqual(new Set(["Tab", "Escape"]));
});
