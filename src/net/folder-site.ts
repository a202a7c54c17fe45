import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { unescape as percentDecode } from "node:querystring";
import { pipeline } from "node:stream/promises";
import mime from "mime";
import { debugError } from "../model/debug-log.ts";
import { isAppShell } from "./app-shell.ts";
import { type Entry, type Folder, findEntry, hasDotPart } from "./folder.ts";
import type { LocalSite } from "./proxy.ts";

export interface FolderSite {
  serve: LocalSite;
  /** The path at which a visitor opens a file: `/news/` for `/news/index.html`. */
  visitorPath(pathname: string): string;
  /** The page of the single-page app that has this path among its routes, if there is one. */
  appAt(path: string): Promise<string | undefined>;
}

const INDEXES = ["index.html", "index.htm"];

/** Serves a folder as GitHub Pages would, and an app's page at each of its client routes. */
export function folderSite(folder: Folder): FolderSite {
  const pages = new Set(folder.pages.map((page) => `/${page}`));
  const shells = new Map<string, Promise<boolean>>();
  const indexOf = (parent: string): string | undefined =>
    INDEXES.map((name) => parent + name).find((page) => pages.has(page));

  function visitorPath(pathname: string): string {
    const parent = pathname.replace(/[^/]*$/, "");
    return indexOf(percentDecode(parent)) === percentDecode(pathname) ? parent : pathname;
  }

  async function appAt(path: string): Promise<string | undefined> {
    for (const { index: slash } of [...path.matchAll(/\//g)].reverse()) {
      const page = indexOf(path.slice(0, slash + 1));
      if (!page) continue;
      if (!shells.has(page)) shells.set(page, isAppShell(folder, page.slice(1)));
      if (await shells.get(page)) return page;
    }
    return undefined;
  }

  const serve: LocalSite = (url, request, response) => {
    answer(folder.root, appAt, url, request, response).catch((error: unknown) => {
      debugError(`${url.href} could not be served`, error);
      if (response.headersSent) response.destroy();
      else sendStatus(response, 403, "The file cannot be read.");
    });
  };
  return { serve, visitorPath, appAt };
}

/** The same site below a base path, such as `/docs/`. */
export function underPath(site: FolderSite, base: string): FolderSite {
  if (base === "/") return site;
  const prefix = base.slice(0, -1);
  return {
    appAt: site.appAt,
    visitorPath: (path) =>
      path.startsWith(base) ? prefix + site.visitorPath(path.slice(prefix.length)) : path,
    serve(url, request, response) {
      if (url.pathname === prefix) return void response.writeHead(301, { location: base }).end();
      if (!url.pathname.startsWith(base)) return sendStatus(response, 404, "Not found.");
      site.serve(
        new URL(url.origin + url.pathname.slice(prefix.length) + url.search),
        request,
        response,
      );
    },
  };
}

async function answer(
  root: string,
  appAt: FolderSite["appAt"],
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return sendStatus(response, 405, "A folder can only be read.");
  }
  const path = percentDecode(url.pathname);
  const isIndex = path.endsWith("/");
  const names = isIndex ? INDEXES.map((name) => path + name) : [path, `${path}.html`];
  for (const name of names) {
    const entry = await findEntry(root, name);
    if (entry && !entry.isFolder) return sendFile(entry, name, request, response);
  }
  if (!isIndex && (await findEntry(root, path))) {
    // As the browser asked, since the folder may be served below a base path.
    const location = `${url.origin}${new URL(request.url ?? url).pathname}/${url.search}`;
    return void response.writeHead(301, { location }).end();
  }
  const app = mayBeRoute(path, request) && (await appAt(path));
  const shell = app && (await findEntry(root, app));
  if (app && shell) return sendFile(shell, app, request, response);
  sendStatus(response, 404, "Not found.");
}

/** Only a page that is opened in a tab can be a route. A missing file must stay missing. */
function mayBeRoute(path: string, { headers }: IncomingMessage): boolean {
  const destination = headers["sec-fetch-dest"];
  const isVisit = destination ? destination === "document" : headers.accept?.includes("text/html");
  const namesFile = /\.\w+$/.test(path) && mime.getType(path) !== null;
  return isVisit === true && !namesFile && !hasDotPart(path);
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
