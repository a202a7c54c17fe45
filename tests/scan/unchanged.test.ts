import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { analyse } from "../../src/analysis/analyse.ts";
import { withEarlierPictures } from "../../src/analysis/carried-over.ts";
import { picturesOf } from "../../src/analysis/pictures.ts";
import type { Report } from "../../src/model/report.ts";
import { Settings } from "../../src/model/settings.ts";
import { earlierPages } from "../../src/scan/unchanged/earlier-pages.ts";
import { type Options, PIXEL, page, scanSite, scanUrls } from "../support/scanning.ts";
import { type Routes, serve } from "../support/server.ts";

const DAY = 24 * 3600 * 1000;
const svg = (colour: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="${colour}"/></svg>`;
const closed = (markup: string) =>
  page(`<div><template shadowrootmode="closed">${markup}</template></div>`);
const heading = (text: string) => page("").replace("<h1>Opening hours", `<h1>${text}`);

const site = await serve({
  "/same": (_, response) => {
    const token = randomUUID();
    const body = `<!-- ${token} --><p style="color:#bbb">Faint</p><img src="${PIXEL}" width="50" height="50">
<p style="background:linear-gradient(#fff,#eee)">Settled</p><input type="hidden" name="key" value="${token}">
<script nonce="${token}">config = { csrfToken: "${token}" }</script><a href="/go?_wpnonce=${token}">Renew a book</a>`;
    response.setHeader("content-type", "text/html");
    response.end(page(body, `<meta name="csrf-token" content="${token}">`));
  },
  "/text": heading("Events"),
  "/titled": heading("Branches"),
  "/style": page("<p>Words</p>", `<link rel="stylesheet" href="/a.css">`),
  "/script": page(`<script src="/a.js"></script>`),
  "/image": page(`<img alt="" src="/a.svg">`),
  "/frame": page(`<iframe title="Map" src="/inner.html"></iframe>`),
  "/closed": closed("<button>Go</button>"),
  "/dark": page(
    "<p>Words</p>",
    "<style>@media (prefers-color-scheme: dark) { p { color: #444; background: url(/dark.svg) } }</style>",
  ),
  "/data": page(`<script>fetch("/a.json").then((answer) => answer.text())</script>`),
  "/dark.svg": svg("white"),
  "/a.json": "[]",
  "/a.css": "p { color: #000 }",
  "/a.js": "var a = 1",
  "/a.svg": svg("red"),
  "/inner.html": page("Here"),
});
const CHANGES: Routes = {
  "/text": heading("Jobs"),
  "/a.css": "p { color: #ccc }",
  "/a.js": "var a = 2",
  "/dark.svg": svg("#eee"),
  "/a.json": "[1]",
  "/a.svg": svg("blue"),
  "/inner.html": page("There"),
  "/closed": closed("<button></button>"),
};
const PATHS = Object.keys(site.routes).filter((path) => !path.includes("."));

async function scanAgain(paths: string[], before?: Scan, options: Options = {}) {
  const { request, result } = await scanUrls(
    paths.map((path) => site.origin + path),
    {
      checks: ["content", "alt-text"],
      screenshots: true,
      unchangedSince: before?.report,
      ...options,
    },
  );
  const results = withEarlierPictures([result], before?.pictures ?? {});
  const report = analyse({
    request,
    results,
    settings: Settings.parse({}),
    baseline: before?.report,
  });
  return { report, pictures: picturesOf(report, results) };
}
type Scan = { report: Report; pictures: Record<string, string> };

const carried = ({ report }: Scan) =>
  report.pages.filter((each) => each.carriedOverFrom).map(({ url }) => new URL(url).pathname);

let first: Scan;
beforeAll(async () => {
  first = await scanAgain(PATHS);
});
afterAll(() => site.close());

test("an unchanged site keeps every result and picture, though its nonces and tokens differ", async () => {
  const second = await scanAgain(PATHS, first);

  expect(carried(second)).toEqual(PATHS);
  const { findings, patterns, causes, settled, fixed, notRechecked, scan } = second.report;
  expect(findings).toEqual(first.report.findings.map((each) => ({ ...each, change: "recurring" })));
  expect({ patterns, causes, settled }).toEqual({
    patterns: first.report.patterns,
    causes: first.report.causes,
    settled: first.report.settled,
  });
  expect(findings.some(({ comparedWith }) => comparedWith)).toBe(true);
  expect(settled).not.toEqual({});
  expect([fixed, notRechecked, second.pictures]).toEqual([[], [], first.pictures]);
  expect(scan.notes.join()).toContain(`carried over: ${PATHS.length} of ${PATHS.length}`);
  const ages = [29, 31].map((days) => earlierPages(second.report, Date.now() + days * DAY).size);
  expect(ages).toEqual([PATHS.length, 0]);
});

test("other options, or a partial result, mean a full audit", async () => {
  expect(carried(await scanAgain(["/same"], first, { level: "AAA" }))).toEqual([]);
  const pages = first.report.pages.map((each) => ({ ...each, status: "partial" as const }));
  expect(earlierPages({ ...first.report, pages }, Date.now()).size).toBe(0);
});

test("a change in one viewport means an audit in both", async () => {
  const options: Options = { viewports: ["desktop", "mobile"], screenshots: false };
  let extra = "";
  site.routes["/phone"] = ({ headers }, response) => {
    response.setHeader("content-type", "text/html");
    response.end(
      page(`<button></button>${headers["user-agent"]?.includes("Mobile") ? extra : ""}`),
    );
  };
  const before = await scanAgain(["/phone"], undefined, options);
  extra = `<img src="${PIXEL}">`;

  const after = await scanAgain(["/phone"], before, options);

  expect(carried(after)).toEqual([]);
  expect(after.report.findings.map(({ change, viewports }) => [change, viewports])).toEqual([
    ["recurring", ["desktop", "mobile"]],
    ["new", ["mobile"]],
  ]);
});

test("a change to the DOM, a frame, a stylesheet, a script, data or an image, even one for dark mode, means a full audit", async () => {
  Object.assign(site.routes, CHANGES);

  const second = await scanAgain(PATHS, first);

  expect(carried(second)).toEqual(["/same", "/titled"]);
  const added = second.report.findings.filter(({ change }) => change === "new");
  expect(added.map(({ url }) => new URL(url).pathname)).toEqual(["/style", "/closed"]);
});

test("a file that only a menu or a narrow window loads is compared too, and a stopped request is never made", async () => {
  Object.assign(site.routes, {
    "/menu": page(
      `<button aria-expanded="false" onclick="fetch('/seen'); fetch('/menu.json').then((r) => r.text())">Menu</button>`,
    ),
    "/narrow": page(
      `<script>onresize = () => fetch("/narrow.json").then((r) => r.text())</script>`,
    ),
    "/menu.json": "[]",
    "/narrow.json": "[]",
  });
  const paths = ["/menu", "/narrow"];
  const options: Options = { checks: ["reflow", "interact"], screenshots: false };
  const before = await scanAgain(paths, undefined, options);
  expect(carried(await scanAgain(paths, before, options))).toEqual(paths);

  Object.assign(site.routes, { "/menu.json": "[1]", "/narrow.json": "[1]" });

  expect(carried(await scanAgain(paths, before, options))).toEqual([]);
  expect(site.requests).not.toContain("/seen");
});

test("pages that share a cached font can all be carried over", async () => {
  const font = readFileSync(
    "node_modules/@fortawesome/fontawesome-free/webfonts/fa-solid-900.woff2",
  );
  const css =
    "<style>@font-face{font-family:icons;src:url(/icons.woff2)}i{font-family:icons}</style>";
  const html = page("<p><i>&#xf02d;</i> Books</p>", css);
  const { report } = await scanSite(
    {
      "/one": html,
      "/two": html,
      "/icons.woff2": (_, response) =>
        response.writeHead(200, { "cache-control": "max-age=3600" }).end(font),
    },
    { settings: { concurrency: 1 } },
  );
  expect(report.pages.map(({ rescan }) => rescan?.digests.desktop)).toEqual([
    expect.any(String),
    expect.any(String),
  ]);
});
