import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const CSS = `@container (min-width: 1px) { .none { color: red } }
.hidden { display: none } .pale { color: #aaa } .bold { font-weight: 700 }`;

const DEFECTS = `<img id="map" src="${PIXEL}" width="80" height="80">
<p class="pale">Closed on public holidays.</p><button id="go"></button>
<div class="hidden"><a href="/x"></a><button></button></div>`;

const FIELDS = `<label for="code">Code</label><input id="code">
<fieldset><legend>Size</legend><label><input type="radio" name="size"> Small</label></fieldset>`;

/** Sound markup that one engine or another takes for a fault. */
const UNUSUAL = {
  "/clipped-label": `<label for="code" style="position: absolute; width: 1px; height: 1px;
    overflow: hidden; clip-path: inset(50%)">Code</label><input id="code">`,
  "/slotted-label": `<x-field><template shadowrootmode="open"><label for="town"><slot></slot></label>
    <input id="town"></template>Town</x-field>`,
  "/progress": '<label>Done <progress value="1" max="3"></progress></label>',
  "/inert-slide": '<div aria-hidden="true" inert><a href="/plain">Next event</a></div>',
  "/column-groups": `<table><col><colgroup span="2"></colgroup>
    <tr><td></td><th scope="colgroup" colspan="2">Adult</th></tr>
    <tr><td></td><th scope="col">Day</th><th scope="col">Week</th></tr>
    <tr><th scope="row">Bus</th><td>3</td><td>12</td></tr></table>`,
};

const LINKED = '<link rel="stylesheet" href="/site.css">';

const withPolicy = (policy: string) => (_, response) => {
  response.writeHead(200, { "content-type": "text/html", "content-security-policy": policy });
  response.end(page(DEFECTS, LINKED));
};

const cdn = await serve({
  "/site.css": CSS,
  "/outer.css": '/* @import "no.css"; */ @import url("site.css") screen;',
});
afterAll(() => cdn.close());

const SURROUNDINGS = {
  "/strict-csp": withPolicy("default-src 'none'; style-src 'self'; img-src data:"),
  "/trusted-types": withPolicy("require-trusted-types-for 'script'; trusted-types 'none'"),
  "/sandboxed": withPolicy("sandbox"),
  "/amd-loader": page(
    DEFECTS,
    `${LINKED}<script>define = () => { throw 1 }; define.amd = {}; module = {}; exports = {}</script>`,
  ),
  "/overwritten-built-ins": page(
    DEFECTS,
    `${LINKED}<script>Array.prototype.map = Array.from = JSON.stringify = Object.keys = () => 1;
      Promise = Map = Event = getComputedStyle = Element.prototype.getAttribute = null</script>`,
  ),
  "/css-on-another-origin": page(DEFECTS, `<link rel="stylesheet" href="${cdn.origin}/site.css">`),
  "/css-imported": page(DEFECTS, '<style>@import "/site.css";</style>'),
  "/css-imported-on-another-origin": page(
    DEFECTS,
    `<link rel="stylesheet" href="${cdn.origin}/outer.css">`,
  ),
  "/css-adopted": page(
    DEFECTS,
    `<script>const sheet = new CSSStyleSheet(); sheet.replaceSync(${JSON.stringify(CSS)});
      document.adoptedStyleSheets = [sheet]</script>`,
  ),
};

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  scanned = await scanSite(
    {
      "/site.css": CSS,
      "/plain": page(DEFECTS, LINKED),
      "/sound": page('<p>Open <a href="/plain">every weekday</a>.</p>'),
      "/folded": page(`<details><summary>More</summary>${FIELDS}<input id="bare"></details>`),
      "/groups": page(`<details id="filter" open><summary>Filter</summary>${FIELDS}
        <label>Town <input></label></details>
        <div id="dates" role="group"><label>From <input></label><label>To <input></label></div>`),
      "/tab-stops": page(`<p id="text" tabindex="0">Closed on Sundays.</p>
        <div id="fares" role="region" aria-label="Fares" tabindex="0" style="overflow: auto">Free</div>`),
      ...Object.fromEntries(Object.entries(UNUSUAL).map(([path, body]) => [path, page(body)])),
      "/watched": page(
        `${DEFECTS}<script>new MutationObserver(([change]) => fetch("/changed." + change.attributeName + ".txt"))
          .observe(document, { subtree: true, attributes: true })</script>`,
      ),
      ...SURROUNDINGS,
    },
    { engines: [...ENGINE_IDS] },
  );
});

const failuresWithEngines = (path: string) =>
  scanned
    .failuresAt(path)
    .map(
      ({ rule, locator, engines }) => `${rule} ${locator} ${engines.map((e) => e.engine).sort()}`,
    )
    .sort();

test("an image without alt is one finding that names five engines", () => {
  const findings = scanned.findingsAt("/plain", "image-alt");
  expect(findings).toMatchObject([{ locator: "img#map", outcome: "failed" }]);
  expect(findings[0].engines.map(({ engine }) => engine).sort()).toEqual([...ENGINE_IDS].sort());
});

test.each(ENGINE_IDS)("%s fails the known-bad page, and passes the sound one", (id) => {
  const rules = (path: string) =>
    scanned
      .failuresAt(path)
      .filter(({ engines }) =>
        engines.some((each) => each.engine === id && each.outcome === "failed"),
      )
      .map(({ rule }) => rule);
  expect(rules("/plain").sort()).toEqual(["button-name", "color-contrast", "image-alt"]);
  expect(rules("/sound")).toEqual([]);
});

test("labels inside a closed <details> are read, and a missing one is still found", () => {
  const fields = scanned
    .findingsAt("/folded")
    .filter(({ html }) => /^<(input|fieldset)/.test(html));
  expect(fields).toMatchObject([{ rule: "label", locator: "input#bare", outcome: "failed" }]);
});

const outcomesAt = (path: string, rule: string) =>
  Object.fromEntries(scanned.findingsAt(path, rule).map((each) => [each.locator, each.outcome]));

test("a group without a name fails, and one under a summary only needs review", () => {
  expect(outcomesAt("/groups", "form-group-name")).toEqual({
    "div#dates": "failed",
    "details#filter": "cantTell",
  });
});

test("Alfa's message for a group without a name says that it has none", () => {
  const results = scanned.findingsAt("/groups", "form-group-name").flatMap((each) => each.engines);
  const { message } = results.find(({ engine }) => engine === "alfa");
  expect(message).toContain("does not have an accessible name");
});

test("text that takes focus fails, and a scrolling region passes even while it fits", () => {
  expect(outcomesAt("/tab-stops", "focus-order-semantics")).toEqual({
    "p#text": "failed",
  });
});

test.each(Object.keys(UNUSUAL))("%s has no failure", (path) => {
  expect(scanned.pageAt(path)?.status).toBe("scanned");
  expect(scanned.failuresAt(path)).toEqual([]);
});

describe.each(Object.keys(SURROUNDINGS))("on %s", (path) => {
  test("every engine finishes, with the same findings as on the plain page", () => {
    const runs = Object.values(scanned.pageAt(path)?.engines ?? {});
    expect(runs).toEqual(ENGINE_IDS.map(() => ({ status: "ok", ms: expect.any(Number) })));
    expect(failuresWithEngines(path)).toEqual(failuresWithEngines("/plain"));
  });
});

test("all five engines share one load of the page", () => {
  expect(scanned.site.requests.filter((path) => path === "/plain")).toHaveLength(1);
});

test("no engine leaves a mark on the page or in a snippet", () => {
  expect(scanned.pageAt("/watched")?.status).toBe("scanned");
  expect(scanned.site.requests.filter((path) => path.startsWith("/changed"))).toEqual([]);
  const snippets = scanned.findingsAt("/watched", "button-name").map(({ html }) => html);
  expect(snippets).toContain('<button id="go"></button>');
});

test("a line break in an attribute stops no engine", async () => {
  const links = ["a&#10;b", "a&#13;b", "a&#12;&quot;b"].map(
    (label) => `<tr><th aria-label="${label}" tabindex="0" style="color:#aaa">Name<td>1`,
  );
  const { pageAt, failuresAt } = await scanSite(
    { "/": page(`<table>${links.join("")}</table>`) },
    { engines: ["accesslint"] },
  );
  expect(pageAt("/")?.engines.accesslint).toEqual({ status: "ok", ms: expect.any(Number) });
  expect(failuresAt("/", "color-contrast")).toHaveLength(3);
});
