import { beforeAll, expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const DARK = "@media (prefers-color-scheme: dark)";
const TEXT =
  '<p id="dim">Closed on Sundays.</p><p id="pale" style="color:#999;background:#fff">Free.</p>';

const ASKS = 'matchMedia("(prefers-color-scheme: dark)").matches';
const AT_LOAD = `<script>document.documentElement.classList.toggle("night", ${ASKS})</script>
  <style>.night #dim { color: #444; background: #222 }</style>`;

let [onceLoaded, teasers] = [0, 0];
let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  scanned = await scanSite(
    {
      "/dark": page(
        TEXT,
        `<style>${DARK} { #dim { color: #444; background: #222; transition: 5s } }</style>`,
      ),
      "/dark-by-script":
        page(`${TEXT}<script>matchMedia("(prefers-color-scheme: dark)").onchange = (e) =>
        dim.style.cssText = e.matches ? "color: #444; background: #222" : ""</script>`),
      "/dark-at-load": page(TEXT, AT_LOAD),
      "/dark-at-load-with-dialog": page(
        `${TEXT}<dialog id="ask" aria-label="Cookies"><button onclick="ask.close()">Reject all</button></dialog>
        <script>ask.showModal()</script>`,
        AT_LOAD,
      ),
      // Switching alone would darken the canvas, but not change the text's colour.
      "/half-by-script": page(
        "<p>Closed on Sundays.</p>",
        `${AT_LOAD}<style>:root { color-scheme: light dark } p { color: #222 } .night p { color: #eee }</style>`,
      ),
      "/vanishes-at-load": page(
        '<p id="gone">Closed on Sundays.</p><p id="hidden" style="color:#fff">Free.</p>',
        `${AT_LOAD}<style>.night #gone { color: #fff }</style>`,
      ),
      "/only-asks": (_, response) => {
        const teaser = `<p class="teaser-${++teasers}" style="color: #00${teasers}">News</p>`;
        response.writeHead(200, { "content-type": "text/html" });
        response.end(page(TEXT + teaser, `<script>${ASKS}</script>`));
      },
      "/loads-once": (_, response) => {
        response.writeHead(onceLoaded++ % 2 === 0 ? 200 : 500, { "content-type": "text/html" });
        response.end(page(TEXT, AT_LOAD));
      },
      "/dark-logo": page(
        `<img id="logo" src="${PIXEL}">`,
        `<style>img { display: none } ${DARK} { img { display: block } }</style>`,
      ),
      "/light": page(TEXT),
      "/menu": page(
        '<button id="menu"></button>',
        "<style>@media (min-width: 600px) { button { display: none } }</style>",
      ),
    },
    { viewports: ["desktop", "mobile"], screenshots: true },
  );
});

test.each(["/dark", "/dark-by-script", "/dark-at-load", "/dark-at-load-with-dialog"])(
  "%s is audited in both colour modes",
  (path) => {
    const modes = scanned
      .failuresAt(path)
      .map(({ locator, colourModes }) => [locator, colourModes]);
    expect(Object.fromEntries(modes)).toEqual({ "p#dim": ["dark"], "p#pale": ["light", "dark"] });
  },
);

test.each(["/light", "/only-asks"])(
  "%s looks the same in dark mode, and is audited once",
  (path) => {
    expect(scanned.pageAt(path)?.coverage.colourModes).toEqual(["light"]);
  },
);

test("a theme is audited as it loads, and not as a switch would half apply it", () => {
  expect(scanned.pageAt("/half-by-script")?.coverage.colourModes).toEqual(["light", "dark"]);
  expect(scanned.failuresAt("/half-by-script")).toEqual([]);
});

test("text that vanishes in the second load fails, unless the first hid it too", () => {
  const found = scanned.findingsAt("/vanishes-at-load", "color-contrast");
  expect(Object.fromEntries(found.map(({ locator, outcome }) => [locator, outcome]))).toEqual({
    "p#gone": "failed",
    "p#hidden": "cantTell",
  });
});

test("only a page whose script does not follow the mode is loaded again", () => {
  const loads = (path: string) => scanned.site.requests.filter((each) => each === path).length;
  expect(["/dark", "/dark-by-script", "/dark-at-load"].map(loads)).toEqual([2, 2, 4]);
});

test("if the second load fails, the first still counts, and a note says so", () => {
  expect(scanned.pageAt("/loads-once")).toMatchObject({
    status: "scanned",
    coverage: { colourModes: ["light"], notes: [expect.stringContaining("dark theme")] },
  });
});

test("what shows only in dark mode gets every rule", () => {
  expect(scanned.failuresAt("/dark-logo")).toMatchObject([
    { rule: "image-alt", colourModes: ["dark"] },
  ]);
});

test("a finding names the viewports in which it fails", () => {
  expect(scanned.failuresAt("/menu")).toMatchObject([{ viewports: ["mobile"] }]);
  expect(scanned.failuresAt("/light")).toMatchObject([{ viewports: ["desktop", "mobile"] }]);
});

test("every pattern has a screenshot, taken in a mode that fails", () => {
  const pictures = Object.assign({}, ...scanned.result.pages.map((each) => each.pictures));
  expect(scanned.report.patterns.length).toBeGreaterThan(3);
  for (const { patternFingerprint, screenshot } of scanned.report.patterns) {
    const finding = scanned.report.findings.find(
      (each) => each.patternFingerprint === patternFingerprint,
    );
    expect(finding?.colourModes).toContain(screenshot?.colourMode);
    expect(finding?.viewports).toContain(screenshot?.viewport);
    expect(Buffer.from(pictures[screenshot.picture], "base64").toString("latin1", 8, 12)).toBe(
      "WEBP",
    );
  }
});
