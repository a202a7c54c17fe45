import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import mime from "mime";

export interface StaticServer {
  origin: string;
  close(): void;
}

/** Serves a folder on loopback, at `prefix`. It follows symbolic links, as Debian's manuals need. */
export async function serveStatic(root: string, prefix: string = "/"): Promise<StaticServer> {
  const server = createServer(async ({ url = "" }, response) => {
    try {
      const { pathname } = new URL(url, "http://localhost");
      const path = join(root, pathname.replace(/\/$/, "/index.html").replace(prefix, ""));
      const body = await readFile(path);
      const type = mime.getType(path) ?? "application/octet-stream";
      const headers = { "cache-control": "max-age=3600" };
      const contentType = type === "text/html" ? `${type}; charset=utf-8` : type;
      response.writeHead(200, { ...headers, "content-type": contentType }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close().closeAllConnections(),
  };
}
