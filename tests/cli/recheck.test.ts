import { beforeAll, expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const page = (body: string) => `<!doctype html><html lang="en"><title>Library</title>
<link rel="stylesheet" href="/town/site.css"><main><h1>The library</h1>
<p>Books can be borrowed for three weeks.</p><p>The reading room is on the first floor.</p>${body}</main></html>`;
const HINT = '<p class="hint">Closed on Mondays.</p>';
const site = (folder: string, colour: string, body = HINT) => ({
  [`${folder}/index.html`]: page(body),
  [`${folder}/about.html`]: page(""),
  [`${folder}/site.css`]: `.hint { color: ${colour} }`,
});

const space = workspace({
  ...site("old", "#aaa"),
  ...site("good", "#333"),
  ...site("harmed", "#333", `${HINT}<button></button>`),
  ...site("hidden", "#aaa; display: none"),
});
let id = "";
const recheck = (...args: string[]) =>
  space.run("recheck", "a11y-report/report.json", "--offline", "--id", id, ...args);

beforeAll(async () => {
  const quick = ["--offline", "--engines", "accesslint", "--checks", "content", "--no-screenshots"];
  await space.run("scan", "old", "--site-url", "https://www.example.org/town/", ...quick);
  id = space.report().causes.find(({ rule }) => rule === "color-contrast").causeId;
});

test("a fixed cause exits with 0, and only its page and tools were used", async () => {
  const { code, stdout, stderr } = await recheck("good", "--format", "json");
  expect(stderr).toContain("Fixed: 1 of 1 finding fixed, and nothing is new.");
  expect(code).toBe(0);
  const { pages, scan, fixed } = JSON.parse(stdout);
  expect(pages.map(({ url }) => url)).toEqual(["https://www.example.org/town/"]);
  expect([scan.engines.map((each) => each.id), scan.checks]).toEqual([["axe"], []]);
  expect(fixed.map(({ causeId }) => causeId)).toEqual([id]);
});

test.each([
  ["old", 1, /^Not fixed: 0 of 1.*Still there:.*2\.32:1/s],
  ["harmed", 1, /^Not done: 1 of 1.*New:.*Button/s],
  ["hidden", 2, /^Could not tell.*Not examined:.*hidden now/s],
])("the %s folder exits with %i", async (folder, exit, said) => {
  const { code, stdout } = await recheck(folder);
  expect(stdout).toMatch(said);
  expect(code).toBe(exit);
});

test("a new finding of a suppressed cause does not count, though nothing prints its cause", async () => {
  const suppress = [{ causeId: id, reason: "Rebrand" }];
  const own = workspace({
    ...site("site", "#aaa", '<h2 class="hint">Hours</h2>'),
    "a11y-quorum.config.json": JSON.stringify({ suppress }),
    "report.json": space.read("a11y-report/report.json"),
  });
  const { stdout } = await own.run("recheck", "report.json", "site", "--offline", "--id", id);
  expect(stdout).toMatch(/^Fixed: 1 of 1/);
});

test.each([
  [["good", "--id", "A11Y-0"], "no finding with the ID A11Y-0"],
  [["nowhere"], "There is no folder named nowhere"],
  [["good", "old"], "name one folder or preview"],
  [["http://localhost:9/"], "--allow-host"],
])("%j is refused", async (args, said) => {
  const { code, stderr } = await recheck(...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(said)]);
});

test("a finding in a menu is rechecked by opening that menu alone", async () => {
  const menus = (name: string) =>
    page(`<button aria-expanded="false" aria-controls="more" onclick="more.hidden = false; this.ariaExpanded = true">More</button>
<div id="more" hidden><a href="/map" ${name}><svg width="30" height="30" aria-hidden="true"></svg></a></div>
<details><summary>Fines</summary><p>Ten pence a day.</p></details>`).replace("/town", "");
  const own = workspace({ "site/index.html": menus(""), "site/site.css": "" });
  await own.run(
    "scan",
    "site",
    "--offline",
    "--engines",
    "axe",
    "--checks",
    "interact",
    "--no-screenshots",
  );
  const { findings, pages } = own.report();
  const { instanceId } = findings.find(({ rule }) => rule === "link-name");
  own.write("site/index.html", menus('aria-label="Map"'));
  const args = ["a11y-report/report.json", "site", "--offline", "--format", "json"];
  const { code, stdout, stderr } = await own.run("recheck", ...args, "--id", instanceId);
  const opensFines = ([{ coverage }]) => JSON.stringify(coverage.states).includes("Fines");
  expect(code, stderr).toBe(0);
  expect([opensFines(pages), opensFines(JSON.parse(stdout).pages)]).toEqual([true, false]);
});
