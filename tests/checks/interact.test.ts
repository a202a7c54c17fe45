import { expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";
import { type Case, testCases } from "./cases.ts";

const PANEL = `<div id="panel" hidden>We open at <a href="/hours">nine</a>.</div>`;
const TOGGLE = "panel.hidden = !panel.hidden";
const SYNC = "this.ariaExpanded = !panel.hidden";
const opener = (tag: string, attributes: string, code: string) =>
  `<${tag} id="it" ${attributes} onclick="${code}">Hours</${tag}>${PANEL}`;

const CONTROLS: Case[] = [
  [
    "a disclosure that keeps its state is sound",
    opener("button", 'aria-expanded="false"', `${TOGGLE}; ${SYNC}`),
  ],
  [
    "so are native ones",
    `<details><summary>Hours</summary>Nine</details><button popovertarget="p">Map</button><p id="p" popover>Harbour Row</p>`,
  ],
  [
    "so is one whose name says its state",
    opener("button", "", `${TOGGLE}; this.textContent = panel.hidden ? 'Hours' : 'Hide hours'`),
  ],
  [
    "a state that stays behind fails",
    opener("button", 'aria-expanded="false"', TOGGLE),
    "state-not-exposed #it",
  ],
  [
    "also if the page notes it in its address",
    opener(
      "button",
      'aria-expanded="false"',
      `${TOGGLE}; history.replaceState(null, '', '?open=' + !panel.hidden)`,
    ),
    "state-not-exposed #it",
  ],
  [
    "a control that replaces the route does not keep the next one from being tried",
    `<button class="route" onclick="history.replaceState(null, '', '/next')">Next</button>${opener("button", "", TOGGLE)}`,
    "state-not-exposed #it",
  ],
  ["so does no state at all", opener("button", "", TOGGLE), "state-not-exposed #it"],
  [
    "and a switch that only looks on",
    `<style>.on{background:green}</style><button id="it" role="switch" aria-checked="false" onclick="this.classList.toggle('on')">Alerts</button>`,
    "state-not-exposed #it",
  ],
  [
    "what only a pointer opens fails, even by a handler on an ancestor",
    `<p><span id="it" style="cursor:pointer">Hours</span></p>${PANEL}<script>document.onclick = (e) => { if (e.target === it) ${TOGGLE} }</script>`,
    "click-without-focus #it",
  ],
  [
    "a button role without keys fails",
    opener("div", 'role="button" tabindex="0" aria-expanded="false"', `${TOGGLE}; ${SYNC}`),
    "control-ignores-keys #it",
  ],
  [
    "one with Enter alone gets advice",
    opener(
      "div",
      `role="button" tabindex="0" aria-expanded="false" onkeydown="event.key === 'Enter' && this.click()"`,
      `${TOGGLE}; ${SYNC}`,
    ),
    "button-keys #it",
  ],
  [
    "a menu that the arrow keys do not enter fails",
    `<button id="it" aria-expanded="false" onclick="${TOGGLE}; ${SYNC}">Account</button><div id="panel" role="menu" aria-label="Account" hidden><div role="menuitem" tabindex="-1">Loans</div><div role="menuitem" tabindex="-1">Fines</div></div>`,
    "control-ignores-keys #panel",
  ],
  [
    "a message outside a live region fails",
    `<button onclick="setTimeout(() => (note.textContent = 'Your loan was updated'), 1500)">Renew</button><p id="note"></p>`,
    "status-message #note",
  ],
  [
    "one inside is sound",
    `<button onclick="note.textContent = 'Your loan was updated'">Renew</button><p id="note" role="status"></p>`,
  ],
  [
    "what shows because we stopped a request is no finding",
    `<button onclick="fetch('/renew.json', { method: 'POST' }).catch(() => (note.textContent = 'Error: it failed'))">Renew</button><p id="note"></p>`,
  ],
  [
    "a counted click does not excuse a fault",
    opener("button", 'aria-expanded="false"', `${TOGGLE}; navigator.sendBeacon('/count.gif')`),
    "state-not-exposed #it",
  ],
  [
    "acting as the pointer goes down fails",
    `<button id="it" onmousedown="location = '/next.html'">Next</button>`,
    "pointer-cancellation #it",
    "control-ignores-keys #it",
  ],
];

const dialog = (
  open: string,
  close: string,
  closer = "button",
  keys = "",
) => `<button id="it" onclick="box.hidden = false; ${open}">Hours</button> <a href="/a">After</a>
<div id="box" role="dialog" aria-modal="true" aria-label="Hours" tabindex="-1" hidden style="position:fixed;inset:0;background:#fff" onkeydown="${keys}">
<p>We open at nine.</p><${closer} id="x" onclick="box.hidden = true; ${close}">Close</${closer}></div>`;
const TRAP = "if (event.key === 'Tab') event.preventDefault()";
const DIALOGS: Case[] = [
  [
    "a native dialog is sound",
    `<button onclick="box.showModal()">Hours</button><dialog id="box" aria-label="Hours"><form method="dialog"><button>Close</button></form></dialog>`,
  ],
  ["so is a scripted one that minds its focus", dialog("x.focus()", "it.focus()", "button", TRAP)],
  ["a dialog must take focus", dialog("", "it.focus()", "button", TRAP), "dialog-focus #box"],
  ["and keep it", dialog("x.focus()", "it.focus()"), "dialog-focus-escapes #box"],
  ["and give it back", dialog("x.focus()", "", "button", TRAP), "focus-lost #it"],
  [
    "and close by keyboard",
    dialog("box.focus()", "it.focus()", "span", TRAP),
    "dialog-no-exit #box",
  ],
];

const tip = (
  style: string,
  script = "",
) => `<style>#tip { display: none; position: absolute; top: 100%; background: #fff; width: 200px } ${style}</style>
<div id="wrap" style="position:relative;width:90px"><a id="it" href="/fees" aria-describedby="tip" style="display:block">Fees</a><span id="tip" role="tooltip">Ten pence a day</span></div><p style="margin:0">Fines are paid at the desk.</p>${script}`;
const ESCAPE = `<script>onkeydown = (e) => { if (e.key === "Escape") tip.hidden = true }; wrap.onmouseleave = () => (tip.hidden = false)</script>`;
const HOVER: Case[] = [
  [
    "a tooltip that stays and goes on Escape is sound",
    tip(
      "#it:is(:hover, :focus) + #tip:not([hidden]), #tip:hover:not([hidden]) { display: block }",
      ESCAPE,
    ),
  ],
  [
    "one that ignores Escape fails",
    tip("#it:is(:hover, :focus) + #tip, #tip:hover { display: block }"),
    "hover-content-dismissible #it",
  ],
  [
    "one that cannot be hovered fails",
    tip("#it:is(:hover, :focus) + #tip:not([hidden]) { display: block }", ESCAPE),
    "hover-content-persistent #it",
  ],
  [
    "one that focus does not show fails",
    tip("#it:hover + #tip:not([hidden]), #tip:hover:not([hidden]) { display: block }", ESCAPE),
    "hover-only-content #it",
  ],
];

const form = (
  code: string,
  attributes = "novalidate",
) => `<form ${attributes} onsubmit="event.preventDefault(); ${code}">
<div><label>Name <input id="who" required></label><p id="error"></p></div><div><label>Town <input></label></div><button>Join</button></form>`;
const SAY = "error.textContent = 'Enter your name'";
const FORMS: Case[] = [
  ["the browser's own errors are sound", form("", "")],
  [
    "so is an error that is tied to its field and gets focus",
    form(`${SAY}; who.setAttribute('aria-describedby', 'error'); who.focus()`),
  ],
  [
    "a red border alone fails",
    form("who.style.border = '2px solid red'"),
    "error-not-described #who",
  ],
  [
    "an error must be tied and announced",
    form(SAY),
    "error-not-associated #who",
    "status-message #error",
  ],
  [
    "a list that navigates on a change fails",
    `<select id="it" aria-label="Branch" onchange="location = '/b.html'"><option>Quay<option>Hill</select>`,
    "form-change-of-context #it",
  ],
  [
    "unless it warns first",
    `<p>This will open the branch's page. <select aria-label="Branch" onchange="location = '/b.html'"><option>Quay<option>Hill</select></p>`,
  ],
  [
    "a window that opens on focus fails",
    `<input id="it" aria-label="Town" onfocus="window.open('/help.html')">`,
    "context-change-on-focus #it",
  ],
];

const SLIDES = `<div id="it"><p>Story time</p><p hidden>Chess club</p></div><script>setInterval(() => { for (const slide of it.children) slide.hidden = !slide.hidden }, 9000)</script>`;
const PAGES: Case[] = [
  ["slides that turn by themselves fail", SLIDES, "pause-stop-hide #it"],
  ["unless they can be paused", `${SLIDES}<button>Pause</button>`],
  [
    "a clock is left alone",
    `<p id="it">1</p><script>setInterval(() => it.textContent++, 1000)</script>`,
  ],
  [
    "a ticker fails, and a spinner does not",
    `<style>@keyframes go { to { transform: translateX(90px) } } p { animation: go 4s infinite }</style><p id="it">Closed on Monday</p><p class="spinner">Loading</p>`,
    "pause-stop-hide #it",
  ],
  [
    "a large, fast flash needs review",
    `<style>@keyframes go { to { background: red } }</style><div id="it" style="height:300px;animation:go .1s infinite"></div>`,
    "flashing #it?",
  ],
  [
    "a single-key shortcut fails",
    `<input id="q" aria-label="Title"><script>onkeydown = (e) => e.key === "s" && q.focus()</script>`,
    "character-key-shortcut html",
  ],
  [
    "one with a modifier does not",
    `<input id="q" aria-label="Title"><script>onkeydown = (e) => e.key === "s" && e.ctrlKey && q.focus()</script>`,
  ],
  [
    "listening for a shake needs review",
    `<script>addEventListener("devicemotion", () => {})</script>`,
    "motion-actuation html?",
  ],
];

testCases("interact", [...CONTROLS, ...DIALOGS, ...HOVER, ...FORMS, ...PAGES]);

test("what a control opens is audited, with its steps and a picture", async () => {
  const html = page(`<button aria-expanded="false" onclick="${TOGGLE}; ${SYNC}">Branches</button>
<div id="panel" hidden><img src="${PIXEL}" width="40" height="40"><p style="color:#aaa">Quay</p></div><img src="${PIXEL}?rest" width="40" height="40">`);
  const { failuresAt, pageAt, report } = await scanSite(
    { "/": html },
    { checks: ["interact"], screenshots: true },
  );
  const steps = ["Press “Branches”"];
  expect(
    failuresAt("/")
      .map(({ rule, state }) => [rule, state?.steps])
      .sort(),
  ).toEqual([
    ["color-contrast", steps],
    ["image-alt", undefined],
    ["image-alt", steps],
  ]);
  expect(report.patterns.filter(({ screenshot }) => !screenshot)).toEqual([]);
  expect(pageAt("/")?.coverage.states).toEqual([{ steps, viewport: "desktop", audited: true }]);
});

test("exploring sends nothing, and presses nothing that commits", async () => {
  const seen: string[] = [];
  const sends = [
    "fetch('/api', { method: 'POST' })",
    "navigator.sendBeacon('/api')",
    "new WebSocket('/api')",
    "window.open('/api')",
    "location = '/api'",
    "setTimeout(() => fetch('/api', { method: 'DELETE' }), 40)",
    "new Worker('/worker.js')",
    "addEventListener('pagehide', () => navigator.sendBeacon('/api'))",
  ];
  const buttons = sends.map(
    (code, index) =>
      `<button class="b${"x".repeat(index)}" onclick="${code}">Step ${index}</button>`,
  );
  const commit = (name: string) =>
    `<button onclick="new Image().src = '/api?${name}'">${name}</button>`;
  const html =
    page(`${buttons.join("")}<form method="post" action="/api"><input aria-label="Name"><button>Send</button></form>
${["Delete", "Sign out", "Buy now"].map(commit).join("")}<div><p>We use cookies on this site.</p>${commit("Fine")}</div>`);
  const { pageAt } = await scanSite(
    {
      "/page.html": html,
      "/worker.js": "fetch('/api', { method: 'POST' })",
      "/api": (request, response) => {
        seen.push(`${request.method} ${request.url}`);
        response.end();
      },
    },
    { checks: ["interact"], paths: ["/page.html"] },
  );
  const { checks, coverage } = pageAt("/page.html") ?? {};
  expect(checks?.interact?.status).toBe("ok");
  expect(coverage?.notOperated?.map(({ control }) => control)).toEqual([
    "“Delete”",
    "“Sign out”",
    "“Buy now”",
    "“Fine”",
  ]);
  expect(seen).toEqual([]);
});
