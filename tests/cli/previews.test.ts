import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";
import { PIXEL, page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const QUICK = "--engines axe --checks none --no-screenshots --offline".split(" ");
const IMAGE = `<img src="${PIXEL}">`;

test("--site-url serves a folder at its base path, and compares it with production", async () => {
  const home = page(
    `<p>Faint</p><a href="/docs/about.html"></a>`,
    `<link rel="stylesheet" href="/docs/site.css">`,
  );
  const css = "p { color: #bbb } a { display: block; height: 30px }";
  const production = await serve({ "/docs/": home, "/docs/site.css": css });
  const url = `${production.origin}/docs/`;
  const space = workspace({
    "out/index.html": home.replace("</p>", `</p>${IMAGE}`),
    "out/site.css": css,
  });
  await space.run("scan", url, "--allow-host", "127.0.0.1", "--out", "live", ...QUICK);
  await production.close();

  await space.run("scan", "out", "--site-url", url, "--baseline", "live/report.json", ...QUICK);

  const { pages, findings, fixed } = space.report();
  expect(pages.map((each) => [each.url, each.status])).toEqual([[url, "scanned"]]);
  const isNew = findings.map(({ html, change }) => [html.slice(0, 2), change === "new"]);
  expect(Object.fromEntries(isNew)).toEqual({ "<p": false, "<a": false, "<i": true });
  expect(fixed).toEqual([]);
});

test("--only, --skip, --exclude, --wait-for and --wcag set the scope, and --format json prints the report", async () => {
  const small = `<button style="width:10px;height:10px;padding:0" aria-label="Add"></button>`;
  const late = `<script>setTimeout(() => document.body.insertAdjacentHTML("beforeend", "<p id=late>"), 300)</script>`;
  const space = workspace({
    "site/index.html": page(""),
    "site/news/today.html": page(`${small}${small}<div class="ad">${IMAGE}</div>${late}`),
    "site/news/old/1999.html": page(""),
  });
  const scope = "--only /news/** --skip /news/old/** --exclude .ad --wait-for #late --wcag 2.1";

  const run = await space.run("scan", "site", ...scope.split(" "), "--format", "json", ...QUICK);

  const report = space.report();
  expect(JSON.parse(run.stdout)).toEqual(report);
  expect(report.pages.map(({ url }) => new URL(url).pathname)).toEqual(["/news/today.html"]);
  const kinds = report.findings.map(({ rule }) => [rule, report.rules[rule]?.kind]);
  expect(Object.fromEntries(kinds)).toEqual({ "target-size": "best-practice" });
});

test("--skip-unchanged carries over a folder's unchanged pages, with their pictures", async () => {
  const space = workspace({ "site/a.html": page("<button></button>"), "site/b.html": page("") });
  const scan =
    "scan site --site-url https://www.example.org/ --engines axe --checks none --offline";
  await space.run(...scan.split(" "), "--out", "first");
  space.write("site/b.html", page(IMAGE));

  const run = await space.run(
    ...`${scan} --baseline first/report.json --skip-unchanged`.split(" "),
  );

  const { pages, findings, patterns } = space.report();
  expect(pages.map(({ carriedOverFrom }) => Boolean(carriedOverFrom))).toEqual([true, false]);
  expect(findings.map(({ change }) => change)).toEqual(["recurring", "new"]);
  expect(run.stdout).toContain("Unchanged, and carried over: 1 page");
  const picture = patterns.find(({ rule }) => rule === findings[0].rule)?.screenshot?.picture;
  expect(space.read(`a11y-report/pictures/${picture}`)).toBe(
    space.read(`first/pictures/${picture}`),
  );
});
