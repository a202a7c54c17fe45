import { beforeAll, expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const DARK = "@media (prefers-color-scheme: dark)";
const TEXT =
  '<p id="dim">Closed on Sundays.</p><p id="pale" style="color:#999;background:#fff">Free.</p>';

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

test.each(["/dark", "/dark-by-script"])("%s is audited in both colour modes", (path) => {
  const modes = scanned.failuresAt(path).map(({ locator, colourModes }) => [locator, colourModes]);
  expect(Object.fromEntries(modes)).toEqual({ "p#dim": ["dark"], "p#pale": ["light", "dark"] });
});

test("a page that looks the same in dark mode is audited once", () => {
  expect(scanned.pageAt("/light")?.coverage.colourModes).toEqual(["light"]);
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
