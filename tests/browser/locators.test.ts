import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { byPath, PIXEL, page, scanSite, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const times = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index + 1)).join("");

const site = await serve({});
afterAll(() => site.close());

async function instanceIds(html: string, options = {}) {
  site.routes["/"] = html;
  const { report } = await scanUrls([`${site.origin}/`], options);
  const failures = byPath(report, site.origin).failuresAt("/");
  return Object.fromEntries(
    failures.map(({ html, instanceId }) => [/data-is="(.+?)"/.exec(html)?.[1], instanceId]),
  );
}

const library = ({ above = "", id = ":r1:", hash = "x9Yz1", version = 1, wrap = "" }) =>
  page(`${above}${wrap && `<${wrap}>`}
    <img data-is="map" id="${id}" src="/map.png?v=${version}" width="50" height="50">
    <p data-is="note" style="color:#aaa">Updated at 09:${version}5, and read ${version}99 times</p>
    <button data-is="menu" class="Menu_button__${hash} css-${hash}"></button>
    <a data-is="help" href="/help"></a>${wrap && `</${wrap}>`}`);

test("Instance IDs hold whichever engines ran, and through unrelated edits", async () => {
  const first = await instanceIds(library({}));
  expect(Object.keys(first).sort()).toEqual(["help", "map", "menu", "note"]);
  expect(await instanceIds(library({}), { engines: [...ENGINE_IDS] })).toEqual(first);
  const above = `<p>New.</p><img src="/new.png" alt="Our new wing"><button>Renew</button><a href="/n">News</a>`;
  const edited = library({ above, id: ":r7:", hash: "Qw3Er", version: 12, wrap: "div" });
  expect(await instanceIds(edited)).toEqual(first);
});

test("the usual fixes rename no other finding", async () => {
  const form = (open: string, label: string, id: string) =>
    page(`<form>${label}<input data-is="field" ${id} name="town" autocomplete="nowhere"></form>
      <img data-is="map" src="/map.png" width="50" height="50">`).replace("<main>", open);
  const before = await instanceIds(form("<div>", '<p id="t">Town</p>', 'aria-labelledby="t"'));
  expect(Object.keys(before).sort()).toEqual(["field", "map"]);
  const fixed = form('<main id="start">', '<label for="town">Town</label>', 'id="town"');
  expect(await instanceIds(fixed)).toEqual(before);
});

test("a broken footer on 20 different pages is one pattern, and so are 30 cards", async () => {
  const footer = '<footer><div class="social"><a class="icon" href="/feed"></a></div></footer>';
  const card = (n: number) =>
    `<li id="book-${n}" class="card genre-${"abc"[n % 3]}"><img src="/${n}.png" width="9" height="9">Book ${n}</li>`;
  const pages = Array.from({ length: 20 }, (_, n) => [
    `/page-${n}`,
    page(
      times(n, (k) => `<div><p>Part ${k}</p></div>`) +
        (n === 0 ? `<ul>${times(30, card)}</ul>` : ""),
    )
      .replace("</main>", `</main>${footer}`)
      .replace("<body>", `<body class="page-${"abc"[n % 3]}">`),
  ]);
  const { report } = await scanSite(Object.fromEntries(pages));
  const failing = report.patterns.filter(({ rule }) => ["link-name", "image-alt"].includes(rule));
  expect(failing.map(({ rule, pages, instances }) => [rule, pages, instances]).sort()).toEqual([
    ["image-alt", 1, 30],
    ["link-name", 20, 20],
  ]);
});

const LOOKALIKES = page(`
  ${times(4, (n) => `<img data-is="twin-${n}" src="${PIXEL}">`)}
  ${times(2, (n) => `<img data-is="same-id-${n}" id="copy" src="${PIXEL}">`)}
  ${times(2, (n) => `<form><input name="id" aria-label="Id"><button data-is="form-${n}"></button></form>`)}
  <table><tr><th>Title<th>Remove${times(2, (n) => `<tr><td>Book ${n}<td><button data-is="row-${n}"></button>`)}</table>
  <svg data-is="svg" role="img" width="9" height="9"></svg>
  <a data-is="quoted" href="/say?&quot;it's&quot;"></a><o:p><a data-is="office" href="/o"></a></o:p>
  ${times(2, (n) => `<x-card><template shadowrootmode="open"><img data-is="shadow-${n}" src="${PIXEL}"></template></x-card>`)}
  ${times(2, (n) => `<iframe title="Map ${n}" srcdoc="<img data-is=frame-${n}>"></iframe>`)}`);

let lookalikes: ReturnType<ReturnType<typeof byPath>["failuresAt"]>;
beforeAll(async () => {
  site.routes["/lookalikes"] = LOOKALIKES;
  const { report } = await scanUrls([`${site.origin}/lookalikes`]);
  lookalikes = byPath(report, site.origin)
    .failuresAt("/lookalikes")
    .filter(({ rule }) => rule !== "target-size");
});

test("two different elements never share a fingerprint", () => {
  const planted = LOOKALIKES.match(/data-is=/g)?.length;
  expect(lookalikes).toHaveLength(planted ?? 0);
  expect(new Set(lookalikes.map(({ fingerprint }) => fingerprint)).size).toBe(planted);
});

test("each XPath leads to its element and to no other", async () => {
  const browser = await chromium.launch({ executablePath: findChrome() });
  try {
    const tab = await browser.newPage();
    await tab.goto(`${site.origin}/lookalikes`);
    const reached = await tab.evaluate(
      (xpaths) =>
        xpaths.map((xpath) => {
          let found: Element[] = [];
          for (const hop of xpath.split(/ >>\w+>> /)) {
            const [owner] = found as HTMLIFrameElement[];
            const root = owner?.shadowRoot?.firstChild ?? owner?.contentDocument ?? document;
            const nodes = (root.ownerDocument ?? (root as Document)).evaluate(hop, root, null, 7);
            found = Array.from(
              { length: nodes.snapshotLength },
              (_, n) => nodes.snapshotItem(n) as Element,
            );
          }
          return found.map((element) => element.getAttribute("data-is"));
        }),
      lookalikes.map(({ xpath }) => xpath),
    );
    expect(reached).toEqual(lookalikes.map(({ html }) => [/data-is="(.+?)"/.exec(html)?.[1]]));
  } finally {
    await browser.close();
  }
});
