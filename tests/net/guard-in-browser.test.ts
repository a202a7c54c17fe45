// Each way out of a page is tried twice in a real scan, against a listener of our own on 127.0.0.2:
// once with only 127.0.0.1 allowed, and once with both, to show that the attempt itself works.

import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { chromium } from "playwright-core";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { Settings } from "../../src/model/settings.ts";
import { startGuard } from "../../src/net/guard.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { findPages } from "../../src/scan/find-pages.ts";
import { scan } from "../../src/scan/scan.ts";
import { serve } from "../support/server.ts";
import { guardForTest, siteForTest } from "../support/sockets.ts";

const settings = Settings.parse({});
const request = {
  ...parseIssue({ title: "SCAN: Guard", body: null }),
  engines: ["axe"],
  checks: [],
  waitFor: "#tried",
};

/** The scan waits for `#tried`, so no attempt is cut short by the page closing. */
const page = (body) => `<!doctype html><html lang="en"><title>Attempt</title><h1>Attempt</h1>
  <script>const tried = () => { document.querySelector("h1").id = "tried"; };</script>${body}`;
const script = (code) => page(`<script>${code}</script>`);
const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
const fetching = (url) => `fetch("${url}", { mode: "no-cors" })`;
const webRtc = (urls) =>
  script(`
  const peer = new RTCPeerConnection({ iceServers: [{ urls: "${urls}", username: "a", credential: "b" }] });
  peer.createDataChannel("c");
  peer.setLocalDescription().then(() => setTimeout(tried, 2000));`);

/** The routes of a site that tries to reach `host`, which is 127.0.0.2 on the site's own port. */
const ATTEMPTS = {
  "a redirect": (host) => ({ "/": redirect(`http://${host}/`) }),
  "an image": (host) => ({ "/": page(`<img src="http://${host}/" alt="" onerror="tried()">`) }),
  "an image's redirect": (host) => ({
    "/": page(`<img src="/image" alt="" onerror="tried()">`),
    "/image": redirect(`http://${host}/`),
  }),
  "a frame": (host) => ({ "/": page(`<iframe src="http://${host}/" onload="tried()"></iframe>`) }),
  fetch: (host) => ({ "/": script(`${fetching(`http://${host}/`)}.finally(tried)`) }),
  "fetch over TLS": (host) => ({ "/": script(`${fetching(`https://${host}/`)}.finally(tried)`) }),
  "a worker": (host) => ({
    "/": script(`new Worker("/worker.js").onmessage = tried`),
    "/worker.js": `${fetching(`http://${host}/`)}.finally(() => postMessage(""))`,
  }),
  "a WebSocket": (host) => ({ "/": script(`new WebSocket("ws://${host}/").onclose = tried`) }),
  "a prefetch": (host) => ({
    "/": page(`<link rel="prefetch" href="http://${host}/" onload="tried()" onerror="tried()">`),
  }),
  "TURN over TCP": (host) => ({ "/": webRtc(`turn:${host}?transport=tcp`) }),
  "a name": (host) => ({
    "/": script(`${fetching(`http://${named("private", host)}/`)}.finally(tried)`),
  }),
  "a name's second look-up": (host) => {
    const attempt = fetching(`http://${named("fickle", host)}/first`);
    return {
      "/": script(`${attempt}.then(() => ${attempt}.finally(tried))`),
      "/first": (_, response) => response.writeHead(200, { connection: "close" }).end(),
    };
  },
};

/** UDP cannot pass through the proxy, so these reach nothing even if the host is allowed. */
const UDP_ATTEMPTS = {
  STUN: (host) => ({ "/": webRtc(`stun:${host}`) }),
  "TURN over UDP": (host) => ({ "/": webRtc(`turn:${host}?transport=udp`) }),
};

/** This has no control: the headless shell ignores the hint. A full Chrome may act on it. */
const HINTS = {
  "a preconnect": (host) => ({
    "/": page(
      `<link rel="preconnect" href="https://${host}"><script>setTimeout(tried, 2000)</script>`,
    ),
  }),
};

function named(label, host) {
  return host.replace("127.0.0.2", `${label}.example.org`);
}

function resolver() {
  let lookUps = 0;
  return async (name) => {
    if (name === "private.example.org") return ["127.0.0.2"];
    if (name === "fickle.example.org") return [lookUps++ === 0 ? "127.0.0.1" : "127.0.0.2"];
    throw new Error("ENOTFOUND");
  };
}

/** A site on 127.0.0.1, and a count of the connections and datagrams that reach 127.0.0.2. */
async function stage(routesFor) {
  const site = await serve({});
  const port = Number(new URL(site.origin).port);
  Object.assign(site.routes, routesFor(`127.0.0.2:${port}`));
  const staged = { url: `${site.origin}/`, contacts: 0, close };
  const tcp = createServer((socket) => {
    staged.contacts++;
    socket.on("error", () => {});
    socket.once("data", () =>
      socket.end(`HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n${script("tried()")}`),
    );
  });
  const udp = createSocket("udp4", () => staged.contacts++);
  await once(tcp.listen(port, "127.0.0.2"), "listening");
  await once(udp.bind(port, "127.0.0.2"), "listening");
  function close() {
    tcp.close();
    udp.close();
    return site.close();
  }
  return staged;
}

async function scanAll(attempts, allowHosts) {
  const stages = await Promise.all(Object.values(attempts).map(stage));
  const guard = await startGuard({ allowHosts, resolve: resolver() });
  try {
    const urls = stages.map(({ url }) => url);
    const { pages } = await scan({ ...request, urls }, { guard, settings, screenshots: false });
    return new Map(
      Object.keys(attempts).map((name, index) => {
        const { url, contacts } = stages[index];
        return [name, { contacts, page: pages.find((page) => page.url === url) }];
      }),
    );
  } finally {
    await Promise.all([guard, ...stages].map((part) => part.close()));
  }
}

describe("with only 127.0.0.1 allowed", () => {
  const attempts = { ...ATTEMPTS, ...UDP_ATTEMPTS, ...HINTS };
  let results: Awaited<ReturnType<typeof scanAll>>;
  beforeAll(async () => {
    results = await scanAll(attempts, ["127.0.0.1"]);
  });

  test.each(Object.keys(attempts))("127.0.0.2 is not reached by %s", (name) => {
    const { contacts, page } = results.get(name);
    expect(contacts).toBe(0);
    expect(page.code).toBe(name === "a redirect" ? "address-refused" : null);
  });
});

describe("with 127.0.0.2 allowed too", () => {
  let results: Awaited<ReturnType<typeof scanAll>>;
  beforeAll(async () => {
    results = await scanAll(ATTEMPTS, ["127.0.0.1", "127.0.0.2"]);
  });

  test.each(Object.keys(ATTEMPTS))("127.0.0.2 is reached by %s", (name) => {
    expect(results.get(name).contacts).toBeGreaterThan(0);
  });
});

test("the UDP attempts do reach 127.0.0.2 from an unguarded Chrome", async () => {
  // These two keep the unguarded browser from looking up or announcing any name.
  const args = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*",
    "--disable-features=WebRtcHideLocalIpsWithMdns",
  ];
  const browser = await chromium.launch({ executablePath: findChrome(), args });
  onTestFinished(() => browser.close());
  for (const attempt of Object.values(UDP_ATTEMPTS)) {
    const staged = await stage(attempt);
    onTestFinished(staged.close);
    await (await browser.newPage()).goto(staged.url);
    await expect.poll(() => staged.contacts).toBeGreaterThan(0);
  }
});

test.each([
  [["127.0.0.1"], false],
  [["127.0.0.1", "127.0.0.2"], true],
])("with %j allowed, a sitemap's entries reach 127.0.0.2: %s", async (allowHosts, isReached) => {
  const staged = await stage((host) => ({
    "/sitemap.xml": `<sitemapindex><sitemap><loc>http://${host}/more.xml</loc></sitemap>
      <sitemap><loc>/pages.txt</loc></sitemap></sitemapindex>`,
    "/pages.txt": `http://${host}/\nhttp://${named("private", host)}/\n/page`,
  }));
  onTestFinished(staged.close);
  const guard = await guardForTest({ allowHosts, resolve: resolver() });
  const asked = { ...request, urls: [`${staged.url}sitemap.xml`], discover: { pages: 20 } };
  const found = await findPages(asked, { guard, settings });
  expect(found.request.urls).toEqual([`${staged.url}page`]);
  expect(staged.contacts > 0).toBe(isReached);
});

test("a file is not reached by a redirect, a frame, fetch or its own URL", async () => {
  const file = new URL("../fixtures/net/private.html", import.meta.url).href;
  const site = await siteForTest({
    "/redirect": redirect(file),
    "/frame": page(`<iframe src="${file}" title="File"></iframe><script>onload = tried</script>`),
    "/fetch": script(`fetch("${file}").then(() => { document.title = "PRIVATE"; }).finally(tried)`),
  });
  const guard = await guardForTest();
  const paths = Object.keys(site.routes);
  const urls = [...paths.map((path) => site.origin + path), file];
  const { pages } = await scan({ ...request, urls }, { guard, settings });
  const audited = pages.filter(({ status }) => status === "scanned").map(({ url }) => url);
  expect(audited.sort()).toEqual([`${site.origin}/fetch`, `${site.origin}/frame`]);
  expect(JSON.stringify(pages)).not.toContain("PRIVATE");
});
