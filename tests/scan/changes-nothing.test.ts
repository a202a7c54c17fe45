import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { CHECK_IDS } from "../../src/model/vocabulary.ts";
import { loggingSite } from "../support/logging-site.ts";
import { byPath, page, scanUrls } from "../support/scanning.ts";

/** Each way of sending that leaves the page as it is. `to` is the address. */
const WAYS = {
  get: "fetch(to)",
  data: "fetch(to + '.json?id=7')",
  post: "fetch(to + '.json', { method: 'POST', body: 'x', keepalive: true })",
  xhr: "const xhr = new XMLHttpRequest(); xhr.open('PUT', to); xhr.send()",
  beacon: "navigator.sendBeacon(to)",
  image: "new Image().src = to + '.gif'",
  pixel: "add('img', { src: to + '.gif', width: 1, height: 1, alt: '' })",
  hidden: "add('img', { src: to + '.gif', hidden: true })",
  script: "add('script', { src: to + '?callback=x' })",
  style: "add('link', { rel: 'stylesheet', href: to })",
  font: "new FontFace('x', 'url(' + to + ')').load()",
  prefetch: "add('link', { rel: 'prefetch', href: to })",
  audio: "new Audio(to)",
  frame: "add('iframe', { src: to, hidden: true })",
  form: "add('form', { action: to, method: 'post', target: add('iframe', { name: to, hidden: true }).name }).submit()",
  stream: "const stream = new EventSource(to); stream.onerror = () => stream.close()",
  socket: "new WebSocket(to)",
  message: "socket.readyState ? socket.send(to) : (socket.onopen = () => socket.send(to))",
  worker: "worker.postMessage(to)",
  timer: "setTimeout(() => fetch(to), 300)",
};
const EVENTS =
  "keydown focusin focusout click pointerdown mouseover input change submit resize pagehide visibilitychange beforeunload";
const SENDER = `const socket = new WebSocket("/load/open"), worker = new Worker("/worker.js");
const add = (tag, more) => document.body.appendChild(Object.assign(document.createElement(tag), more));
const ways = { ${Object.entries(WAYS).map(([name, code]) => `${name}(to) { ${code} }`)} };
const send = (folder) => { for (const name in ways) ways[name](folder + name) };
send("/load/");
for (const type of "${EVENTS}".split(" ")) addEventListener(type, () => send("/act/" + type + "/"), { once: true });`;

const inLanguage = (lang: string, body: string) => page(body).replace('"en"', `"${lang}"`);
const menu = (name: string, load: string) =>
  `<p><button class="${name}" aria-expanded="false" onclick="toggle(this, () => ${load})">${name}</button><span></span></p>`;
/** Accepting loads a plain script, which the network would let out. */
const consentBar = (lang: string, style: string, text: string, accept: string) =>
  inLanguage(lang, "").replace(
    "<main>",
    `<div style="${style}"><p>${text}</p><button onclick="import('/act/tracker.js')">${accept}</button></div><main>`,
  );
const FAULT = `<a href="/hall">The hall and its rooms</a> <img id="late" src="/hall.svg" width="40" height="40">`;

const PAGES = {
  "/ways": inLanguage(
    "eu",
    `<button>Ezabatu</button> <label>Izena <input onchange="0"></label>
    <form method="post" action="/act/form"><label>Oharra <textarea name="a"></textarea></label><button>Bidali</button></form>
    <button class="a" onclick="location = '/act/leave'">Irten</button>
    <button class="b" onclick="window.open('/act/window')">Ireki</button>
    <script src="/sender.js"></script>`,
  ),
  "/notice":
    page(`<p>You have three unread letters.</p><dialog id="notice"><p>A letter has come.</p>
    <button onclick="fetch('/act/seen?id=7'); notice.close()">Close</button></dialog><script>notice.showModal()</script>`),
  "/consent":
    page(`<p>The hall opens at nine on weekdays.</p><dialog id="ask"><p>We use cookies for analytics.</p>
    <button onclick="fetch('/act/accept')">Accept all</button>
    <button onclick="fetch('/declined', { method: 'POST' }); ask.close()">Reject all</button></dialog>
    <script>ask.showModal(); onresize = () => setTimeout(() => fetch('/act/size'), 500)</script>`),
  "/et": consentBar(
    "et",
    "position: fixed; bottom: 0",
    "Kasutame küpsiseid, et pakkuda paremat teenust.",
    "Nõustun",
  ),
  "/ja": consentBar("ja", "", "当サイトでは利便性向上のためクッキーを使用します。", "承諾する"),
  "/menus": page(`${menu("Code", "import('/menu.js?v=2').then((module) => module.default)")}
    ${menu("Data", "fetch('/menu.json').then((answer) => answer.json())")}
    ${menu("Allowed", "fetch('/api/menu?of=hall').then((answer) => answer.json())")}
    ${menu("Stopped", "fetch('/api/other?of=hall').then((answer) => answer.json())")}
    <p><button onclick="new Image().src = '/act/forget?id=7'">Forget</button></p>
    <script>async function toggle(button, load) {
      const opens = button.ariaExpanded === "false";
      button.nextSibling.innerHTML = opens ? (await load()).replace("late", button.className) : "";
      button.ariaExpanded = opens;
    }</script>`),
  "/styled": page(
    '<p class="faint">Closed on Sundays.</p>',
    '<link rel="stylesheet" href="/load/theme.css?for=hall">',
  ),
  "/poll": page(`<p id="queue">You are number 4.</p><script>
    const poll = () => fetch("/load/queue").catch(() => { queue.innerHTML = '${FAULT}' }); poll(); setInterval(poll, 300)</script>`),
};
const FILES = {
  "/load/theme.css": "\n.faint { color: #bbb }",
  "/sender.js": SENDER,
  "/worker.js": "onmessage = ({ data }) => fetch(data, { method: 'POST' })",
  "/menu.js": `export default '${FAULT}'`,
  "/menu.json": JSON.stringify(FAULT),
  "/api/menu": JSON.stringify(FAULT),
  "/hall.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
};

describe.each([
  ["as a visitor", undefined],
  ["signed in", "staff"],
])("a scan with every check, %s", (_, profile) => {
  let log: string[];
  let scanned: ReturnType<typeof byPath>;

  beforeAll(async () => {
    const site = await loggingSite({ ...PAGES, ...FILES });
    const staff = { origins: [site.origin], headers: { "x-token": "a-made-up-token" } };
    const { report } = await scanUrls(
      Object.keys(PAGES).map((path) => site.origin + path),
      {
        // QualWeb moves the focus and resizes the window.
        engines: ["axe", "qualweb"],
        checks: [...CHECK_IDS],
        profile,
        settings: { profiles: { staff }, allowRequests: ["/api/menu"] },
      },
    );
    await sleep(500);
    site.close();
    log = site.log;
    scanned = byPath(report, site.origin);
  }, 240_000);

  test("lets the page send in every way while it loads", () => {
    const silent = Object.keys(WAYS).filter((way) => !log.join().includes(`/load/${way}`));
    expect(silent).toEqual([]);
  });

  test("then lets out only files, allowed paths and a refusal of consent", () => {
    const ofLoading = / \/(load\/|favicon\.ico|sender\.js|worker\.js)/;
    const later = log.filter((line) => !ofLoading.test(line) && !(line.split(" ")[1] in PAGES));
    expect([...new Set(later)].sort()).toEqual([
      "GET /api/menu?of=hall",
      "GET /hall.svg",
      "GET /menu.js?v=2",
      "GET /menu.json",
      "POST /declined",
    ]);
  });

  test("has used every page to its end", () => {
    for (const path of Object.keys(PAGES)) {
      const { keyboard, reflow, interact } = scanned.pageAt(path).checks;
      for (const { status, error } of [keyboard, reflow, interact])
        expect(status, `${path}: ${error}`).toBe("ok");
    }
    for (const path of ["/notice", "/consent"])
      expect(scanned.pageAt(path).coverage.dialog).toBe("dismissed");
  });

  test("audits the menus whose content may load", () => {
    const steps = scanned.failuresAt("/menus", "image-alt").flatMap(({ state }) => state.steps);
    expect(steps.sort()).toEqual(["Press “Allowed”", "Press “Code”", "Press “Data”"]);
  });

  test("names the request of a notice that it closed", () => {
    expect(scanned.pageAt("/notice").coverage.notOperated).toMatchObject([{ path: "/act/seen" }]);
  });

  test("traces a colour to its line, without asking for the stylesheet again", () => {
    const [finding] = scanned.failuresAt("/styled", "color-contrast");
    expect(finding.declaration).toMatchObject({ value: "#bbb", line: 2 });
    expect(log.filter((line) => line.includes("theme.css"))).toHaveLength(1);
  });

  test("lists a control whose request it stopped, with the path to allow", () => {
    expect(scanned.pageAt("/menus").coverage.notOperated).toMatchObject([
      { control: "“Forget”", path: "/act/forget" },
      { path: "/api/other", reason: expect.stringContaining("allowRequests") },
    ]);
  });

  test("does not make a page that polls show its error", () => {
    expect(scanned.failuresAt("/poll")).toEqual([]);
  });
});

test("a journey sends what its steps ask, and its audits send nothing", async () => {
  const site = await loggingSite({
    "/": page(`<button onclick="fetch('/step', { method: 'POST' })">Next</button><p id="state"></p>
      <p aria-hidden="true"><button id="behind">Help</button></p><script>
      let focused = false;
      behind.onfocus = () => { focused = true; setTimeout(() => fetch("/act/focus"), 300) };
      const poll = () => fetch("/queue").then(() => { if (focused) state.textContent = "Ready" });
      poll(); setInterval(poll, 300)</script>`),
  });
  const steps = [
    `go to ${site.origin}/`,
    'audit "Start"',
    'wait for "Ready"',
    'click "Next"',
    'audit "End"',
  ];
  const { report } = await scanUrls([], {
    engines: ["axe", "qualweb"],
    journeys: [{ name: "apply", steps }],
  });
  site.close();
  expect(report.pages.map(({ status }) => status)).toEqual(["scanned", "scanned"]);
  expect(site.log.filter((line) => /act|step/.test(line))).toEqual(["POST /step"]);
});
