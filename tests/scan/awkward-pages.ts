import type { RequestListener } from "node:http";
import { expect } from "vitest";
import { PIXEL, page } from "../support/scanning.ts";

/** The one defect that the real content of every healthy page has. */
const DEFECT = `<img id="map" src="${PIXEL}" width="80" height="80">`;
const CONTENT = `<p>The library is open from nine to five on every weekday.</p>${DEFECT}`;
const ADD = `document.querySelector("main").insertAdjacentHTML("beforeend", '${DEFECT}')`;
const FAR_DOWN = '<div style="height:9000px"></div>';

const scripted = (script: string, body = "<p>Welcome.</p>") =>
  page(`${body}<script>${script}</script>`);

const answer =
  (status: number, headers = {}, body: string | Buffer = page(CONTENT)): RequestListener =>
  (_, response) =>
    void response.writeHead(status, { "content-type": "text/html", ...headers }).end(body);

const slowly =
  (ms: number, listener: RequestListener): RequestListener =>
  (request, response) =>
    void setTimeout(listener, ms, request, response);

function atFirst(first: RequestListener): RequestListener {
  let calls = 0;
  return (request, response) => (calls++ === 0 ? first : answer(200))(request, response);
}

const modal = (controls: string) =>
  page(`${CONTENT}<dialog aria-label="Cookies"><img id="cookie" src="${PIXEL}">${controls}</dialog>
    <script>const dialog = document.querySelector("dialog"); dialog.showModal();
      dialog.onkeydown = (event) => event.preventDefault()</script>`);
const ACCEPT = `<button onclick="fetch('/accepted.txt'); dialog.close()">Accept all cookies</button>`;

const SENDS = `onclick="fetch('/accepted.txt', { method: 'POST' })"`;
const CLOSE = '<button onclick="dialog.close()">Close</button>';
const notice = (text: string) =>
  page(`${CONTENT}<dialog aria-label="Notice">${text}</dialog>
    <script>const dialog = document.querySelector("dialog"); dialog.showModal();
      dialog.onkeydown = (event) => event.preventDefault()</script>`);
const DISMISSED = { coverage: { dialog: "dismissed" } };

const frameOver = (file: string, position = "fixed") =>
  page(`${CONTENT}<iframe title="Message" src="${file}"
    style="position:${position};inset:0;width:100%;height:100%;border:0"></iframe>
    <script>onmessage = () => document.querySelector("iframe").remove()</script>`);
const consentFrame = (more: string) =>
  page(`<p>This site uses cookies.</p><button ${SENDS}>Accept</button> ${more}`);

const inScroller = (script: string) =>
  scripted(
    script,
    `<div id="box" tabindex="0" role="region" aria-label="Rules" style="height:90vh;overflow:auto">
      ${FAR_DOWN}<p id="end">End</p></div>`,
  );

const inEncoding = (charset: string, hex: string) =>
  answer(
    200,
    {},
    Buffer.concat(
      page(CONTENT)
        .replace("utf-8", charset)
        .split("Opening hours")
        .flatMap((part, index) => [Buffer.from(index ? hex : "", "hex"), Buffer.from(part)]),
    ),
  );

interface Case {
  serves: string | RequestListener;
  /** By default the page is `scanned`, and its one failure is the image `#map`. */
  gets?: object;
  failures?: string[];
}

const problem = (status: string, code: string, serves: Case["serves"], more = {}): Case => ({
  serves,
  gets: { status, code, ...more },
  failures: [],
});

export const HELPERS = {
  "/data.txt": slowly(1200, answer(200, {}, "ready")),
  "/target.html": page(CONTENT),
  "/moved.html": page(CONTENT),
  "/elsewhere.html": page("<button></button>"),
  "/never.txt": () => undefined,
  "/file.zip": answer(200, { "content-type": "application/zip" }, "PK"),
  "/login.html": `<!doctype html><title>Sign in</title><form><input name="user"><input type="password"></form>`,
  "/consent.html": consentFrame(`<button onclick="parent.postMessage(0, '*')">Reject</button>`),
  "/consent-only-yes.html": consentFrame(""),
  "/map.html": page("<p>The map.</p>"),
  "/locked.txt": answer(401, { "www-authenticate": 'Basic realm="Staff"' }, ""),
  "/lazy.html": `<!doctype html>${DEFECT}`,
};

export const CASES: Record<string, Case> = {
  "/healthy": { serves: page(CONTENT), gets: { httpStatus: 200, title: "Opening hours" } },
  "/renders-after-a-timer": { serves: scripted(`setTimeout(() => ${ADD}, 1500)`) },
  "/renders-after-a-request": { serves: scripted(`fetch("/data.txt").then(() => ${ADD})`) },
  "/says-that-it-is-loading": {
    serves: `<!doctype html><html lang="en"><title>App</title><main>Loading…</main>
      <script>const timer = setInterval(() => { clearInterval(timer); ${ADD} }, 1500)</script>`,
  },
  "/polls-for-ever": {
    serves: scripted(
      `fetch("/never.txt"); setInterval(() => { fetch("/tick.txt"); clock.textContent = Date.now() }, 100)`,
      `${CONTENT}<p id="clock"></p>`,
    ),
  },
  "/redirects-by-script": {
    serves: scripted(`onload = () => setTimeout(() => location.replace("/target.html"), 300)`),
    gets: { finalUrl: expect.stringMatching(/target.html$/) },
  },
  "/app#/hours": { serves: scripted(`if (location.hash === "#/hours") ${ADD}`) },
  "/lazy-frame": {
    serves: page(`${FAR_DOWN}<iframe title="Map" loading="lazy" src="/lazy.html"></iframe>`),
    failures: ['image-alt iframe[src="/lazy.html"] >>frame>> img#map'],
  },
  "/renders-on-scroll": {
    serves: scripted(
      `new IntersectionObserver(([e], self) => { if (e.isIntersecting) { self.disconnect(); ${ADD} } }).observe(end)`,
      `${FAR_DOWN}<p id="end">End</p>`,
    ),
  },
  "/fades-out-after-scrolling": {
    serves: scripted(
      `let fade; addEventListener("scroll", () => {
        clearInterval(fade); back.hidden = false;
        const end = Date.now() + 1500;
        fade = setInterval(() => {
          back.style.opacity = (end - Date.now()) / 1500;
          if (Date.now() > end) { back.hidden = true; clearInterval(fade) }
        }, 15);
      })`,
      `${CONTENT}${FAR_DOWN}<a id="back" href="#top" hidden></a>`,
    ),
  },
  "/fades-in": {
    serves: page(
      `${CONTENT}<p style="animation: fade 8s both">Fading in.</p>`,
      "<style>@keyframes fade { from { opacity: 0.1 } 95% { opacity: 0.2 } to { opacity: 1 } }</style>",
    ),
  },
  "/has-an-image-that-hangs": {
    serves: page(`${CONTENT}<img src="/never.txt" alt="The reading room">`),
    gets: { coverage: { notes: [expect.stringContaining("still loading")] } },
  },
  "/refreshes-soon": {
    serves: page(CONTENT, '<meta http-equiv="refresh" content="1; url=/elsewhere.html">'),
    failures: ["image-alt img#map", expect.stringMatching(/^meta-refresh /)],
  },
  "/refreshes-at-once": {
    serves: page(CONTENT, '<meta http-equiv="refresh" content="0; url=/elsewhere.html">'),
    gets: { coverage: { notes: [expect.stringContaining("/elsewhere.html")] } },
  },
  "/shift-jis": { serves: inEncoding("shift_jis", "907d8f918ad9"), gets: { title: "図書館" } },
  "/hebrew": { serves: inEncoding("windows-1255", "f9ece5ed"), gets: { title: "שלום" } },
  "/interrupts": {
    serves: scripted(
      `alert("Hi"); confirm("Sure?"); prompt("Name?"); open("/elsewhere.html");
       onbeforeunload = () => "Stay"; onload = () => { location.href = "/file.zip" }`,
      CONTENT,
    ),
  },
  "/consent-with-a-way-out": {
    serves: modal(`${ACCEPT}<button onclick="dialog.close()">Reject all</button>`),
    gets: { coverage: { dialog: "dismissed" } },
    failures: ["image-alt img#cookie", "image-alt img#map"],
  },
  "/consent-in-plain-divs": {
    serves: page(`${CONTENT}<div id="veil" style="position:fixed;inset:0;background:#fff">
      ${ACCEPT}<button onclick="veil.remove()">Alle ablehnen</button></div>`),
    gets: { coverage: { dialog: "dismissed" } },
  },
  "/consent-without-a-way-out": {
    serves: modal(
      `${ACCEPT}<button onclick="fetch('/accepted.txt')">Reject and subscribe</button>`,
    ),
    gets: { status: "partial", code: "covered", coverage: { dialog: "covering" } },
    failures: ["image-alt img#cookie"],
  },
  "/consent-in-a-bare-frame": { serves: frameOver("/consent.html"), gets: DISMISSED },
  "/consent-in-an-absolute-frame": {
    serves: frameOver("/consent.html", "absolute"),
    gets: DISMISSED,
  },
  "/consent-frame-without-a-way-out": problem(
    "partial",
    "covered",
    frameOver("/consent-only-yes.html"),
  ),
  "/frame-behind-the-text": {
    serves: frameOver("/map.html").replace(
      "</head>",
      "<style>h1, p { position: relative; z-index: 1; width: fit-content; margin-left: 20% }</style>",
    ),
  },
  "/offer-that-can-be-declined": {
    serves: notice(`<p>We would like to hire you. <a href="/c">Cookie policy</a></p>
      <button onclick="fetch('/accepted.txt')">Decline</button>
      <a href="#bins" onclick="fetch('/accepted.txt')">Refuse collections</a> ${CLOSE}`),
    gets: DISMISSED,
  },
  "/offer-beside-a-word-on-cookies": {
    serves: notice(`<p>We use cookies.</p>
      <button onclick="fetch('/accepted.txt')">Decline job offer</button> ${CLOSE}`),
    gets: DISMISSED,
  },
  "/no-thanks-that-sends": {
    serves: notice(`<p>Take the plot?</p><button
      onclick="fetch('/accepted.txt', { method: 'POST' }); dialog.close()">No thanks</button>`),
    gets: DISMISSED,
  },
  "/renders-on-scrolling-a-container": {
    serves: inScroller(
      `new IntersectionObserver(([e], self) => { if (e.isIntersecting) { self.disconnect(); ${ADD} } }).observe(end)`,
    ),
  },
  "/renders-from-an-onscroll-handler": {
    serves: inScroller(
      `box.onscroll = () => { if (box.scrollTop > 8000) { box.onscroll = null; ${ADD} } }`,
    ),
  },
  "/files-that-ask-for-a-password": {
    serves: page(
      `<script src="/locked.txt"></script>${CONTENT}<img src="/locked.txt?2" alt="Staff">`,
    ),
    gets: { coverage: { notes: [], failedFiles: [{ kind: "script", reason: "HTTP 401" }] } },
  },
  "/one-more-step": {
    serves: page(`<p>Confirm your address.</p>${DEFECT}`).replaceAll(
      "Opening hours",
      "One more step",
    ),
  },
  "/newsletter-with-a-captcha": {
    serves: page(`${DEFECT}<label>Email <input type="email"></label><p>Confirm you are human.</p>`),
  },
  "/cookie-banner": {
    serves: page(
      `${CONTENT}<div role="dialog" aria-label="Cookies" style="position:fixed;bottom:0">${ACCEPT}</div>`,
    ),
  },
  "/fixed-application-shell": {
    serves: page(CONTENT).replace(
      "<main>",
      '<main style="position:fixed;inset:0"><button>Menu</button>',
    ),
  },
  "/contact-form-with-a-captcha": {
    serves: page(`${CONTENT}<label>Name <input></label><label>Message <textarea></textarea></label>
      <div class="g-recaptcha">Please verify you are human.</div>`),
  },
  "/sign-in": { serves: page(`${CONTENT}<label>Password <input type="password"></label>`) },
  "/busy-at-first": { serves: atFirst(answer(503)) },
  "/drops-the-connection-at-first": { serves: atFirst((request) => void request.socket.destroy()) },
  "/moved": { serves: answer(301, { location: "/moved.html" }) },

  "/moved-too": problem("skipped", "duplicate", answer(302, { location: "/moved.html" })),
  "/gone": problem("failed", "not-found", answer(404), { httpStatus: 404 }),
  "/gone-without-a-word": problem("failed", "not-found", answer(410, {}, ""), { httpStatus: 410 }),
  "/bad-request": problem("failed", "http-error", answer(400)),
  "/broken": problem("failed", "server-error", answer(500), { httpStatus: 500 }),
  "/forbidden": problem("blocked", "forbidden", answer(403)),
  "/password": problem("blocked", "sign-in", answer(401, { "www-authenticate": "Basic" })),
  "/members": problem("blocked", "sign-in", answer(302, { location: "/login.html?next=members" })),
  "/challenge": problem("blocked", "bot-challenge", answer(403, { "cf-mitigated": "challenge" })),
  "/challenge-served-as-200": problem(
    "blocked",
    "bot-challenge",
    "<title>Just a moment...</title><p>Verifying you are human. This may take a few seconds.",
  ),
  "/challenge-with-a-common-title": problem(
    "blocked",
    "bot-challenge",
    answer(403, {}, "<title>One more step</title><p>Please wait."),
  ),
  "/loop": problem("failed", "redirect-loop", answer(302, { location: "/loop" })),
  "/loop-by-script": problem("failed", "redirect-loop", scripted("location.reload()")),
  "/to-a-private-address": problem(
    "blocked",
    "address-refused",
    answer(302, { location: "http://127.0.0.2/" }),
  ),
  "/pdf": problem(
    "failed",
    "document-broken",
    answer(200, { "content-type": "application/pdf" }, "%PDF-1.7"),
  ),
  "/json": problem("failed", "not-html", answer(200, { "content-type": "application/json" }, "{}")),
  "/no-content": problem("failed", "empty-page", answer(204, {}, "")),
  "/never-renders": problem("failed", "empty-page", '<div id="app"></div><script>throw 1</script>'),
  "/drops-the-connection": problem(
    "failed",
    "connection-error",
    (request) => void request.socket.destroy(),
  ),
};

/** These end only when their time is up. */
export const ENDLESS: Record<string, Case> = {
  "/endless-script": problem("failed", "unresponsive", scripted("for (;;);")),
  "/endless-script-after-load": problem(
    "failed",
    "unresponsive",
    scripted("onload = () => setTimeout(() => { for (;;); })"),
  ),
  "/never-answers": problem("failed", "load-timeout", () => undefined),
  "/endless-response": problem("failed", "load-timeout", (_, response) => {
    response.writeHead(200, { "content-type": "text/html" });
    const timer = setInterval(() => response.write("<p>More".padEnd(1024)), 100);
    response.on("close", () => clearInterval(timer));
  }),
  "/endless-fast-response": problem("failed", "too-large", (_, response) => {
    const more = () => response.write(`<!--${" ".repeat(1e6)}-->`);
    response.writeHead(200, { "content-type": "text/html" }).on("drain", more);
    more();
  }),
};
