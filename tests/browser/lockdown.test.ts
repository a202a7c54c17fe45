import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { page } from "../support/scanning.ts";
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

/** It records all that reaches it, the messages of sockets too. */
async function recordingSite(pages: Record<string, string>) {
  const received: string[] = [];
  const server = createServer((request, response) => {
    const { method, url = "", headers } = request;
    if (url.startsWith("/sent")) received.push(`${method} from ${headers.referer}`);
    if (url === "/moved.json")
      return void response.writeHead(302, { location: "/cookie.json" }).end();
    response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html");
    response.end(url === "/cookie.json" ? headers.cookie : (pages[url] ?? ""));
  });
  server.on("upgrade", ({ url, headers }, socket) => {
    if (url === "/sent") received.push("a new socket");
    const key = `${headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
    const accept = createHash("sha1").update(key).digest("base64");
    socket.write(`HTTP/1.1 101 OK\r\nupgrade: websocket\r\nconnection: upgrade\r\n`);
    socket.write(`sec-websocket-accept: ${accept}\r\n\r\n`);
    socket.on("data", ([kind]) => kind === 0x81 && received.push("a message"));
    socket.on("error", () => undefined).unref();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, received };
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
  const site = await recordingSite({ ...Object.fromEntries(pages), "/worker.js": WORKER });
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
  expect(site.received).toEqual([]);

  for (const name of ["a beacon", "an open socket", "a worker"]) {
    await visit(Object.keys(SENDERS).indexOf(name), false);
  }
  await expect.poll(() => site.received.length).toBe(3);
});

test("it can still load what it shows, with its cookies, and the tab is then reused", async () => {
  const site = await recordingSite({ "/": page("<script>document.cookie = 'a=1'</script>") });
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
  expect(site.received).toHaveLength(1);
});
