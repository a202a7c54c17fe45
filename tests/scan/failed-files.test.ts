import { beforeAll, expect, test } from "vitest";
import { pageNotes } from "../../src/report/overview/caveats.ts";
import { terminalSummary } from "../../src/report/terminal.ts";
import { at, audited, element, reportOf } from "../support/results.ts";
import { page, scanSite } from "../support/scanning.ts";

const html = (body) => (_, response) =>
  void response.writeHead(200, { "content-type": "text/html" }).end(body);
const sheet = (href) => `<link rel="stylesheet" href="${href}">`;

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  scanned = await scanSite({
    "/sound": page(
      '<script src="/typeless.js"></script><img src="/no.png" alt="Map">',
      sheet("/a.css"),
    ),
    "/missing": page('<script type="module" src="/no.js"></script>', sheet("/no.css")),
    "/imported": page("", sheet("/imports.css")),
    "/home-page-instead": page('<script src="/home.js"></script>', sheet("/home.css")),
    "/dropped": page('<script src="/dropped.js"></script>'),
    "/other-host": page(
      '<script src="http://127.0.0.2/app.js"></script><script async src="http://127.0.0.2/ads.js"></script>',
    ),
    "/blank": '<div id="app"></div><script src="/no.js"></script>',
    "/a.css": "p { margin: 0 }",
    "/imports.css": '@import "no.css";',
    "/typeless.js": html("window.ready = true"),
    "/home.js": html(page("")),
    "/home.css": html(page("")),
    "/dropped.js": (request) => void request.socket.destroy(),
  });
});

test.each([
  ["/sound", []],
  ["/missing", ["no.css: HTTP 404", "no.js: HTTP 404"]],
  ["/imported", ["no.css: HTTP 404"]],
  [
    "/home-page-instead",
    ["home.css: the server sent a web page instead", "home.js: the server sent a web page instead"],
  ],
  ["/dropped", ["dropped.js: the connection failed"]],
  ["/other-host", [expect.stringMatching(/^app.js: (the scan was offline|its address may not)/)]],
])("the coverage of %s names the files that did not load", (path, expected) => {
  const { status, coverage } = scanned.pageAt(path);
  expect(status).toBe("scanned");
  const named = coverage.failedFiles.map(({ url, reason }) => `${url.split("/").pop()}: ${reason}`);
  expect(named).toEqual(expected);
});

test("the report and the terminal name the file", () => {
  const file = `${scanned.site.origin}/no.css`;
  expect(pageNotes(scanned.pageAt("/missing")).join()).toContain(file);
  expect(terminalSummary(scanned.report, "out")).toContain(`${file} (HTTP 404; 2 pages)`);
});

test("a page that is blank without its script says which script", () => {
  expect(scanned.pageAt("/blank").reason).toContain("/no.js did not load: HTTP 404");
});

const CSS = { url: at("/site.css"), kind: "stylesheet", reason: "HTTP 404" };
const scan = (targets, failedFiles, baseline?) =>
  reportOf([audited("/", targets, { coverage: { failedFiles } })], { baseline });

test("nothing is fixed while a file that used to load is missing, however many scans pass", () => {
  const second = scan([], [CSS], scan([element("img#map")], []));
  const third = scan([], [CSS], second);
  for (const report of [second, third]) {
    expect([report.fixed.length, report.notRechecked.length]).toEqual([0, 1]);
  }
  expect(scan([], [], third).fixed).toHaveLength(1);
});

test("a file that was missing already holds back no fix, even after a scan that missed the page", () => {
  const first = scan([element("img#map")], [CSS]);
  expect(scan([], [{ ...CSS, url: `${CSS.url}?v=2` }], first).fixed).toHaveLength(1);
  const elsewhere = reportOf([audited("/other")], { baseline: first });
  expect(scan([], [CSS], elsewhere).fixed).toHaveLength(1);
});

test("against a report that lists no files, only those that the scan refuses hold back no fix", () => {
  const old = scan([element("img#map")], undefined);
  expect(scan([], [CSS], old).fixed).toHaveLength(0);
  expect(scan([], [{ ...CSS, refused: true }], old).fixed).toHaveLength(1);
});
