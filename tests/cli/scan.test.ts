import { readdirSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { workspace } from "../support/command.ts";
import { descendantsOf, HAS_PROC, isRunning } from "../support/processes.ts";
import { PIXEL, page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const BAD = page(`<img id="map" src="${PIXEL}" width="50" height="50">`);
const QUICK = ["--engines", "axe", "--checks", "none", "--no-screenshots", "--offline"];
const LOOPBACK = ["--allow-host", "127.0.0.1"];

const site = await serve({ "/": page('<a href="/hours">Hours</a>'), "/hours": BAD });
afterAll(() => site.close());

describe("a scan of a folder", () => {
  const here = workspace({
    "dist/index.html": BAD,
    "dist/visit/a b.html": page("<p>Come in.</p>"),
  });
  let first: Awaited<ReturnType<typeof here.run>>;
  beforeAll(async () => {
    first = await here.run("scan", "dist", "--offline", "--fail-on", "serious");
  });

  test("runs five engines on each HTML file, under addresses that hold no port", () => {
    const { scan, pages } = here.report();
    expect(scan.engines.map(({ id }) => id)).toEqual(ENGINE_IDS);
    expect(pages.map(({ url, status }) => [url, status])).toEqual([
      ["http://site.localhost/index.html", "scanned"],
      ["http://site.localhost/visit/a%20b.html", "scanned"],
    ]);
  });

  test("shows progress on stderr, ends with the report's path, and exits with 1 for --fail-on", () => {
    expect(first.stderr).toMatch(/^2\/2 scanned http/m);
    expect(first.stdout).toMatch(/Report: a11y-report.report\.html\n$/);
    expect(first.code).toBe(1);
  });

  test("writes a report.json that the published schema accepts", () => {
    const schema = JSON.parse(readFileSync("schemas/report.schema.json", "utf8"));
    const validate = addFormats(new Ajv()).compile(schema);
    const report = JSON.parse(here.read("a11y-report/report.json"));
    expect(validate(report), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...report, findings: [{}] })).toBe(false);
  });

  test("is rendered again by `report`, byte for byte", async () => {
    expect((await here.run("report", "a11y-report/report.json", "--out", "again")).code).toBe(0);
    const files = (out: string) => readdirSync(join(here.folder, out), { recursive: true }).sort();
    expect(files("again")).toEqual(files("a11y-report"));
    for (const name of ["report.html", "report.md", "report.csv", "report.json"]) {
      expect(here.read(`again/${name}`)).toBe(here.read(`a11y-report/${name}`));
    }
  });

  test("says so when the baseline shares no page with the scan", async () => {
    const baseline = ["--baseline", "a11y-report/report.json", "--out", "elsewhere"];
    const { stderr } = await here.run("scan", site.origin, ...QUICK, ...LOOPBACK, ...baseline);
    const note = /baseline shares no page.*site\.localhost.*127\.0\.0\.1/;
    expect(stderr).toMatch(note);
    expect(here.report("elsewhere").scan.notes).toContainEqual(expect.stringMatching(note));
  });

  test("fails against a baseline only for what is new", async () => {
    const again = [
      "scan",
      "dist",
      ...QUICK,
      "--baseline",
      "a11y-report/report.json",
      "--out",
      "next",
    ];
    expect((await here.run(...again, "--fail-on", "minor")).code).toBe(0);
    here.write("dist/index.html", page('<button id="menu"></button>'));
    expect((await here.run(...again, "--fail-on", "minor")).code).toBe(1);
    const { findings, fixed } = here.report("next");
    expect(findings).toContainEqual(
      expect.objectContaining({ rule: "button-name", change: "new" }),
    );
    expect(fixed).toContainEqual(expect.objectContaining({ rule: "image-alt" }));
  });
});

test("an issue's lone URL starts discovery, and the same URL as an argument does not", async () => {
  const here = workspace({ "lone.txt": `SCAN: Library\n${site.origin}/` });
  await here.run("scan", "--issue", "lone.txt", ...QUICK, ...LOOPBACK);
  expect(here.report().pages.map(({ url }) => url)).toEqual([
    `${site.origin}/`,
    `${site.origin}/hours`,
  ]);
  expect(here.report().scan.title).toBe("Library");
  await here.run("scan", `${site.origin}/`, "ftp://example.org/", ...QUICK, ...LOOPBACK);
  expect(here.report()).toMatchObject({
    pages: [{ url: `${site.origin}/` }],
    rejected: [{ input: "ftp://example.org/" }],
  });
});

test("a scan in which no page could be audited exits with 2, and still has a report", async () => {
  const here = workspace({ "urls.csv": `Page,Address\nGone,${site.origin}/gone\n` });
  expect((await here.run("scan", "--urls", "urls.csv", ...QUICK, ...LOOPBACK)).code).toBe(2);
  expect(here.report().pages).toMatchObject([{ status: "failed", code: "not-found" }]);
});

test.runIf(HAS_PROC).each(["SIGINT", "SIGTERM", "SIGHUP"] as const)(
  "%s yields a report with the rest skipped, and leaves no process behind",
  async (signal) => {
    const here = workspace({ "a11y-quorum.config.json": '{ "concurrency": 1 }' });
    const urls = ["/hours", "/hangs", "/"].map((path) => site.origin + path);
    const { child, done } = here.start("scan", ...urls, ...QUICK, ...LOOPBACK);
    let family: number[] = [];
    site.routes["/hangs"] = () => {
      family = descendantsOf(child.pid).map(({ pid }) => pid);
      child.kill(signal);
    };
    expect((await done).code).toBe(128 + constants.signals[signal]);
    expect(here.report().pages.map(({ code }) => code)).toEqual([
      null,
      "interrupted",
      "interrupted",
    ]);
    expect(family.length).toBeGreaterThan(1);
    await expect.poll(() => family.filter(isRunning)).toEqual([]);
  },
);

test("a signal during discovery gives a message and the signal's exit code", async () => {
  const url = `${site.origin}/slow-sitemap.xml`;
  const { child, done } = workspace().start("scan", url, ...QUICK, ...LOOPBACK);
  site.routes["/slow-sitemap.xml"] = () => void child.kill("SIGTERM");
  expect(await done).toMatchObject({
    code: 143,
    stderr: expect.stringMatching(/error: .*stopped by SIGTERM.*\n$/),
  });
});

test("`report` renders the journal of an unfinished scan, with or without its request", async () => {
  const here = workspace({ "a11y-quorum.config.json": '{ "concurrency": 1 }' });
  const urls = ["/hours", "/waits"].map((path) => site.origin + path);
  const { child, done } = here.start("scan", ...urls, ...QUICK, ...LOOPBACK);
  site.routes["/waits"] = () => {
    here.write("kept.jsonl", `${here.read("a11y-report/unfinished-scan.jsonl")}{"pages":[{"ur`);
    child.kill("SIGTERM");
  };
  await done;
  const { findings } = here.report();
  expect(findings).toContainEqual(expect.objectContaining({ rule: "image-alt" }));

  expect((await here.run("report", "kept.jsonl", "--out", "kept")).code).toBe(0);
  expect(here.report("kept")).toMatchObject({
    findings,
    pages: [{ status: "scanned" }, { code: "interrupted" }],
    scan: { notes: [expect.stringMatching(/did not finish/)] },
  });

  const [header, ...rest] = here.read("kept.jsonl").split("\n");
  const oldHeader = JSON.stringify({ ...JSON.parse(header), request: undefined });
  here.write("old.jsonl", [oldHeader, ...rest].join("\n"));
  expect((await here.run("report", "old.jsonl", "--out", "old")).stderr).toMatch(/may be missing/);
  expect(here.report("old").findings).toEqual(findings);
});

test("an app is opened at its home route, and --pages finds its other routes", async () => {
  const views = {
    "/": `<img src="${PIXEL}" alt=""><a href="/cart">Cart</a><button></button>`,
    "/cart": "<input>",
  };
  const router = `app.innerHTML = ${JSON.stringify(views)}[location.pathname] ?? "Not found"`;
  const here = workspace({
    "index.html": `<!doctype html><html lang="en"><title>Shop</title><style>a { colr: red }</style><main id="app"></main><script>${router}</script>`,
  });
  await here.run("scan", ".", ...QUICK, "--out", "first");
  await here.run("scan", ".", "--pages", "5", ...QUICK, "--checks", "css");
  const { pages, findings } = here.report();
  const [home, cart] = ["index.html", "cart"].map((path) => `http://site.localhost/${path}`);
  expect(pages).toMatchObject([{ url: home, finalUrl: home }, { url: cart }]);
  expect(findings).toContainEqual(expect.objectContaining({ url: home, rule: "button-name" }));
  expect(findings.find(({ source }) => source)?.source.url).toBe(home);
  expect(findings).toContainEqual(expect.objectContaining({ url: cart, html: "<input>" }));
});

test("the command ends at the scan's deadline, though Alfa's thread is still at work", async () => {
  const here = workspace({
    "a11y-quorum.config.json": '{ "scanTimeoutMinutes": 0.1 }',
    "dist/index.html": page("<p><b>Shelf</b> of <i>books</i></p>".repeat(12_000)),
  });
  expect((await here.run("scan", "dist", ...QUICK, "--engines", "alfa")).code).toBe(2);
  expect(here.report().pages).toMatchObject([{ code: "scan-timeout" }]);
});

test("single files share one site, in whatever order they are named", async () => {
  const here = workspace({ "dist/a.html": BAD, "dist/b.html": BAD, "dist/news/c.html": BAD });
  await here.run("scan", "dist/news/c.html", "dist/b.html", "dist/a.html", ...QUICK);
  expect(here.report().pages.map(({ url }) => url)).toEqual(
    ["news/c", "b", "a"].map((name) => `http://site.localhost/${name}.html`),
  );
});

test("a folder with too many pages is refused with the count, and --pages takes a sample", async () => {
  const files = Array.from({ length: 501 }, (_, n) => [
    `dist/${n % 2 ? "news" : "help"}/${n}.html`,
    BAD,
  ]);
  const here = workspace(Object.fromEntries(files));
  expect(await here.run("scan", "dist", ...QUICK)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/501.*--pages/),
  });
  await here.run("scan", "dist", "--pages", "2", ...QUICK);
  expect(
    here
      .report()
      .pages.map(({ url }) => url.split("/")[3])
      .sort(),
  ).toEqual(["help", "news"]);
});
