import { afterAll, beforeAll, expect, test } from "vitest";
import { analyse } from "../../src/analysis/analyse.ts";
import { Settings } from "../../src/model/settings.ts";
import { PIXEL, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const CHROME = `<nav><a href="/">Home</a> <a href="/help">Help</a></nav>`;
const html = (body, { title = "Loans", heading = "Your loans" } = {}) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>${CHROME}
<main><h1>${heading}</h1>${body}</main><footer>Town library, 4 Mill Lane</footer></html>`;
const cover = (more = "") => `<img id="cover" src="${PIXEL}" width="40" height="40" ${more}>`;
const LOANS = "<p>You have two books on loan.</p><ul><li>Emma</li><li>Persuasion</li></ul>";
const FAULTY = html(LOANS + cover());
const story = (n) =>
  `<article class="story"><h2>Story ${"abcdef"[n]}</h2><p>The words of story ${"abcdef"[n]}.</p></article>`;
const app = (path) =>
  html(`${LOANS}<div id="list"></div><script>
fetch("${path}").then((r) => r.json()).then((markup) => { list.innerHTML = markup }, () => {})</script>`);
const frame = (body, more = "") =>
  html(`${LOANS}<iframe title="Cover" ${more} srcdoc='${body}'></iframe>`);

/** Each page as it was and as it is now, and what becomes of the finding on its image. */
const CASES = {
  "/repaired": [FAULTY, html(LOANS + cover('alt="Emma"')), "fixed"],
  "/removed": [FAULTY, html(LOANS), "fixed"],
  "/retitled": [FAULTY, html(LOANS, { title: "Loans: Library", heading: "Loans" }), "fixed"],
  "/other-news": [
    html([0, 1, 2].map(story).join("") + cover()),
    html([3, 4, 5].map(story).join("")),
    "fixed",
  ],
  "/frame-removed": [frame(cover()), html(LOANS), "fixed"],
  "/repaired-in-frame": [frame(cover()), frame(cover('alt=""')), "fixed"],
  "/data-without-it": [app("/changed.json"), app("/changed.json"), "fixed"],
  "/counter-always-fails": [
    html(`${LOANS}${cover()}<script>fetch("/counter")</script>`),
    html(`${LOANS}<script>fetch("/counter")</script>`),
    "fixed",
  ],
  "/hidden": [FAULTY, html(`${LOANS}<div hidden>${cover()}</div>`), "notRechecked"],
  "/frame-hidden": [frame(cover()), frame(cover(), "hidden"), "notRechecked"],
  "/data-fails": [app("/fails.json"), app("/fails.json"), "notRechecked"],
  "/data-redirects": [app("/signs-in.json"), app("/signs-in.json"), "notRechecked"],
  "/notice": [
    FAULTY,
    html("<p>Palun logi uuesti sisse.</p>", { heading: "Seanss on aegunud" }),
    "notRechecked",
  ],
  "/notice-under-heading": [
    FAULTY,
    html("<p>セッションの有効期限が切れました</p>"),
    "notRechecked",
  ],
  "/notice-beside-text": [FAULTY, html(`${LOANS}<p>Your session has expired.</p>`), "notRechecked"],
};
const PATHS = Object.keys(CASES);
const pagesAt = (index) => Object.fromEntries(PATHS.map((path) => [path, CASES[path][index]]));
const DATA = JSON.stringify(cover());

const site = await serve({
  ...pagesAt(0),
  "/changed.json": DATA,
  "/fails.json": DATA,
  "/signs-in.json": DATA,
});
afterAll(() => site.close());

let before: Awaited<ReturnType<typeof scanUrls>>;
let after: typeof before;
const compared = ({ request, result }, baseline) =>
  analyse({ request, results: [result], settings: Settings.parse({}), baseline });
const pathsOf = (findings) =>
  findings.filter(({ rule }) => rule === "image-alt").map(({ url }) => new URL(url).pathname);
const expected = (fate) => PATHS.filter((path) => CASES[path][2] === fate);

beforeAll(async () => {
  const urls = PATHS.map((path) => site.origin + path);
  before = await scanUrls(urls);
  Object.assign(site.routes, pagesAt(1), {
    "/changed.json": '""',
    "/fails.json": (_, response) => response.writeHead(500).end(),
    "/signs-in.json": (_, response) => response.writeHead(302, { location: "/notice" }).end(),
  });
  after = await scanUrls(urls);
});

test("a finding is fixed if its element passes, or has gone from the same page with its data", () => {
  const { fixed, notRechecked, scan, pages } = compared(after, before.report);
  expect(pathsOf(before.report.findings)).toEqual(PATHS);
  expect([pathsOf(fixed), pathsOf(notRechecked)]).toEqual([
    expected("fixed"),
    expected("notRechecked"),
  ]);
  expect(scan.notes.join()).toMatch(/no longer look as they did.*\/notice, /);
  expect(pages[PATHS.indexOf("/data-fails")].coverage.failedData).toEqual([
    { url: `${site.origin}/fails.json`, reason: "HTTP 500" },
  ]);
});

test("a second scan of a notice fixes nothing either, and the findings recur when the page is back", () => {
  const again = compared(after, compared(after, before.report));
  expect([again.fixed, pathsOf(again.notRechecked)]).toEqual([[], expected("notRechecked")]);
  const recurring = compared(before, again).findings.filter(({ change }) => change === "recurring");
  expect(pathsOf(recurring)).toEqual(expected("notRechecked"));
});

test("a finding is new only if the baseline examined its element, or lacked it on the same page", () => {
  const { findings } = compared(before, after.report);
  expect(pathsOf(findings.filter(({ change }) => change === "new"))).toEqual(expected("fixed"));
});

test("a baseline that has no record of what it examined knows its pages by their titles", () => {
  const pages = before.report.pages.map(({ examined: _, ...page }) => page);
  const { fixed } = compared(after, { ...before.report, pages });
  expect(pathsOf(fixed)).toEqual(expect.arrayContaining(["/repaired", "/removed"]));
  for (const path of ["/retitled", "/hidden", "/data-fails", "/notice-beside-text"])
    expect(pathsOf(fixed)).not.toContain(path);
});

test("a control past the cap is not rechecked, though one that was repaired is fixed", async () => {
  const row = (name, isControl) =>
    `<p><span id="${name}" class="${name}" ${isControl ? 'style="cursor:pointer"' : ""}>${name}</span></p><p hidden>About ${name}</p>`;
  const shelves = Array.from({ length: 30 }, (_, n) => `shelf-${"abcdef"[n % 6]}${"uvwxy"[n % 5]}`);
  const scanWith = (controls) => {
    const rows = ["fees", ...shelves, "hours"].map((name) => row(name, controls.includes(name)));
    site.routes["/controls"] = html(`${rows.join("")}<script>document.onclick = ({ target }) => {
  if (target.matches("[style]")) target.parentElement.nextElementSibling.toggleAttribute("hidden") }</script>`);
    return scanUrls([`${site.origin}/controls`], { checks: ["interact"] });
  };
  const named = (findings) =>
    findings.map(({ locator }) => locator).filter((each) => !each.includes("shelf"));
  const changes = ({ findings }) => findings.map(({ locator, change }) => `${locator} ${change}`);

  const few = await scanWith(["fees", "hours"]);
  const many = await scanWith([...shelves, "hours"]);

  const second = compared(many, few.report);
  expect([named(second.fixed), named(second.notRechecked)]).toEqual([
    ["span#fees"],
    ["span#hours"],
  ]);
  expect(changes(compared(few, second))).toEqual(["span#fees new", "span#hours recurring"]);
  expect(changes(compared(few, many.report))).toEqual(["span#fees new", "span#hours first-seen"]);
}, 90_000);
