import { afterAll, expect, test } from "vitest";
import { pageNotes } from "../../src/report/overview/caveats.ts";
import { byPath, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const STYLES = `header { background: #fff } #menu { position: absolute; background: #fff; margin: 0 }
  #menu a { color: #aaa; display: block; padding: 8px }
  header button:focus { outline: 0; box-shadow: 0 0 0 3px #eee }`;
const TOGGLE = `const [button, menu] = ["header button", "#menu"].map((s) => document.querySelector(s));
  button.addEventListener("click", () => {
    menu.hidden = !menu.hidden;
    if (!window.forgets) button.ariaExpanded = String(!menu.hidden);
  });
  if (location.pathname === "/wired") button.addEventListener("keydown", (event) => event.key === "Tab" || event.preventDefault());`;

const REDRAWS = `<script>addEventListener("click", () => {
  const menu = document.querySelector("#menu");
  menu.innerHTML = menu.innerHTML;
})</script>`;

const INLINE = "<style>header #menu a { color: #bbb }</style>";

function shell(content, { head = "", link = "Prices", styles = "/site.css" } = {}) {
  return `<!doctype html><html lang="en"><head><title>${content.length} ways to travel</title>
<link rel="stylesheet" href="${styles}">${head}</head><body>
<header><button aria-expanded="false" aria-controls="menu">Menu</button>
<nav id="menu" hidden><a href="/prices">${link}</a></nav></header>
<main><h1>Travel</h1>${content}</main><script src="/site.js"></script></body></html>`;
}

const site = await serve({
  "/site.css": STYLES,
  "/other.css": `${STYLES} #menu a:link { color: #000 }`,
  "/site.js": TOGGLE,
  "/first": shell("<p>By bus.</p>"),
  "/same": shell("<p>By train.</p><p>Or on foot.</p>"),
  "/script": shell("<p>By boat.</p>", { head: "<script>window.forgets = true</script>" }),
  "/style": shell("<p>By bicycle.</p>", { styles: "/other.css" }),
  "/markup": shell("<p>By taxi or tram.</p>", { link: "" }),
  "/wired": shell("<p>By air.</p>"),
  "/redrawn": shell("<p>By ferry.</p>", { head: REDRAWS }),
  "/landmarks": shell('<nav><a href="/first">By bus instead</a></nav>'),
  "/inline": shell("<p>By horse.</p>", { head: INLINE }),
  "/inline-too": shell("<p>By sledge.</p>", { head: `\n\n${INLINE}` }),
  "/twice": shell('<p id="menu">By cable car.</p>'),
});
afterAll(() => site.close());

const PATHS = Object.keys(site.routes).filter((path) => !path.includes("."));
async function scan(paths, settings) {
  const { report } = await scanUrls(
    paths.map((path) => site.origin + path),
    { checks: ["keyboard", "interact"], settings: { concurrency: 1, ...settings } },
  );
  return { report, ...byPath(report, site.origin) };
}
const [shared, alone] = await Promise.all([
  scan(PATHS, {}),
  scan(["/same", "/first"], { reuse: false }),
]);
const takenBy = (path) => shared.pageAt(path).coverage.reused ?? [];
const failedRules = (path) => shared.failuresAt(path).map(({ rule }) => rule);

test("a page takes the probe, the focus style and the declarations of a component that another has", () => {
  const from = `${site.origin}/first`;
  expect(takenBy("/first")).toEqual([]);
  expect(takenBy("/same")).toEqual([
    { what: "focus-style", from },
    { what: "declaration", from },
    { what: "control", control: "“Menu”", from },
  ]);
  expect(pageNotes(shared.pageAt("/same"))).toContain(
    `Examined on ${from}, which has the same components: focus styles, declarations, “Menu”.`,
  );
});

test("it reports the same findings, states and evidence as it does by itself", () => {
  const withoutDates = (findings) => findings.map(({ firstSeen, ...rest }) => rest);
  expect(failedRules("/same").sort()).toEqual(["color-contrast", "focus-contrast"]);
  expect(withoutDates(shared.findingsAt("/same"))).toEqual(withoutDates(alone.findingsAt("/same")));
  const [page, own] = [shared, alone].map(({ pageAt }) => pageAt("/same"));
  expect(own.coverage.reused).toBeUndefined();
  expect(page.coverage.states).toEqual(own.coverage.states);
  expect(page.examined).toEqual(own.examined);
});

test.each(["/script", "/style", "/markup", "/wired", "/twice", "/landmarks"])(
  "the control is probed again on %s",
  (path) => {
    expect(takenBy(path).filter(({ what }) => what === "control")).toEqual([]);
  },
);

test("the same markup with another script, style or listener has findings of its own", () => {
  expect(failedRules("/script")).toContain("state-not-exposed");
  expect(failedRules("/style")).not.toContain("color-contrast");
  expect(failedRules("/markup")).toContain("link-name");
  expect(failedRules("/wired")).toContain("control-ignores-keys");
});

test("what a control opens is audited once if it looks the same, whatever the scripts", () => {
  const statesOf = (path) => takenBy(path).filter(({ what }) => what === "state");
  const from = `${site.origin}/first`;
  expect(statesOf("/script")).toEqual([{ what: "state", control: "Press “Menu”", from }]);
  expect(failedRules("/script")).toContain("color-contrast");
  expect(["/style", "/markup", "/twice", "/landmarks"].flatMap(statesOf)).toEqual([]);
});

test("a component that draws itself again is probed to its end", () => {
  expect(shared.pageAt("/redrawn").checks.interact.status).toBe("ok");
  expect(failedRules("/redrawn")).toContain("color-contrast");
});

test("a declaration in a page's own markup has that page's address and line", () => {
  const places = ["/inline", "/inline-too"].map((path) => {
    const [{ declaration }] = shared.failuresAt(path, "color-contrast");
    return `${new URL(declaration.url).pathname}:${declaration.line}`;
  });
  expect(places).toEqual(["/inline:2", "/inline-too:4"]);
});

test("a page accounts for the time that no engine or check has", () => {
  const { phases } = shared.pageAt("/first");
  expect(Object.keys(phases).sort()).toEqual(["declarations", "load", "other", "sample"]);
  for (const { ms } of Object.values(phases)) expect(ms).toBeGreaterThan(0);
});
