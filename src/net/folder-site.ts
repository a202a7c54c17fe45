import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { unescape as percentDecode } from "node:querystring";
import { pipeline } from "node:stream/promises";
import mime from "mime";
import { type Entry, findEntry } from "./folder.ts";
import type { LocalSite } from "./proxy.ts";

/** Serves a folder as GitHub Pages would. `root` is a real path. */
export function folderSite(root: string): LocalSite {
  return (url, request, response) => {
    answer(root, url, request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else sendStatus(response, 403, "The file cannot be read.");
    });
  };
}

async function answer(
  root: string,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return sendStatus(response, 405, "A folder can only be read.");
  }
  const path = percentDecode(url.pathname);
  const isIndex = path.endsWith("/");
  const names = isIndex ? [`${path}index.html`, `${path}index.htm`] : [path, `${path}.html`];
  for (const name of names) {
    const entry = await findEntry(root, name);
    if (entry && !entry.isFolder) return sendFile(entry, name, request, response);
  }
  if (isIndex || !(await findEntry(root, path))) return sendStatus(response, 404, "Not found.");
  response.writeHead(301, { location: `${url.origin}${url.pathname}/${url.search}` }).end();
}

async function sendFile(
  { path, size }: Entry,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const range = rangeOf(request.headers.range, size);
  if (range && range.start >= size) {
    return void response.writeHead(416, { "content-range": `bytes */${size}` }).end();
  }
  const file = await open(path);
  response.writeHead(range ? 206 : 200, {
    // No charset: it would overrule the one that the file declares.
    "content-type": mime.getType(name) ?? "application/octet-stream",
    "content-length": range ? range.end - range.start + 1 : size,
    "accept-ranges": "bytes",
    ...(range && { "content-range": `bytes ${range.start}-${range.end}/${size}` }),
  });
  await pipeline(file.createReadStream(range), response);
}

/** A single range, as media elements ask for. Anything else gets the whole file, as HTTP allows. */
function rangeOf(
  header: string | undefined,
  size: number,
): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
  const start = Number(first);
  const end = last ? Number(last) : Number.POSITIVE_INFINITY;
  return start <= end ? { start, end: Math.min(end, size - 1) } : undefined;
}

function sendStatus(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "content-type": "text/plain" }).end(text);
}
