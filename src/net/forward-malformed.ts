import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { MAX_HEADER_BYTES, pathOf } from "./forward.ts";
import { endToEndHeaders } from "./headers.ts";

/** Whether Node's parser gave up on the answer to a request that is safe to repeat. */
export function wasMalformed(error: unknown, request: IncomingMessage): boolean {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return request.method === "GET" && /^HPE_/.test(code ?? "");
}

/**
 * Asks again, and reads the answer as a browser would: lines that are no headers are passed over.
 * In HTTP/1.0 the body runs to the end of the connection, so no header is needed to frame it.
 */
export async function forwardMalformed(
  site: Socket,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (response.destroyed) return void site.destroy();
  response.on("close", () => site.destroy());
  const asked = endToEndHeaders(request.rawHeaders).map((pair) => `${pair.join(": ")}\r\n`);
  site.write(`GET ${pathOf(request)} HTTP/1.0\r\n${asked.join("")}\r\n`, "latin1");

  const { head, rest } = await readHead(site);
  const status = /^HTTP\/\d(?:\.\d)? +([2-9]\d\d)/i.exec(head.trimStart())?.[1];
  if (!status) throw new Error("the answer is not HTTP");
  const fields = [...head.matchAll(/^([^:\r\n]+):(.*)/gm)].flatMap((match) => match.slice(1));
  response.writeHead(Number(status), endToEndHeaders(fields).flat()).write(rest);
  site.on("error", () => response.destroy()).pipe(response);
}

function readHead(site: Socket): Promise<{ head: string; rest: Buffer }> {
  return new Promise((resolve, reject) => {
    let text = "";
    site.on("close", () => reject(new Error("the answer is not HTTP")));
    site.on("data", function collect(chunk: Buffer): void {
      text += chunk.toString("latin1");
      const end = /\n\r?\n/.exec(text);
      if ((end?.index ?? text.length) > MAX_HEADER_BYTES) return void site.destroy();
      if (!end) return;
      site.pause().off("data", collect);
      const rest = Buffer.from(text.slice(end.index + end[0].length), "latin1");
      resolve({ head: text.slice(0, end.index), rest });
    });
  });
}
