import { once } from "node:events";
import { request } from "node:http";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { type Guard, type GuardOptions, startGuard } from "../../src/net/guard.ts";
import { type Routes, serve } from "./server.ts";

/** A guard for one test. It allows 127.0.0.1, and knows no names unless it is given a resolver. */
export async function guardForTest(options: GuardOptions = {}) {
  const resolve = () => Promise.reject(new Error("ENOTFOUND"));
  const guard = await startGuard({ allowHosts: ["127.0.0.1"], resolve, ...options });
  onTestFinished(() => guard.close());
  return guard;
}

export async function siteForTest(routes: Routes, host?: string) {
  const site = await serve(routes, host);
  onTestFinished(() => site.close());
  return site;
}

/** A bare TCP server for one test, which may answer with bytes that no HTTP library would send. */
export async function listen(onData: (socket: Socket, data: Buffer) => void, host = "127.0.0.1") {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    socket.on("data", (data) => onData(socket, data)).on("error", () => {});
  });
  await once(server.listen(0, host), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { port } = server.address() as AddressInfo;
  return { port, origin: `http://${host}:${port}`, sockets };
}

/** Asks the proxy as a browser does, with the URL exactly as given. */
export async function ask(
  guard: Guard,
  url: string,
  { method = "GET", headers = {}, body = "" } = {},
) {
  const host = url.split("/")[2];
  const options = { path: url, method, headers: { host, ...headers }, maxHeaderSize: 1e6 };
  const [response] = await once(request(guard.proxyUrl, options).end(body), "response");
  const text = (await buffer(response)).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

export async function tunnel(guard: Guard, authority: string) {
  const outgoing = request(guard.proxyUrl, { method: "CONNECT", path: authority }).end();
  const [response, socket] = await once(outgoing, "connect");
  socket.on("error", () => {});
  return { status: response.statusCode, socket: socket as Socket };
}
