import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const TYPES: Record<string, string> = {
  js: "text/javascript",
  css: "text/css",
  svg: "image/svg+xml",
  json: "application/json",
};

/** A site that logs all that reaches it, as "GET /path?query". A socket's message is "MESSAGE text". */
export async function loggingSite(files: Record<string, string>) {
  const log: string[] = [];
  const server = createServer(({ method, url = "" }, response) => {
    log.push(`${method} ${url}`);
    const [path = ""] = url.split("?");
    const type = TYPES[path.split(".").pop() ?? ""] ?? "text/html; charset=utf-8";
    response.writeHead(200, { "content-type": type }).end(files[path] ?? "");
  });
  server.on("upgrade", ({ url, headers }, socket) => {
    log.push(`SOCKET ${url}`);
    const key = `${headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
    const accept = createHash("sha1").update(key).digest("base64");
    socket.write("HTTP/1.1 101 OK\r\nupgrade: websocket\r\nconnection: upgrade\r\n");
    socket.write(`sec-websocket-accept: ${accept}\r\n\r\n`);
    socket.on("data", (frame: Buffer) => {
      if (frame[0] !== 0x81) return;
      const text = frame.subarray(6).map((byte, index) => byte ^ frame[2 + (index % 4)]);
      log.push(`MESSAGE ${Buffer.from(text)}`);
    });
    socket.on("error", () => undefined).unref();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    log,
    close: () => void server.close().closeAllConnections(),
  };
}
