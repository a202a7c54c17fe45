import { afterAll, beforeAll, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const image = (id: string) => `<img id="${id}" src="${PIXEL}" width="40" height="40">`;
const frame = (id: string, src: string, more = "") =>
  `<iframe id="${id}" title="Widget ${id}" src="${src}" ${more}></iframe>`;

const other = await serve({ "/widget.html": `<!doctype html>${image("far")}` });
afterAll(() => other.close());

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  scanned = await scanSite(
    {
      "/widget.html": `<!doctype html>${image("near")}<div class="advert">${image("framed-ad")}</div>`,
      "/nested": page(`
        <div id="host"><template shadowrootmode="open">${image("shaded")}</template></div>
        ${frame("same", "/widget.html")}
        ${frame("cross", `${other.origin}/widget.html`)}
        ${frame("boxed", `${other.origin}/widget.html`, "sandbox")}
        ${frame("missing", "/missing.html")}
        ${frame("tracker", "/widget.html", "hidden")}
        <div class="advert">${image("ad")}<button></button>${frame("ad-frame", "/widget.html")}</div>`),
      "/unreachable": page(frame("shut", "/form.html", 'tabindex="-1"')),
      "/form.html": '<!doctype html><a href="/">Book a room</a>',
    },
    { engines: [...ENGINE_IDS], exclude: [".advert"] },
  );
});

test("shadow roots and frames are audited, with XPaths that mark each hop", () => {
  expect(
    scanned
      .failuresAt("/nested")
      .map(({ xpath }) => xpath)
      .sort(),
  ).toEqual([
    "//div[1] >>shadow>> /img",
    "//iframe[2] >>frame>> //img",
    "//iframe[3] >>frame>> //img",
    "//main/iframe[1] >>frame>> //body/img",
  ]);
});

test("a frame gets the same engines whatever its origin", () => {
  const framed = scanned
    .failuresAt("/nested")
    .filter(({ locator }) => locator.includes(">>frame>>"));
  expect(framed.map(({ engines }) => engines.map(({ engine }) => engine))).toEqual(
    Array(3).fill(ENGINE_IDS),
  );
});

test("a frame that could not be audited is named", () => {
  expect(scanned.pageAt("/nested")?.coverage.unauditedFrames).toMatchObject([
    { url: `${scanned.site.origin}/missing.html`, paths: ["html>body>main>iframe#missing>html"] },
  ]);
});

test("an exclusion holds for every engine, in frames too, and is recorded", () => {
  const excluded = scanned.findingsAt("/nested").filter(({ path }) => path.includes("advert"));
  expect(excluded).toEqual([]);
  expect(scanned.pageAt("/nested")?.coverage.exclusions).toEqual([
    {
      selector: ".advert",
      paths: ["html>body>main>div.advert", "html>body>main>iframe#same>html>body>div.advert"],
    },
  ]);
});

test("a frame that is out of the tab order is reported on its element", () => {
  expect(scanned.failuresAt("/unreachable")).toMatchObject([
    { rule: "frame-focusable-content", locator: "iframe#shut" },
  ]);
});
