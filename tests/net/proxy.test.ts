import { once } from "node:events";
import { request } from "node:http";
import { networkInterfaces } from "node:os";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { GUARD_HEADER } from "../../src/net/guard.ts";
import { ask, guardForTest, listen, siteForTest, tunnel } from "../support/sockets.ts";

const OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi";
const hasIpv6 = Object.values(networkInterfaces()).some((all) =>
  all?.some(({ address }) => address === "::1"),
);

test("a request and its answer pass through whole", async () => {
  const site = await siteForTest({
    "*": async (request, response) => {
      response.writeHead(201, { "set-cookie": ["a=1", "b=2"] });
      response.end(`${request.method} ${request.url} ${await text(request)}`);
    },
  });
  const guard = await guardForTest();
  const answer = await ask(guard, `${site.origin}/a?b='c'`, { method: "POST", body: "d" });
  expect(answer).toMatchObject({
    status: 201,
    headers: { "set-cookie": ["a=1", "b=2"] },
    text: "POST /a?b='c' d",
  });
});

test("requests to one site share a connection", async () => {
  const site = await listen((socket) => socket.write(OK));
  const guard = await guardForTest();
  for (let count = 0; count < 3; count++) expect((await ask(guard, site.origin)).text).toBe("hi");
  expect(site.sockets).toHaveLength(1);
});

test("a request is sent again if the site had closed the shared connection", async () => {
  const site = await listen((socket) =>
    socket.bytesWritten ? socket.destroy() : socket.write(OK),
  );
  const guard = await guardForTest();
  await ask(guard, site.origin);
  expect((await ask(guard, site.origin)).text).toBe("hi");
});

test("allowing one loopback address allows no other, in any spelling", async () => {
  const other = await listen((socket) => socket.end(OK), "127.0.0.2");
  const guard = await guardForTest();
  for (const host of ["127.0.0.2", "127.2", "2130706434", "0x7f000002", "[::ffff:127.0.0.2]"]) {
    const answer = await ask(guard, `http://${host}:${other.port}/`);
    expect(answer.headers[GUARD_HEADER]).toBe("refused");
    expect((await tunnel(guard, `${host}:${other.port}`)).status).toBe(502);
  }
  expect(guard.failureFor(other.origin)?.kind).toBe("refused");
  expect(other.sockets).toHaveLength(0);
});

test("a host allowed with a port is allowed on that port alone", async () => {
  const [one, other] = [await siteForTest({ "/": "hi" }), await siteForTest({ "/": "hi" })];
  const guard = await guardForTest({ allowHosts: [new URL(one.origin).host] });
  expect((await ask(guard, one.origin)).text).toBe("hi");
  expect((await ask(guard, other.origin)).headers[GUARD_HEADER]).toBe("refused");
});

test("offline refuses other hosts without looking them up", async () => {
  const site = await listen((socket) => socket.end(OK));
  const resolve = vi.fn(async () => ["127.0.0.1"]);
  const guard = await guardForTest({ offline: true, resolve });
  const url = `http://www.example.org:${site.port}/`;
  expect((await ask(guard, url)).headers[GUARD_HEADER]).toBe("offline");
  expect((await tunnel(guard, new URL(url).host)).status).toBe(502);
  expect(resolve).not.toHaveBeenCalled();
  expect((await ask(guard, site.origin)).text).toBe("hi");
});

test("a name's refused addresses are passed over, and its dead ones fallen back from", async () => {
  const site = await listen((socket) => socket.end(OK));
  const guard = await guardForTest({
    allowHosts: ["127.0.0.1", "127.0.0.3"],
    resolve: async () => ["127.0.0.2", "127.0.0.3", "127.0.0.1"],
  });
  expect((await ask(guard, `http://www.example.org:${site.port}/`)).text).toBe("hi");
});

test("an allowed name may lead to a private address", async () => {
  const site = await listen((socket) => socket.end(OK), "127.0.0.2");
  const guard = await guardForTest({ allowHosts: ["wiki"], resolve: async () => ["127.0.0.2"] });
  expect((await ask(guard, `http://wiki:${site.port}/`)).text).toBe("hi");
});

test.runIf(hasIpv6)("an IPv6 site is reached by address and by name", async () => {
  const site = await listen((socket) => socket.end(OK), "::1");
  const guard = await guardForTest({ allowHosts: ["[::1]"], resolve: async () => ["::1"] });
  expect((await ask(guard, `http://[::1]:${site.port}/`)).text).toBe("hi");
  expect((await ask(guard, `http://www.example.org:${site.port}/`)).text).toBe("hi");
  expect((await tunnel(guard, `[::1]:${site.port}`)).status).toBe(200);
});

test("a failure is remembered with its kind until the next success", async () => {
  let isUp = false;
  const site = await listen((socket) => (isUp ? socket.end(OK) : socket.resetAndDestroy()));
  const guard = await guardForTest();
  await tunnel(guard, "www.example.org:443");
  expect(guard.failureFor("https://www.example.org/page")?.kind).toBe("dns");
  expect(guard.failureFor("http://www.example.org/page")).toBeUndefined();
  await ask(guard, site.origin);
  expect(guard.failureFor(site.origin)?.kind).toBe("connection");
  isUp = true;
  await ask(guard, site.origin);
  expect(guard.failureFor(site.origin)).toBeUndefined();
});

test("a site cannot pass its answer off as the guard's", async () => {
  const site = await listen((socket) =>
    socket.end(`HTTP/1.1 502 No\r\n${GUARD_HEADER}: dns\r\n\r\n`),
  );
  const answer = await ask(await guardForTest(), site.origin);
  expect(answer.status).toBe(502);
  expect(answer.headers).not.toHaveProperty(GUARD_HEADER);
});

test.each([
  ["bare line feeds", "HTTP/1.1 200 OK\nA: b\n\nhi"],
  ["no reason phrase", "HTTP/1.0 200\r\n\r\nhi"],
  ["a control character in the reason", "HTTP/1.1 200 O\x01K\r\n\r\nhi"],
  ["a control character in a header", "HTTP/1.1 200 OK\r\nA: b\x01c\r\n\r\nhi"],
  ["a space before a colon", "HTTP/1.1 200 OK\r\nA : b\r\n\r\nhi"],
  ["a space in a header's name", "HTTP/1.1 200 OK\r\nA b: c\r\n\r\nhi"],
  ["a line that is no header", "HTTP/1.1 200 OK\r\nWarning from a script\r\n\r\nhi"],
  ["a folded header", "HTTP/1.1 200 OK\r\nA: b\r\n c\r\n\r\nhi"],
  ["a huge header", `HTTP/1.1 200 OK\r\nA: ${"b".repeat(100_000)}\r\n\r\nhi`],
  ["its length twice", "HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Length: 2\r\n\r\nhi"],
  ["a length that is no number", "HTTP/1.1 200 OK\r\nContent-Length: none\r\n\r\nhi"],
  ["more body than its length", `${OK} and more`],
  ["early hints", `HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n${OK}`],
  ["a promised trailer", "HTTP/1.1 200 OK\r\nTrailer: A\r\nContent-Length: 2\r\n\r\nhi"],
  [
    "both a length and chunks",
    "HTTP/1.1 200 OK\r\nContent-Length: 9\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n",
  ],
  [
    "a file name in UTF-8",
    "HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Disposition: inline; filename=日本\r\n\r\nhi",
  ],
])("an answer with %s gets through", async (_, bytes) => {
  const site = await listen((socket) => socket.end(bytes));
  expect(await ask(await guardForTest(), site.origin)).toMatchObject({ status: 200, text: "hi" });
});

test("a header's bytes are not re-encoded", async () => {
  const site = await listen((socket) => socket.end("HTTP/1.1 302 Found\r\nLocation: /é\r\n\r\n"));
  const { headers } = await ask(await guardForTest(), site.origin);
  expect(Buffer.from(headers.location, "latin1").toString()).toBe("/é");
});

test.each([
  ["nothing", ""],
  ["another protocol", "SSH-2.0-OpenSSH\r\n"],
  ["status 0", "HTTP/1.1 000 None\r\n\r\n"],
  [
    "an upgrade that nobody asked for",
    "HTTP/1.1 101 Go\r\nConnection: upgrade\r\nUpgrade: a\r\n\r\n",
  ],
  ["endless headers", `HTTP/1.1 200 OK\r\nA: ${"b".repeat(1e6)}`],
])("a site that answers with %s is a failed connection", async (_, bytes) => {
  const site = await listen((socket) => socket.end(bytes));
  const answer = await ask(await guardForTest(), site.origin);
  expect(answer.headers[GUARD_HEADER]).toBe("connection");
});

test("a body that breaks off does not look complete", async () => {
  const site = await listen((socket) =>
    socket.end("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n"),
  );
  await expect(ask(await guardForTest(), site.origin)).rejects.toThrow("aborted");
});

test("hanging up on an endless answer closes the connection to the site", async () => {
  const site = await listen((socket) => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
  const guard = await guardForTest();
  const [response] = await once(request(guard.proxyUrl, { path: site.origin }).end(), "response");
  response.destroy();
  await expect.poll(() => site.sockets[0]?.closed).toBe(true);
  expect(guard.failureFor(site.origin)).toBeUndefined();
});

test("a tunnel carries bytes both ways, and ends with either side", async () => {
  const site = await listen((socket, data) => socket.write(data));
  const guard = await guardForTest();
  const first = await tunnel(guard, `127.0.0.1:${site.port}`);
  first.socket.write("echo");
  expect(String(await once(first.socket, "data"))).toBe("echo");
  first.socket.resetAndDestroy();
  await expect.poll(() => site.sockets[0]?.closed).toBe(true);

  const second = await tunnel(guard, `127.0.0.1:${site.port}`);
  second.socket.write("echo");
  await once(second.socket, "data");
  site.sockets[1]?.resetAndDestroy();
  await expect.poll(() => second.socket.closed).toBe(true);
});

test("closing the guard ends open tunnels and unanswered requests", async () => {
  const site = await listen(() => {});
  const guard = await guardForTest();
  await tunnel(guard, `127.0.0.1:${site.port}`);
  const unanswered = expect(ask(guard, site.origin)).rejects.toThrow();
  await expect.poll(() => site.sockets.length).toBe(2);
  await guard.close();
  await unanswered;
  await expect.poll(() => site.sockets.every(({ closed }) => closed)).toBe(true);
});

test("a request that is not for a proxy gets 400", async () => {
  const guard = await guardForTest();
  expect((await fetch(guard.proxyUrl)).status).toBe(400);
});
