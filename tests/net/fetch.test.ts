import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { retryAfterMs } from "../../src/net/retry-after.ts";
import { USER_AGENT_TOKEN } from "../../src/net/user-agent.ts";
import { guardForTest, listen, siteForTest } from "../support/sockets.ts";

const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
const gzipped = (bytes) => (_, response) =>
  response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(bytes));

test("fetch follows redirects and names the tool", async () => {
  const site = await siteForTest({
    "/": redirect("/agent"),
    "/agent": (request, response) => response.end(request.headers["user-agent"]),
  });
  const answer = await (await guardForTest()).fetch(site.origin);
  expect(answer).toMatchObject({ url: `${site.origin}/agent`, status: 200 });
  expect(answer.body.toString()).toContain(USER_AGENT_TOKEN);
});

test("an error status is an answer", async () => {
  const site = await siteForTest({});
  expect((await (await guardForTest()).fetch(site.origin)).status).toBe(404);
});

test("a redirect loop, or one to a file, is an error", async () => {
  const site = await siteForTest({ "/": redirect("/"), "/file": redirect(import.meta.url) });
  const guard = await guardForTest();
  await expect(guard.fetch(site.origin)).rejects.toThrow("redirects more than 10 times");
  await expect(guard.fetch(`${site.origin}/file`)).rejects.toThrow("Only http and https");
});

test.each(["http", "https"])("a redirect to a refused %s host gives the reason", async (scheme) => {
  const other = await listen(() => {}, "127.0.0.2");
  const site = await siteForTest({ "/": redirect(`${scheme}://www.example.org:${other.port}/`) });
  const guard = await guardForTest({ resolve: async () => ["127.0.0.2"] });
  await expect(guard.fetch(site.origin)).rejects.toThrow("an address that is not public");
  expect(other.sockets).toHaveLength(0);
});

test("an https site that hangs up is not tried again", async () => {
  const site = await listen((socket) => socket.destroy());
  const guard = await guardForTest();
  await expect(guard.fetch(`https://127.0.0.1:${site.port}/`)).rejects.toThrow("request failed");
  // One look at its certificate, since the host is allowed, and one request.
  expect(site.sockets).toHaveLength(2);
});

test("the size limit counts bytes after decompression", async () => {
  const site = await siteForTest({ "/": gzipped(Buffer.alloc(1e6)) });
  const guard = await guardForTest();
  expect((await guard.fetch(site.origin, { maxBytes: 1e6 })).body).toHaveLength(1e6);
  await expect(guard.fetch(site.origin, { maxBytes: 5000 })).rejects.toThrow("than 5,000 bytes");
  expect((await guard.fetch(site.origin, { maxBytes: 9, truncate: true })).body).toHaveLength(9);
});

test("the time limit covers the body", async () => {
  const site = await siteForTest({ "/": (_, response) => response.write("and so on") });
  const guard = await guardForTest();
  await expect(guard.fetch(site.origin, { timeoutMs: 200 })).rejects.toThrow("than 0.2 seconds");
});

test("a signal stops a fetch with its own reason", async () => {
  const controller = new AbortController();
  const site = await siteForTest({ "/": () => controller.abort(new Error("Enough")) });
  const guard = await guardForTest();
  await expect(guard.fetch(site.origin, { signal: controller.signal })).rejects.toThrow("Enough");
});

test.each([
  ["120", 120_000],
  [" 0 ", 0],
  ["Sun, 06 Nov 1994 08:49:37 GMT", 37_000],
  ["Sunday, 06-Nov-94 08:49:37 GMT", 37_000],
  ["Sun Nov  6 08:49:37 1994", 37_000],
  ["Sat, 05 Nov 1994 08:49:37 GMT", 0],
  ["-1", undefined],
  ["soon", undefined],
  [null, undefined],
])("Retry-After: %s asks for %s ms", (header, ms) => {
  expect(retryAfterMs(header, Date.parse("1994-11-06T08:49:00Z"))).toBe(ms);
});
