// The probes in Chrome: one page for each kind of widget, with sound and faulty ones side by side.
// What the rules make of each record is in interact-rules.test.ts.
import { beforeAll, describe, expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

interface Widgets {
  html: string;
  /** Each finding as `rule #id`, with `?` if it needs review. */
  findings: string[];
  /** The first steps of states that must have been reached, so that silence is not idleness. */
  operated?: string[];
}

const TOGGLE = "this.nextElementSibling.hidden ^= 1";
const SYNC = "this.ariaExpanded = !this.nextElementSibling.hidden";
const opener = (id: string, attributes: string, code = TOGGLE, tag = "button") =>
  `<div><${tag} id="${id}" class="${id}" ${attributes} onclick="${code}">${id}</${tag}><p hidden>We open at nine.</p></div>`;
const COLLAPSED = 'aria-expanded="false"';
const CUSTOM = `role="button" tabindex="0" ${COLLAPSED}`;

const dialog = (id: string, open: string, close: string, keys = "", closer = "button") => `
<p><button id="${id}" class="${id}" onclick="const box = ${id}_box; box.hidden = false; ${open}">${id}</button> <a href="/${id}">After ${id}</a></p>
<div id="${id}_box" role="dialog" aria-modal="true" aria-label="Hours" tabindex="-1" hidden style="position:fixed;inset:0;background:#fff" onkeydown="${keys}">
<${closer} onclick="parentNode.hidden = true; ${close}">Close</${closer}></div>`;
const ENTER = "box.lastChild.focus()";
const TRAP = "if (event.key === 'Tab') event.preventDefault()";

const tabs = (id: string, keys: string, marks = true) => `
<div role="tablist" class="${id}" aria-label="${id}" onclick="pick(event.target, ${marks})" onkeydown="${keys}">
<span role="tab" tabindex="0" aria-selected="true">First</span> <span role="tab" id="${id}" tabindex="-1" aria-selected="false">${id}</span></div><p>First</p>`;
const NEXT = "if (event.key === 'ArrowRight') this.lastChild.click()";

const tip = (id: string, shows: string, attributes = "") => `
<style>${shows.replaceAll("&", `#${id}`)} { display: block }</style>
<div style="position:relative;width:90px" onmouseleave="lastChild.hidden = false"><a id="${id}" class="${id}" href="/fees" ${attributes} style="display:block">${id}</a><span class="tip">Ten pence a day</span></div><p style="margin:0 0 2em">Fines are paid at the desk.</p>`;
const HOVERABLE = "& + .tip:hover:not([hidden])";

const form = (id: string, code: string, attributes = "novalidate") => `
<form class="${id}" ${attributes} onsubmit="event.preventDefault(); const [field, note] = [${id}, ${id}_error]; ${code}">
<div><label>Name <input id="${id}" required></label><p id="${id}_error"></p></div><div><label>Town <input></label></div><button>Join ${id}</button></form>`;

const slides = (id: string) =>
  `<div id="${id}"><p>Story time</p><p hidden>Chess club</p></div><script>setInterval(() => { for (const slide of ${id}.children) slide.hidden ^= 1 }, 19000)</script>`;

const PAGES: Record<string, Widgets> = {
  disclosures: {
    html: [
      opener("sound", COLLAPSED, `${TOGGLE}; ${SYNC}`),
      `<details><summary>Native</summary>Nine</details>`,
      `<button aria-describedby="note" onclick="note.hidden ^= 1">Explain</button><p id="note" role="tooltip" hidden>Ask at the desk.</p>`,
      `<button onclick="history.replaceState(null, '', '/next')">Route</button>`,
      opener(
        "cmp-stale",
        COLLAPSED,
        `${TOGGLE}; navigator.sendBeacon('/count.gif'); history.replaceState(null, '', '?open')`,
      ),
      opener("stateless", ""),
      `<button id="lamp" role="switch" aria-checked="false" onclick="style.color = style.color ? '' : 'green'">Alerts</button>`,
      opener("keyless", CUSTOM, `${TOGGLE}; ${SYNC}`, "div"),
      opener(
        "enter",
        `${CUSTOM} onkeydown="event.key === 'Enter' && this.click()"`,
        `${TOGGLE}; ${SYNC}`,
        "div",
      ),
      `<button ${COLLAPSED} onclick="${TOGGLE}; ${SYNC}">Account</button><div id="items" role="menu" aria-label="Account" hidden><div role="menuitem" tabindex="-1">Loans</div><div role="menuitem" tabindex="-1">Fines</div></div>`,
    ].join(""),
    findings: [
      ...["cmp-stale", "stateless", "lamp"].map((id) => `state-not-exposed #${id}`),
      "control-ignores-keys #keyless",
      "control-ignores-keys #items",
      "button-keys #enter",
    ],
    operated: ["Press “sound”", "Press “Native”", "Press “Explain”"],
  },
  "controls that need a pointer": {
    html: `<ul style="cursor:default">${[..."abcdefgh"].map((id) => `<li id="${id}" style="cursor:pointer">Shelf ${id}</li>`).join("")}</ul>
<p id="shelf">None</p><script>document.onclick = ({ target }) => { if (target.matches("li")) shelf.textContent = target.id }</script>
<p><button id="early" onmousedown="location = '/next.html'">Next</button></p>
<p><span id="down" onmousedown="nextSibling.hidden ^= 1">Map</span><b hidden>Harbour Row</b></p>
<div><p><i id="gone" style="cursor:pointer" onclick="parentNode.remove()">Hide this notice</i></p></div>
<div><div><button aria-expanded="false" onclick="ariaExpanded = !(days.hidden ^= 1)">Day</button><i onclick="days.hidden ^= 1">▾</i></div></div><p id="days" hidden>Monday</p>
<div><div><input aria-label="Time"><i onclick="times.hidden ^= 1">◷</i></div></div><p id="times" hidden>Noon</p>
<div><div><button>Help</button><i id="bell" onclick="news.hidden ^= 1">♪</i></div></div><p id="news" hidden>Two loans are due</p>
<div><p><span id="twice" ondblclick="nextSibling.hidden ^= 1">Rename the list</span><b hidden>New name</b></p></div>
<p><button id="double" ondblclick="nextSibling.hidden = false">Preview</button><b hidden>Chapter one</b></p>
<div><output>0</output>${[..."123456789"].map((key) => `<button onmousedown="parentNode.firstChild.append(${key})" onkeydown="onmousedown()">${key}</button>`).join("")}</div>`,
    findings: [
      ...[..."abcdefgh", "down", "gone", "bell", "twice"].map((id) => `click-without-focus #${id}`),
      "control-ignores-keys #double",
      "control-ignores-keys #early",
      "pointer-cancellation #early",
    ],
    operated: ["Press “1”", "Double-click “Preview”"],
  },
  messages: {
    html: `<p><button onclick="setTimeout(() => (late.textContent = 'Your loan was updated'), 1500)">Renew</button></p><p id="late"></p>
<p><button onclick="toast.shadowRoot.innerHTML = '<p>Your card was saved</p>'">Keep</button></p><div role="status"><x-toast id="toast"></x-toast></div>
<p><button onclick="brief.append('Copied'); copy.append('Copied'); setTimeout(() => brief.replaceChildren(), 100)">Copy</button></p><p id="copy"></p><p id="brief" role="status"></p>
<p><button onclick="fetch('/renew', { method: 'POST' }).catch(() => (refused.textContent = 'Error: it failed'))">Ask</button></p><p id="refused"></p>
<p><button onclick="busy.hidden = false">Refresh</button></p><div role="status"><div id="busy" hidden style="position:fixed;inset:0;background:#fff">One moment</div></div>
<input id="title" aria-label="Title"><p id="count"></p>
<textarea aria-label="Note" oninput="event.stopPropagation(); left.textContent = value.length + ' items'" onfocus="setInterval(() => (heard.textContent = left.textContent), 2900)"></textarea><p id="left"></p><p id="heard" role="status"></p>
<script>toast.attachShadow({ mode: "open" });
let typed;
const rest = () => Date.now() - typed < 2500 ? setTimeout(rest, 2500) : (count.textContent = "12 results");
document.addEventListener("input", () => { typed = Date.now(); rest() });</script>`,
    findings: ["status-message #late", "status-message #count"],
    operated: ["Press “Keep”", "Press “Copy”", "Press “Refresh”", "Change “Note”"],
  },
  dialogs: {
    html: `<button onclick="nextSibling.showModal()">Native</button><dialog aria-label="Hours"><form method="dialog"><button>Close</button></form></dialog>
${dialog("sound", ENTER, "sound.focus()", TRAP)}${dialog("behind", "", "behind.focus()", TRAP)}
${dialog("leaky", ENTER, "leaky.focus()")}${dialog("lossy", ENTER, "", TRAP)}${dialog("stuck", "box.focus()", "", TRAP, "span")}
${dialog("next", "this.after(box)", "next.focus()", TRAP)}`,
    findings: [
      "dialog-focus #behind_box",
      "dialog-focus-escapes #leaky_box",
      "focus-lost #lossy",
      "dialog-no-exit #stuck_box",
      "modal-takes-focus #next_box",
    ],
    operated: ["Press “Native”", "Press “sound”"],
  },
  "tabs and radio buttons": {
    html: `${tabs("sound", NEXT)}${tabs("keyless", "")}${tabs("unmarked", NEXT, false)}
${[
  ["radio", NEXT],
  ["deaf", ""],
]
  .map(([id, keys]) =>
    tabs(id, keys)
      .replace("tablist", "radiogroup")
      .replaceAll('"tab"', '"radio"')
      .replaceAll("selected", "checked"),
  )
  .join("")}
<script>function pick(item, marks) {
  item.parentNode.nextSibling.textContent = "About " + item.textContent;
  for (const each of marks ? item.parentNode.children : []) each[each.role === "tab" ? "ariaSelected" : "ariaChecked"] = each === item;
}</script>`,
    findings: [
      "control-ignores-keys #keyless",
      "state-not-exposed #unmarked",
      "control-ignores-keys #deaf",
    ],
    operated: ["Choose “sound”", "Choose “radio”"],
  },
  "comboboxes and sliders": {
    html: `${[
      ["Branch", 'onkeydown="list(this, event.key)"'],
      ["mute", "onclick=\"list(this, 'ArrowDown')\""],
    ]
      .map(
        ([id, on]) => `
<div><div id="${id}" role="combobox" tabindex="0" aria-label="${id}" ${COLLAPSED} ${on}>…</div><ul role="listbox" aria-label="Branches" hidden><li role="option">Quay<li role="option">Hill</ul></div>`,
      )
      .join("")}
${[
  ["Volume", "onkeydown=\"event.key === 'ArrowUp' && ariaValueNow++\""],
  ["dragged", 'onmousemove="event.buttons && ariaValueNow++"'],
]
  .map(
    ([id, on]) => `
<div id="${id}" role="slider" tabindex="0" aria-label="${id}" aria-valuenow="1" style="height:30px;background:#000" ${on}></div>`,
  )
  .join("")}
<script>function list(box, key) {
  box.nextSibling.hidden = key !== "ArrowDown";
  box.ariaExpanded = !box.nextSibling.hidden;
}</script>`,
    findings: ["control-ignores-keys #mute", "control-ignores-keys #dragged"],
    operated: ["Press “Branch”", "Press “Volume”"],
  },
  "content on hover": {
    html: `<style>.tip, ul ul { display: none; position: absolute; top: 100%; background: #fff; width: 200px } li:hover ul { display: block; position: static }</style>
${tip("sound", `&:is(:hover, :focus) + .tip:not([hidden]), ${HOVERABLE}`)}
${tip("stubborn", "&:is(:hover, :focus) + .tip, & + .tip:hover")}
${tip("invalid", "&:is(:hover, :focus) + .tip, & + .tip:hover", 'aria-invalid="true"')}
${tip("shy", "&:is(:hover, :focus) + .tip:not([hidden])")}
${tip("mouse", `&:hover + .tip:not([hidden]), ${HOVERABLE}`)}
<div role="toolbar" aria-label="Text"><button>Bold</button>${tip("roving", `&:is(:hover, :focus) + .tip:not([hidden]), ${HOVERABLE}`, 'tabindex="-1"')}</div>
<style>.copy { opacity: 0 } .code:hover .copy, .copy:focus { opacity: 1 }</style><div class="code"><code tabindex="0">npm test</code> <button class="copy">Copy</button></div>
<ul><li id="parent"><a href="/loans">Loans</a><ul><li><a href="/loans/due">Due</a></li></ul></li></ul>
<script>onkeydown = ({ key }) => { if (key === "Escape") for (const tip of document.querySelectorAll(":is(:hover, :focus) + .tip, .tip:hover")) tip.hidden = true }</script>`,
    findings: [
      "hover-content-dismissible #stubborn",
      "hover-content-persistent #shy",
      "hover-only-content #mouse",
      "hover-only-content #parent?",
    ],
    operated: [
      "Hover over “sound”",
      "Hover over “invalid”",
      "Hover over “roving”",
      expect.stringMatching(/^Hover over “npm test/),
    ],
  },
  "forms and fields": {
    html: `${form("native", "", "")}
${form("sound", "note.textContent = 'Required'; field.setAttribute('aria-describedby', note.id); field.focus()")}
${form("red", "field.style.border = '2px solid red'")}${form("loose", "note.textContent = 'Required'")}
<p><select id="jump" aria-label="Branch" onchange="location = '/b.html'"><option>Quay<option>Hill</select></p>
<p>This will open the page. <select class="warns" aria-label="Room" onchange="location = '/c.html'"><option>Hall<option>Loft</select></p>
<p><select class="styled" aria-label="Day"><option>Monday<option>Friday</select><style>.styled, .styled::picker(select) { appearance: base-select }</style></p>
<p><input id="eager" aria-label="Street" onfocus="alert('Hello')"></p>
<p><input id="secret" type="password" aria-label="Password" onpaste="return false"></p>`,
    findings: [
      "error-not-described #red",
      "error-not-associated #loose",
      "status-message #loose_error",
      "form-change-of-context #jump",
      "context-change-on-focus #eager",
      "accessible-authentication #secret",
    ],
    operated: [
      "Press “Join native” with the form empty",
      "Press “Join sound” with the form empty",
      "Change “Day”",
    ],
  },
  "what moves by itself": {
    html: `<style>@keyframes go { to { transform: translateX(90px) } } @keyframes flash { to { background: red } } .go { animation: go 4s infinite }</style>
${slides("turning")}<hr><p id="ticker" class="go">Closed on Monday</p><a href="/app">Get it on Google Play</a>
<p class="go spinner">Loading</p><p id="clock">1</p><p id="blink">New</p><div id="flash" style="height:300px;animation:flash .1s infinite"></div>
<div style="overflow:hidden"><p id="stepped">Fines are due</p></div><p id="settles">Welcome</p>
<p id="scrolled" style="overflow:hidden;white-space:nowrap;width:90px">${"The lift is out of order. ".repeat(9)}</p>
<input id="q" aria-label="Title">
<script>let steps = 0;
setInterval(() => { stepped.style.translate = (++steps % 90) + "px"; scrolled.scrollLeft = 1 + steps % 90; if (steps < 50) settles.style.translate = steps + "px" }, 90);
setTimeout("location.reload()", 600000);
setInterval(() => { clock.textContent++; blink.style.opacity = +(blink.style.opacity === "0") }, 19000);
addEventListener("devicemotion", () => {}); onkeydown = (e) => e.key === "s" && q.focus()</script>`,
    findings: [
      ...["turning", "ticker", "blink", "stepped", "scrolled"].map(
        (id) => `pause-stop-hide #${id}`,
      ),
      "timed-redirect html",
      "flashing #flash?",
      "motion-actuation html?",
      "character-key-shortcut html",
    ],
  },
  "changes that are no response": {
    html: `<div style="overflow:hidden"><p id="crawl" style="white-space:nowrap"><b>Closed</b> <b>on Monday</b></p></div><p id="seconds">0</p>
<button onmousedown="this.replaceChildren('Ripple', document.createElement('span'))" class="ripples">Ripple</button>
<button onclick="setTimeout(() => (location = '/next.html'), 9000)">Finish</button>
<p><i style="cursor:pointer">Ornament</i></p><style>.ripples span { display: inline-block; padding: 4px }</style>
<script>onkeydown = () => {};
setTimeout(() => location.reload(), 21 * 3600000);
let frames = 0;
requestAnimationFrame(function draw() {
  crawl.style.translate = -((seconds.textContent = ++frames) % 7) * 20 + "px";
  requestAnimationFrame(draw);
})</script>`,
    findings: ["pause-stop-hide #crawl"],
    operated: ["Press “Ripple”"],
  },
  "what can be paused": {
    html: `${slides("near")}<button>Pause</button><hr><hr>${slides("far")}<p>We move on in <b id="seconds">50</b> seconds.</p>
<script>setInterval(() => --seconds.textContent || (location = "/next.html"), 1000);
onkeydown = (e) => e.key === "s" && e.ctrlKey && far.remove()</script>`,
    findings: ["pause-stop-hide #far?", "timed-redirect html?"],
    operated: ["Press “Pause”"],
  },
};

const pathOf = (name: string) => `/${name.replaceAll(" ", "-")}`;

describe("the probes", () => {
  let scanned: Awaited<ReturnType<typeof scanSite>>;
  beforeAll(async () => {
    const pages = Object.entries(PAGES).map(([name, { html }]) => [pathOf(name), page(html)]);
    const refreshes = (_, response) =>
      response.writeHead(200, { "content-type": "text/html", refresh: "900" }).end(page(""));
    scanned = await scanSite(
      { ...Object.fromEntries(pages), "/header": refreshes },
      { checks: ["interact"] },
    );
  }, 300_000);

  const ours = (name: string) =>
    scanned
      .findingsAt(pathOf(name))
      .filter(({ engines }) => engines.some(({ engine }) => engine === "quorum"));

  test.each(Object.entries(PAGES))("%s", (name, { findings, operated = [] }) => {
    const { checks, coverage } = scanned.pageAt(pathOf(name));
    expect(checks.interact).toMatchObject({ status: "ok" });
    const found = ours(name).map(({ rule, html, outcome }) => {
      const [, tag, id] = /^<([\w-]+)(?:[^>]*? id="([^"]+)")?/.exec(html) ?? [];
      return `${rule} ${id ? `#${id}` : tag}${outcome === "cantTell" ? "?" : ""}`;
    });
    expect(found.sort()).toEqual(findings.sort());
    expect((coverage.states ?? []).map(({ steps }) => steps[0])).toEqual(
      expect.arrayContaining(operated),
    );
  });

  test("a Refresh header is a time limit", () => {
    expect(ours("header")).toMatchObject([{ rule: "timed-redirect", outcome: "failed" }]);
  });

  test.each([
    ["dialogs", "focus-lost", ["Press “lossy”", "Press “Close”"]],
    ["dialogs", "dialog-focus-escapes", ["Press “leaky”", "Move focus to “Close”", "Press Tab"]],
    ["content on hover", "hover-content-dismissible", ["Hover over “stubborn”", "Press Escape"]],
    ["disclosures", "button-keys", ["Move focus to “enter”", "Press Space"]],
    ["what moves by itself", "character-key-shortcut", ["Type “s” while nothing has focus"]],
  ])("in %s, the steps of %s are enough to see it", (name, rule, steps) => {
    expect(ours(name).find((finding) => finding.rule === rule)?.state?.steps).toEqual(steps);
  });
});

test("what a control opens is audited, with its steps and a picture", async () => {
  const image = `<img src="${PIXEL}" width="40" height="40">`;
  const html =
    page(`<a href="/branches">Branches</a> <button ${COLLAPSED} onclick="${TOGGLE}">Branches</button>
<div hidden>${image}<p style="color:#aaa">Quay</p></div><img src="${PIXEL}?rest" width="40" height="40">`);
  const { failuresAt, pageAt } = await scanSite(
    { "/": html },
    { checks: ["interact"], screenshots: true },
  );
  const steps = ["Press “Branches” at //button"];
  expect(
    failuresAt("/")
      .map(({ rule, state, screenshot }) => [rule, state?.steps, Boolean(screenshot)])
      .sort(),
  ).toEqual([
    ["color-contrast", steps, true],
    ["image-alt", undefined, true],
    ["image-alt", steps, true],
    ["state-not-exposed", steps, true],
  ]);
  expect(pageAt("/")?.coverage.states).toEqual([{ steps, viewport: "desktop", audited: true }]);
});

test("what a <details> opens is audited, however slowly it unfolds", async () => {
  const html =
    page(`<style>::details-content { height: 0; overflow: hidden; transition: height 60s steps(1) } [open]::details-content { height: 4em }</style>
<details><summary>Hours</summary><p style="color:#aaa">Closed on Mondays</p></details>`);
  const { failuresAt } = await scanSite({ "/": html }, { checks: ["interact"] });
  expect(failuresAt("/").map(({ rule, state }) => [rule, state?.steps])).toEqual([
    ["color-contrast", ["Press “Hours”"]],
  ]);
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
<a href="/ahead" onmouseenter="document.head.insertAdjacentHTML('beforeend', '<link rel=prefetch href=/api?ahead>')">Ahead</a>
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
  const left = coverage?.notOperated ?? [];
  expect(left.filter(({ path }) => !path).map(({ control }) => control)).toEqual([
    "“Delete”",
    "“Sign out”",
    "“Buy now”",
    "“Fine”",
  ]);
  expect(left).toContainEqual({
    control: "“Step 0”",
    reason: "Not followed, since the scan stopped the request POST /api",
    path: "/api",
  });
  expect(left.map(({ control }) => control)).not.toContain("“Ahead”");
  expect(seen).toEqual([]);
});
