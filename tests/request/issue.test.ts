import { expect, test } from "vitest";
import type { Schedule } from "../../src/model/vocabulary.ts";
import { DEFAULT_CHECKS, ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { hasScanPrefix, parseIssue, scheduleOf } from "../../src/request/issue.ts";
import { parseChecks } from "../../src/request/options.ts";
import { nextDue } from "../../src/request/schedule.ts";
import { issueTemplate, submitIssueForm } from "../support/issue-form.ts";

const URLS = "https://example.org/a\nhttps://example.org/b";
const ALL = [...ENGINE_IDS];

test.each([
  ["scan:Home", null],
  [" Weekly: Home", "weekly"],
  ["MONDAYS: Home", "monday"],
  ["sunday:", "sunday"],
  ["MONTHLY: Home", "monthly"],
  ["QUARTERLY: Home", "quarterly"],
])("the title %j starts a scan with the schedule %s", (title, schedule) => {
  expect([hasScanPrefix(title), scheduleOf(title)]).toEqual([true, schedule]);
});

test.each(["Scan the site", "Re: SCAN: x", "SCANS: x", issueTemplate("accessibility").title])(
  "the title %j starts no scan",
  (title) => expect(hasScanPrefix(title)).toBe(false),
);

test.each([
  ["SCAN: Home - ALL", { title: "Home", engines: ALL }],
  ["SCAN: AXE - Home - ALFA - News", { title: "Home - News", engines: ["axe", "alfa"] }],
  ["SCAN: Home (QUALWEB+ALFA)", { title: "Home", engines: ["axe", "alfa", "qualweb"] }],
  ["SCAN: AXE", { title: "example.org", engines: ["axe"] }],
  [
    "SCAN: all mobile SMALL ALL-STAR",
    { title: "all mobile SMALL ALL-STAR", viewports: ["desktop"] },
  ],
  ["SCAN: https://example.org/MOBILE/", { viewports: ["desktop"] }],
  ["SCAN: Home MOBILE TIME:15", { title: "Home", viewports: ["mobile"], extraWaitSeconds: 15 }],
  ["SCAN: VALIDATE", { checks: [...DEFAULT_CHECKS, "html", "css"], remediate: false }],
  ["SCAN: REMEDIATE", { checks: DEFAULT_CHECKS, remediate: true }],
])("the title %j is understood", (title, expected) => {
  expect(parseIssue({ title, body: URLS })).toMatchObject(expected);
});

test.each([
  ["engine: Equal Access and ALFA", { engines: ["axe", "alfa", "equalaccess"] }],
  ["- **Engines:** `all`", { engines: ALL }],
  ["Viewport: both", { viewports: ["desktop", "mobile"] }],
  ["**Viewport**: Desktop", { viewports: ["desktop"] }],
  ["LEVEL: aaa", { level: "AAA" }],
  ["Page: 50", { discover: { pages: 50 } }],
  ["Page: the contact page\nPage: 404 errors", { discover: null }],
  ["Exclude: #a_b_ > *\nExclude: `[id*=ad]`", { exclude: ["#a_b_ > *", "[id*=ad]"] }],
  ["Exclude:*[hidden]\nExclude: \\#a\\_b .md\\:x", { exclude: ["*[hidden]", "#a_b .md\\:x"] }],
  ["`Wait for: main.ready`", { waitFor: "main.ready" }],
])("the body line %j is understood, and beats the title", (line, expected) => {
  const request = parseIssue({ title: "SCAN: QUALWEB MOBILE", body: `${URLS}\n${line}` });
  expect(request).toMatchObject(expected);
});

test.each([
  ["", "Engine: wave", /"wave".*axe, alfa, equalaccess, accesslint, qualweb, all/],
  ["", "Viewport: tablet", /"tablet".*desktop, mobile, both/],
  ["", "Level: B", /"B".*A, AA, AAA/],
  ["", "Pages: 0", /1 to 5000/],
  ["", "Pages: 5,001", /1 to 5000/],
  ["", "Pages: 1.000", /1 to 5000/],
  ["", "Exclude: https://example.org/a", /CSS selector/],
  ["TIME:301", "", /0 to 300/],
  ["TIME:-1", "", /0 to 300/],
])("a bad value in %j %j gets a reply with the good ones", (title, body, message) => {
  expect(() => parseIssue({ title: `SCAN: ${title}`, body })).toThrow(message);
});

test("a body over GitHub's limit is refused", () => {
  expect(() => parseIssue({ title: "SCAN:", body: "x".repeat(65_537) })).toThrow(/65536/);
});

test.each([
  ["SCAN: Home", "https://example.org/", { pages: 20 }],
  ["SCAN: example.org", null, { pages: 20 }],
  ["SCAN: https://example.org/ ALL", "Pages: 5", { pages: 5 }],
  ["SCAN: Home", `${URLS}\nhttps://example.org/sitemap_index.xml`, { pages: 20 }],
  ["SCAN: Home", `${URLS}\nhttps://example.org/sitemap.html`, null],
])("discovery for %j with %j is %j", (title, body, discover) => {
  expect(parseIssue({ title, body }).discover).toEqual(discover);
});

test("the extra engine depends on the repository and number alone, and each gets its turn", () => {
  const draw = (title: string, repository = "town/scans") =>
    Array.from({ length: 40 }, (_, number) =>
      parseIssue({ title, body: URLS, number, repository }).engines.join(),
    );
  expect(draw("SCAN: One")).toEqual(draw("WEEKLY: Two"));
  expect(draw("SCAN: One")).not.toEqual(draw("SCAN: One", "city/scans"));
  expect(new Set(draw("SCAN: One"))).toEqual(
    new Set(["alfa", "equalaccess", "accesslint", "qualweb"].map((id) => `axe,${id}`)),
  );
});

// Computed with version 1.0.0. A recurring issue must keep its engines, or its history breaks.
test.each([
  ["town/scans", "equalaccess qualweb alfa alfa alfa accesslint equalaccess qualweb alfa alfa"],
  [
    "City-Of-X/Web.Audit",
    "equalaccess alfa equalaccess accesslint qualweb qualweb qualweb qualweb qualweb equalaccess",
  ],
  [
    undefined,
    "qualweb accesslint alfa qualweb equalaccess alfa equalaccess equalaccess alfa accesslint",
  ],
])("the issues of %s draw the same engines as in the first release", (repository, drawn) => {
  const engines = [1, 2, 3, 4, 5, 6, 7, 8, 99, 1234].map(
    (number) => parseIssue({ title: "WEEKLY: Home", body: URLS, number, repository }).engines,
  );
  expect(engines).toEqual(drawn.split(" ").map((id) => ["axe", id]));
});

test("checks are a list, or none", () => {
  expect([parseChecks("CSS, html"), parseChecks("none")]).toEqual([["html", "css"], []]);
  expect(() => parseChecks("none,css")).toThrow(/cannot be combined/);
});

test("every field of the issue form is read back", () => {
  const body = submitIssueForm({
    urls: "https://example.org/a\n### News\nhttps://example.org/b",
    engines: "alfa, qualweb",
    pages: "30",
    viewport: "both",
    level: "A",
    exclude: "#chat\n* > div.app",
    wait_for: "#a_b_",
    options: "ticked",
  });
  expect(parseIssue({ title: "SCAN: Town", body })).toMatchObject({
    urls: URLS.split("\n"),
    engines: ["axe", "alfa", "qualweb"],
    discover: { pages: 30 },
    viewports: ["desktop", "mobile"],
    level: "A",
    exclude: ["#chat", "* > div.app"],
    waitFor: "#a_b_",
    checks: [...DEFAULT_CHECKS, "html", "css"],
    remediate: true,
  });
});

test.each(["SCAN: Town", "SCAN: ALL MOBILE VALIDATE"])(
  "empty fields leave %j as it is",
  (title) => {
    const body = submitIssueForm({ urls: URLS });
    expect(parseIssue({ title, body })).toEqual(parseIssue({ title, body: URLS }));
  },
);

test.each<[Schedule, string, string]>([
  ["weekly", "2026-01-07T23:59Z", "2026-01-14"],
  ["weekly", "2026-01-09T00:00Z", "2026-01-14"],
  ["sunday", "2026-01-10T12:00Z", "2026-01-11"],
  ["monthly", "2026-01-31T12:00Z", "2026-02-01"],
  ["quarterly", "2026-04-01T00:00Z", "2026-07-01"],
  ["quarterly", "2026-12-31T12:00Z", "2027-01-01"],
])("a %s issue opened on a Wednesday and scanned at %s is due on %s", (schedule, last, due) => {
  expect(nextDue(schedule, new Date("2026-01-07T10:00Z"), new Date(last))).toEqual(new Date(due));
});

test.each(["5000", "5,000", "5,000 pages"])("Pages: %s is the most that a scan takes", (pages) => {
  const body = `https://www.example.org/\nPages: ${pages}`;
  expect(parseIssue({ title: "SCAN: Town", body }).discover).toEqual({ pages: 5000 });
});
