import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";

export type Routes = Record<string, string | Buffer | RequestListener>;

const TYPES: Record<string, string> = {
  css: "text/css",
  js: "text/javascript",
  png: "image/png",
  svg: "image/svg+xml",
  txt: "text/plain",
  xml: "application/xml",
};

/** A site on loopback. Routes are paths, and may be changed while it runs; `*` takes the rest. */
export async function serve(routes: Routes, host = "127.0.0.1") {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "/", "http://site").pathname;
    requests.push(request.url ?? "/");
    const route = routes[path] ?? routes["*"];
    if (typeof route === "function") return route(request, response);
    const type = TYPES[path.split(".").pop() ?? ""] ?? "text/html";
    response.writeHead(route === undefined ? 404 : 200, {
      "content-type": `${type}; charset=utf-8`,
    });
    response.end(route ?? "Not found");
  });
  await once(server.listen(0, host), "listening");
  return {
    origin: `http://${host}:${(server.address() as AddressInfo).port}`,
    routes,
    requests,
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
}
