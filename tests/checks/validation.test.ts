import type { RequestListener } from "node:http";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { findJava } from "../../src/checks/html/java.ts";
import { page, scanSite } from "../support/scanning.ts";

const OPTIONS = { checks: ["html", "css"], settings: { pageTimeoutSeconds: 240 } };

const sent =
  (type: string, body: Buffer): RequestListener =>
  (_, response) =>
    response.writeHead(200, { "content-type": type }).end(body);

/** The same mistakes, around whatever else a build or an editor changes. */
const faulty = (build: string, above: string) =>
  page(
    `${above}\n<p>😀 <a href="/a b?v=${build}">Map</a></p></div></div>
<script>document.body.append(document.createElement("center"))</script>`,
    `<link rel="stylesheet" href="/site.css?v=${build}">\n<style>p { colr: red }</style>`,
  );

const ROUTES = {
  "/a": faulty("1", ""),
  "/b": faulty("2", "\r\n<p>News</p>\r\n"),
  "/site.css": `\uFEFF@import "more.css";${"a{top:0}".repeat(100)}b{width:10}`,
  "/more.css": "\n\ni { color red }",
  "/legacy": sent(
    "text/html",
    Buffer.from(page("<p>Caf\xe9 \x80 5</p></i>").replace("utf-8", "windows-1252"), "latin1"),
  ),
  "/xhtml": sent(
    "application/xhtml+xml",
    Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">
<html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>Caf\xe9</title><script/>
<style>p &gt; b { top: 0 } <![CDATA[ i { colr: red } ]]></style></head>
<body><h1>Caf\xe9&nbsp;hours</h1><div/><p foo="1">Open daily</p></body></html>`,
      "latin1",
    ),
  ),
  "/large": page(`<!--${"x".repeat(2_000_000)}--></i>`),
};

describe.runIf(await findJava())("with Java", () => {
  let scanned: Awaited<ReturnType<typeof scanSite>>;
  const errorsAt = (path: string) => scanned.findingsAt(path).filter(({ source }) => source);
  const placesAt = (path: string) =>
    errorsAt(path)
      .map(({ rule, source }) => {
        return `${rule} ${new URL(source.url).pathname}:${source.line}:${source.column}`;
      })
      .sort();

  beforeAll(async () => {
    scanned = await scanSite(ROUTES, OPTIONS);
  }, 300_000);

  test("errors in the source, its style blocks and its sheets have a line and a column", () => {
    expect(placesAt("/a")).toEqual([
      "css-invalid-value /site.css:1:822",
      "css-syntax /more.css:3:5",
      "css-unknown-property /a:3:12",
      "html-attribute-value /a:5:7",
      "html-stray-tag /a:5:37",
      "html-stray-tag /a:5:43",
    ]);
    expect(scanned.failuresAt("/a").filter(({ source }) => source)).toEqual([]);
  });

  test("an extract holds the mistake alone, even in a minified sheet", () => {
    expect(scanned.findingsAt("/a", "css-invalid-value")[0].html).toBe("b { width:10 }");
    expect(scanned.findingsAt("/a", "html-attribute-value")[0].html).toBe('<a href="/a b?v=1">');
  });

  test("locators are unique, and they and the patterns outlast edits and cache busters", () => {
    const names = (path: string) => errorsAt(path).map((each) => each.locator + each.patternId);
    expect(new Set(names("/a")).size).toBe(6);
    expect(names("/b").sort()).toEqual(names("/a").sort());
  });

  test("a legacy encoding adds no errors, and moves no column", () => {
    expect(placesAt("/legacy")).toEqual(["html-stray-tag /legacy:3:50"]);
  });

  test("XHTML is read as XML", () => {
    expect(placesAt("/xhtml")).toEqual([
      "css-unknown-property /xhtml:4:42",
      "html-attribute-not-allowed /xhtml:5:37",
    ]);
  });

  test("a page past the size limit is scanned, and says that it was not validated", () => {
    const { status, coverage } = scanned.pageAt("/large");
    expect(status).toBe("scanned");
    expect(coverage.caps.map(({ what }) => what).sort()).toEqual(["css", "html"]);
    expect(placesAt("/large")).toEqual([]);
  });

  test("validation makes no request of its own", () => {
    expect(scanned.site.requests.filter((path) => /^\/a$|css\?v=1/.test(path))).toHaveLength(2);
  });
});

test("without Java, the page is scanned, its CSS is validated, and the report says what to get", async () => {
  const settings = { ...OPTIONS.settings, browser: findChrome() };
  vi.stubEnv("PATH", "");
  vi.stubEnv("JAVA_HOME", "");
  const { pageAt, findingsAt } = await scanSite(ROUTES, { ...OPTIONS, settings, paths: ["/a"] });
  expect(pageAt("/a")).toMatchObject({
    status: "scanned",
    checks: {
      html: { status: "unavailable", error: expect.stringContaining("Java 11 or newer") },
      css: { status: "ok" },
    },
  });
  expect(findingsAt("/a", "css-unknown-property")).toHaveLength(1);
});
