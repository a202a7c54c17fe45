import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { loggingSite } from "../support/logging-site.ts";
import { page } from "../support/scanning.ts";
import { siteForTest } from "../support/sockets.ts";
import { startPool } from "../support/tabs.ts";

const POST = "fetch('/sent', { method: 'POST', body: 'x' })";
const SENDERS = {
  "a form": ["", "post.submit()"],
  "a form that uses GET": ["", "get.submit()"],
  "a form in a new window": ["", "post.target = '_blank'; post.submit()"],
  "a link": ["", "location = '/sent'"],
  "a frame": [
    "",
    "document.body.append(Object.assign(document.createElement('iframe'), { src: '/sent' }))",
  ],
  "a download": [
    "",
    "Object.assign(document.createElement('a'), { href: '/sent', download: 'a' }).click()",
  ],
  fetch: ["", POST],
  "a beacon": ["", "navigator.sendBeacon('/sent')"],
  "a pop-up": ["", "open('/sent')"],
  "an open socket": ["socket = new WebSocket('/socket')", "socket.send('x')"],
  "a new socket": ["", "new WebSocket('/sent')"],
  "a worker": ["worker = new Worker('/worker.js')", "worker.postMessage(0)"],
  "a shared worker, late": [
    "worker = new SharedWorker('/worker.js')",
    "worker.port.postMessage(700)",
  ],
  "a timer": ["", `setTimeout(() => ${POST}, 700)`],
  "leaving the page": ["", "onpagehide = () => navigator.sendBeacon('/sent')"],
  "a deferred request": ["", "window.fetchLater?.('/sent', { method: 'POST', body: 'x' })"],
};
const WORKER = `const send = ({ data }) => setTimeout(() => ${POST}, data);
  onmessage = send; onconnect = ({ ports }) => { ports[0].onmessage = send }`;
const FORMS =
  '<form id="post" method="post" action="/sent"></form><form id="get" action="/sent"></form>';

async function siteOf(files: Record<string, string>) {
  const site = await loggingSite(files);
  onTestFinished(site.close);
  return { ...site, sent: () => site.log.filter((line) => /\/sent|^MESSAGE/.test(line)) };
}

const run = async (tab, expression) => {
  const options = { expression, userGesture: true, awaitPromise: true, returnByValue: true };
  return (await tab.send("Runtime.evaluate", options)).result.value;
};

test("a page under lockdown sends nothing, by any means, even as it closes", async () => {
  const senders = Object.values(SENDERS);
  const pages = senders.map(([setUp], index) => [
    `/${index}`,
    page(`${FORMS}<script>${setUp}</script>`),
  ]);
  const site = await siteOf({ ...Object.fromEntries(pages), "/worker.js": WORKER });
  const { pool, load } = await startPool();
  const visit = (index: number, locked: boolean) =>
    pool.use(async (tab) => {
      await load(tab, `${site.origin}/${index}`);
      await run(
        tab,
        "window.socket?.readyState === 0 && new Promise((open) => { socket.onopen = open })",
      );
      if (!locked) tab.lockdown.lift();
      await run(tab, `${senders[index][1]}; 0`);
      await sleep(150);
    });
  for (const index of senders.keys()) await visit(index, true);
  await sleep(1000);
  expect(site.sent()).toEqual([]);

  for (const name of ["a beacon", "an open socket", "a worker"]) {
    await visit(Object.keys(SENDERS).indexOf(name), false);
  }
  await expect.poll(() => site.sent().length).toBe(3);
});

test("it gets the images that it displays, and a synchronous poll does not freeze it", async () => {
  const site = await siteOf({
    "/": page(`<img id="photo" alt="Hall" width="40" height="40"><p id="box">Hall</p><script>
      const poll = () => { const xhr = new XMLHttpRequest(); xhr.open("GET", "/queue", false); try { xhr.send() } catch {} };
      poll()</script>`),
  });
  const { pool, load } = await startPool();
  await pool.use(async (tab) => {
    await load(tab, `${site.origin}/`);
    await run(
      tab,
      `poll(); poll(); photo.srcset = "/photo?w=320 1x, /photo?w=640 2x";
      box.style.background = "url(/dark.svg)"; new Image().src = "/unseen.svg"; 0`,
    );
    await expect.poll(() => tab.lockdown.stopped.map(({ url }) => url).join()).toMatch(/unseen/);
    await expect
      .poll(() => site.log.filter((line) => !line.includes("favicon")).sort())
      .toEqual(["GET /", "GET /dark.svg", "GET /photo?w=320", "GET /queue"]);
  });
});

test("it can still load what it shows, with its cookies, and the tab is then reused", async () => {
  const site = await siteForTest({
    "/": page("<script>document.cookie = 'a=1'</script>"),
    "/moved.json": (_, response) => response.writeHead(302, { location: "/cookie.json" }).end(),
    "/cookie.json": ({ headers }, response) => response.end(headers.cookie),
  });
  const { pool, load } = await startPool();
  const first = await pool.use(async (tab) => {
    await load(tab, `${site.origin}/`);
    expect(await run(tab, "fetch('/moved.json').then((answer) => answer.text())")).toBe("a=1");
    await run(tab, `${POST}.catch(() => 0)`);
    expect(tab.lockdown.stopped).toContainEqual({
      kind: "request",
      method: "POST",
      url: `${site.origin}/sent`,
    });
    return tab;
  });
  await pool.use(async (tab) => {
    expect(tab).toBe(first);
    await load(tab, `${site.origin}/`);
    tab.lockdown.lift();
    await run(tab, `${POST}.then(() => 0)`);
  });
  expect(site.requests.filter((path) => path === "/sent")).toHaveLength(1);
});
