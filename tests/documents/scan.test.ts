import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { analyse } from "../../src/analysis/analyse.ts";
import { Settings } from "../../src/model/settings.ts";
import { renderMarkdown } from "../../src/report/markdown/report.ts";
import { workspace } from "../support/command.ts";
import { image, PROSE, paragraph, pdfOf, type Spec, tag, text } from "../support/pdf.ts";
import { byPath, page, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const figure = (entries = "") => tag(`Figure${entries}`, image([72, 200, 200, 100]));
const FAULTY: Spec = { producer: "Microsoft Word", tags: [paragraph(100), figure()] };
const send =
  (body: Uint8Array | string, type = "application/pdf", more = {}) =>
  (_, response) =>
    response.writeHead(200, { "content-type": type, ...more }).end(body);
const links = (...paths: string[]) =>
  paths.map((path) => `<p><a href="${path}">Fees (PDF)</a></p>`).join("");

let site: Awaited<ReturnType<typeof serve>>;
let first: Awaited<ReturnType<typeof scanUrls>>;
let at: ReturnType<typeof byPath>;
const scanOf = (paths: string[], options = {}) =>
  scanUrls(
    paths.map((path) => site.origin + path),
    options,
  );
const documentsOf = ({ documents }) =>
  documents.map(
    ({ url, type, linkedFrom, checked }) =>
      `${url.replace(site.origin, "")} ${type} ${linkedFrom.length} ${checked}`,
  );

beforeAll(async () => {
  const everywhere = [
    "/fees.pdf#page=2",
    "/private/plan.pdf",
    "/budget.xlsx",
    "https://other.example/a.pdf",
  ];
  site = await serve({
    "/robots.txt": "User-agent: *\nDisallow: /private",
    "/": page(links(...everywhere, "/about-fees", "/media/7", "/z.pdf")),
    "/news": page(links(...everywhere)),
    "/about-fees": page(""),
    "/fees.pdf": send(pdfOf(FAULTY)),
    "/media/7": send(pdfOf({ ...FAULTY, title: "Another" }), "application/octet-stream"),
    "/download": send(pdfOf(FAULTY), "application/pdf", { "content-disposition": "attachment" }),
    "/mislabelled": send(pdfOf(FAULTY), "text/html"),
    "/gone.pdf": page("<p>That file has moved.</p>"),
    "/huge.pdf": (_, response) => {
      response.writeHead(200, { "content-length": 200_000_000 });
      response.write(Buffer.concat([pdfOf(FAULTY), Buffer.alloc(2000)]));
    },
  });
  const paths = ["/", "/news", "/download", "/mislabelled", "/gone.pdf", "/huge.pdf", "/none.pdf"];
  first = await scanOf(paths, { documents: 3, screenshots: true });
  at = byPath(first.report, site.origin);
});
afterAll(() => site.close());

test("linked documents are listed, and the site's own most linked PDFs are checked", () => {
  expect(documentsOf(first.report)).toEqual([
    "/budget.xlsx xlsx 2 false",
    "/fees.pdf pdf 2 true",
    "/private/plan.pdf pdf 2 false",
    "https://other.example/a.pdf pdf 2 false",
    "/media/7 pdf 1 true",
    "/z.pdf pdf 1 false",
  ]);
  expect(site.requests.filter((path) => /budget|private|z\.pdf/.test(path))).toEqual([]);
  expect(at.pageAt("/about-fees")).toBeUndefined();
});

test("the report says how many were not checked, and lists them", () => {
  const markdown = renderMarkdown(first.report);
  expect(markdown).toContain("4 of 6 linked documents were not checked.");
  expect(markdown).toMatch(/fees\.pdf> \| PDF \| Checked: 1 failure/);
});

test("a PDF is known by its content, and is a page with ordinary findings", () => {
  for (const path of ["/fees.pdf", "/media/7", "/download", "/mislabelled"]) {
    expect(at.pageAt(path), path).toMatchObject({
      status: "scanned",
      document: { type: "pdf", pages: 1 },
    });
    expect(at.failuresAt(path)).toMatchObject([
      { rule: "pdf-figure-alt", pageNumber: 1, screenshot: {} },
    ]);
  }
  expect(at.pageAt("/fees.pdf").document.bytes).toBe(pdfOf(FAULTY).length);
});

test("files that fail alike from one producer are one cause", () => {
  expect(first.report.causes.filter(({ rule }) => rule === "pdf-figure-alt")).toMatchObject([
    { component: "Figure in a PDF from Word", pages: 4 },
  ]);
});

test("what is no readable PDF is not scanned, with its reason", () => {
  expect(["/gone.pdf", "/huge.pdf", "/none.pdf"].map((path) => at.pageAt(path).code)).toEqual([
    "not-pdf",
    "document-too-large",
    "not-found",
  ]);
});

test("listing makes no request, and an unchanged page still lists its documents", async () => {
  const before = (await scanOf(["/news"])).report;
  site.requests.length = 0;
  const { report } = await scanOf(["/news"], { unchangedSince: before });
  expect(report.pages[0].carriedOverFrom).toBeDefined();
  expect(report.documents).toEqual(before.documents);
  expect([
    before.documents.length,
    site.requests.filter((path) => /pdf|robots/.test(path)),
  ]).toEqual([4, []]);
});

test("an unchanged file is carried over, and a finding is fixed only where its rule looked", async () => {
  const files: Record<string, Spec> = {
    "/same.pdf": FAULTY,
    "/mended.pdf": { tags: [paragraph(100), figure("/Alt(A map of the rounds)")] },
    "/untagged.pdf": { loose: [text(PROSE, 100)] },
    "/longer.pdf": { pages: 1001, tags: [paragraph(100)] },
  };
  const paths = Object.keys(files);
  for (const path of paths) site.routes[path] = send(pdfOf(FAULTY));
  const baseline = (await scanOf(paths)).report;
  for (const path of paths) site.routes[path] = send(pdfOf(files[path]));
  const { request, result } = await scanOf(paths, { unchangedSince: baseline });
  const report = analyse({ request, results: [result], settings: Settings.parse({}), baseline });
  const pathsOf = (all) => all.map(({ url }) => url.replace(site.origin, ""));
  expect(pathsOf(report.pages.filter((each) => each.carriedOverFrom))).toEqual(["/same.pdf"]);
  expect(report.findings[0]).toMatchObject({ change: "recurring", pageNumber: 1 });
  expect(pathsOf(report.fixed)).toEqual(["/mended.pdf"]);
  expect(pathsOf(report.notRechecked)).toEqual(["/untagged.pdf", "/longer.pdf"]);
  expect(report.pages[3].reason).toContain("only the first 1000 were read");
});

test("a profile's headers go with the request for a PDF", async () => {
  site.routes["/staff.pdf"] = (request, response) =>
    request.headers["x-team"] === "web"
      ? send(pdfOf(FAULTY))(request, response)
      : response.writeHead(401).end();
  const settings = {
    profiles: { staff: { origins: [site.origin], headers: { "x-team": "web" } } },
  };
  expect((await scanOf(["/staff.pdf"])).report.pages[0].code).toBe("sign-in");
  expect(
    (await scanOf(["/staff.pdf"], { profile: "staff", settings })).report.pages[0].status,
  ).toBe("scanned");
});

test("the commands check the demo's files, which Chrome printed, and recheck one", async () => {
  const names = ["borrowing-guide.pdf", "annual-report.pdf"];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(`demo/site/${name}`)]));
  const { run, report, write } = workspace(files);
  const { code, stderr } = await run("scan", ...names, "--fail-on", "serious");
  expect(code, stderr).toBe(1);
  const rulesOf = (name: string) => [
    ...new Set(
      report()
        .findings.filter(({ url }) => url.endsWith(name))
        .map(({ rule }) => rule),
    ),
  ];
  expect(names.map(rulesOf)).toEqual([
    [],
    [
      "pdf-contrast",
      "pdf-figure-alt",
      "pdf-heading-untagged",
      "pdf-list-untagged",
      "pdf-reading-order",
      "pdf-table-untagged",
      "pdf-title",
    ],
  ]);

  write("annual-report.pdf", files["borrowing-guide.pdf"]);
  const id = report().findings[0].instanceId;
  const again = await run("recheck", "a11y-report/report.json", "annual-report.pdf", "--id", id);
  expect(again.code, again.stdout + again.stderr).toBe(0);
});
