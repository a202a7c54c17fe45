import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/model/errors.ts";
import { renderReport } from "../../src/report/formats.ts";
import { checkUrls } from "../../src/request/url.ts";
import { newFolder } from "../support/folders.ts";
import { sampleReport } from "../support/sample-report.ts";
import { ask, guardForTest, listen } from "../support/sockets.ts";

/** Each file holds its own name. */
function folderOf(...files: string[]) {
  return newFolder(Object.fromEntries(files.map((file) => [file, file])));
}

async function served(folder: string) {
  const guard = await guardForTest({ allowHosts: [], offline: true });
  const site = await guard.serveFolder(folder);
  return { guard, ...site, get: (path, options?) => ask(guard, site.origin + path, options) };
}

test("a folder's pages are listed in order, without dependencies or hidden folders", async () => {
  const files = ["b.HTM", "a/index.html", "c.xhtml", "d.css", "node_modules/e.html", ".git/f.html"];
  const { urls } = await served(folderOf(...files));
  expect(urls).toEqual([
    "http://site.localhost/a/index.html",
    "http://site.localhost/b.HTM",
    "http://site.localhost/c.xhtml",
  ]);
});

test("every listed URL passes the URL check and leads to its file, whatever the name", async () => {
  const files = ["a b.html", "#1.html", "100%.html", "%41.html", "é/日本.html", "a+b&c?.html"];
  const { guard, urls } = await served(folderOf(...files));
  const answers = await Promise.all(urls.map((url) => ask(guard, url)));
  expect(answers.map(({ text }) => text)).toEqual(files.toSorted());
  expect(checkUrls(urls, guard.policy)).toEqual({ urls, rejected: [] });
});

test("addresses lead where they do on GitHub Pages", async () => {
  const { get } = await served(folderOf("index.html", "about.html", "docs/index.html"));
  expect((await get("/?a=b")).text).toBe("index.html");
  expect((await get("/about")).text).toBe("about.html");
  expect((await get("/docs/")).text).toBe("docs/index.html");
  expect((await get("/docs?a")).headers.location).toBe("http://site.localhost/docs/?a");
  expect((await get("/missing")).status).toBe(404);
});

test("an index is opened at its folder's address, and no other file is", async () => {
  const { guard, urls } = await served(
    folderOf("a b/index.htm", "about.html", "index.htm", "index.html", "my-index.html"),
  );
  expect(urls.map((url) => new URL(guard.visitorUrl(url)).pathname)).toEqual([
    "/a%20b/",
    "/about.html",
    "/index.htm",
    "/",
    "/my-index.html",
  ]);
  for (const url of ["http://site.localhost/gone/index.html", "https://example.org/index.html"]) {
    expect(guard.visitorUrl(url)).toBe(url);
  }
});

const VISIT = { headers: { accept: "text/html", "sec-fetch-dest": "document" } };
const ROUTER = "onpopstate = () => show(location.pathname); history.pushState(0, '', to)";
const SCRIPT = '<script src="/js/main.js"></script>';
const ARTICLE = `<main><h1>Library</h1><p>${"We lend books. ".repeat(30)}</p></main>`;

function servedWith(files: Record<string, string>) {
  const folder = folderOf(...Object.keys(files));
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return served(folder);
}

test.each([
  ["an empty shell", 200, `<title>Shop</title><div id=root></div>${SCRIPT}`, ROUTER, "a.html"],
  [
    "a shell with a menu",
    200,
    `<nav>Home</nav><h1>Shop</h1><main></main>${SCRIPT}`,
    ROUTER,
    "a.html",
  ],
  ["a router in a chunk", 200, `<app-root></app-root>${SCRIPT}`, 'import "./chunk.js"', "a.html"],
  ["a rendered first view", 200, ARTICLE + SCRIPT, ROUTER, "404.html"],
  ["a site of several pages", 404, ARTICLE + SCRIPT, ROUTER, "a.html"],
  ["a page that counts visits", 404, ARTICLE + SCRIPT, "count(location.pathname)", "404.html"],
  ["a shell with no router", 404, `<div id="app"></div>${SCRIPT}`, "render()", "404.html"],
  ["a page with no script", 404, "<h1>Library</h1>", ROUTER, "404.html"],
])("an unknown address of %s gets %i", async (_, status, home, script, other) => {
  const files = { "index.html": home, "js/main.js": script, "js/chunk.js": ROUTER, [other]: "" };
  const { get } = await servedWith(files);
  expect((await get("/orders/7", VISIT)).status).toBe(status);
});

test("an app answers for its own routes, and never for a missing file", async () => {
  const shell = `<div id="app"></div><script>${ROUTER}</script>`;
  const { get } = await servedWith({ "index.html": ARTICLE, "shop/index.html": shell });
  for (const path of ["/shop/cart", "/shop/cart/", "/shop/users/jo.smith"]) {
    expect((await get(path, VISIT)).text, path).toBe(shell);
  }
  for (const path of ["/cart", "/shop/a.css", "/shop/a.js", "/shop/a.html", "/shop/.env"]) {
    expect((await get(path, VISIT)).status, path).toBe(404);
  }
  for (const kind of ["image", "style", "script", "empty", "iframe"]) {
    const headers = { ...VISIT.headers, "sec-fetch-dest": kind };
    expect((await get("/shop/logo", { headers })).status, kind).toBe(404);
  }
});

test("an earlier report is left out under any name, unless it is the folder to scan", async () => {
  const report = renderReport(sampleReport()).get("report.html");
  const { urls } = await servedWith({
    "report.html": report,
    "old/march.html": report,
    "annual/report.html": "<p>Made with a11y-quorum.",
  });
  expect(urls).toEqual(["http://site.localhost/annual/report.html"]);
  expect((await servedWith({ "report.html": report })).urls).toHaveLength(1);
  await expect(servedWith({ "out/report.html": report })).rejects.toThrow("earlier reports");
});

test("files have their content types, and no charset", async () => {
  const types = {
    "a.html": "text/html",
    "a.xhtml": "application/xhtml+xml",
    "a.svg": "image/svg+xml",
    "a.mjs": "text/javascript",
    "a.woff2": "font/woff2",
    "a.mp4": "video/mp4",
    "a.mp3": "audio/mpeg",
    "a.vtt": "text/vtt",
  };
  const { get } = await served(folderOf(...Object.keys(types)));
  for (const [file, type] of Object.entries(types)) {
    expect((await get(`/${file}`)).headers["content-type"]).toBe(type);
  }
});

test.each([
  ["bytes=0-", 206, "film.mp4"],
  ["bytes=1-3", 206, "ilm"],
  ["bytes=5-99", 206, "mp4"],
  ["bytes=-3", 206, "mp4"],
  ["bytes=8-", 416, ""],
  ["bytes=3-1", 200, "film.mp4"],
  ["bytes=0-1,3-4", 200, "film.mp4"],
])("the range %s gets %i", async (range, status, text) => {
  const { get } = await served(folderOf("a.html", "film.mp4"));
  expect(await get("/film.mp4", { headers: { range } })).toMatchObject({ status, text });
});

test("nothing outside the folder, and nothing hidden inside it, is served", async () => {
  const parent = folderOf("secret.html", "site-2/secret.html", "site/a.html", "site/.git/config");
  const folder = join(parent, "site");
  symlinkSync(join(parent, "secret.html"), join(folder, "file.html"));
  symlinkSync(parent, join(folder, "up"));
  symlinkSync(join(folder, ".git"), join(folder, "git"));
  symlinkSync(join(folder, "a.html"), join(folder, "inside.html"));
  const { get, urls, origin } = await served(folder);
  for (const path of [
    "/../secret.html",
    "/%2e%2e/secret.html",
    "/..%2fsecret.html",
    "/..%5csecret.html",
    "/%252e%252e/secret.html",
    "/..%2fsite-2/secret.html",
    `/${parent}/secret.html`,
    "/a.html%00",
    "/%ff%",
    "/file.html",
    "/file",
    "/up/secret.html",
    "/up",
    "/.git/config",
    "/%2egit/config",
    "/git/config",
  ]) {
    expect((await get(path)).status, path).toBe(404);
  }
  expect(urls).toEqual([`${origin}/a.html`, `${origin}/inside.html`]);
});

test("a folder's name opens no port on loopback", async () => {
  const other = await listen(() => {});
  const { guard, origin } = await served(folderOf("a.html"));
  expect((await ask(guard, `${origin}:${other.port}/`)).status).toBe(502);
  expect(other.sockets).toHaveLength(0);
});

test("each folder has an origin of its own until it is closed", async () => {
  const { guard, get, close } = await served(folderOf("a.html"));
  const second = await guard.serveFolder(folderOf("b.html"));
  expect(second.urls).toEqual(["http://site-2.localhost/b.html"]);
  expect((await guard.fetch(second.urls[0])).body.toString()).toBe("b.html");
  expect((await guard.serveFolder(folderOf("c.html"), "demo")).origin).toBe(
    "http://demo.localhost",
  );
  await close();
  expect((await get("/a.html")).status).toBe(502);
});

test("a missing folder, a file, and a folder without pages are refused", async () => {
  const guard = await guardForTest();
  const folder = folderOf("a.txt");
  await expect(guard.serveFolder(join(folder, "b"))).rejects.toThrow(InputError);
  await expect(guard.serveFolder(join(folder, "a.txt"))).rejects.toThrow("There is no folder");
  await expect(guard.serveFolder(folder)).rejects.toThrow("has no HTML files");
});
