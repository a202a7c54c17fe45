import { build } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";

const MODULES = ["consent", "focus", "mouse-only", "name", "text", "visible"];
const LADDER = ["isRendered", "isVisible", "isInSight", "isInView"];

let browser: Browser;
let page: Page;

beforeAll(async () => {
  const contents = MODULES.map((name) => `export * from "./${name}.page.ts";`).join("");
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "src/browser/dom" },
    globalName: "dom",
    bundle: true,
    write: false,
  });
  browser = await chromium.launch({ executablePath: findChrome() });
  page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0]?.text });
});
afterAll(() => browser.close());

/** What these functions say of the element whose id is `it`. */
async function ask(html: string, ...names: string[]) {
  await page.evaluate((markup) => {
    document.body.setHTMLUnsafe(markup);
    document.querySelector<HTMLDialogElement>("dialog[data-modal]")?.showModal();
  }, html);
  return page.locator("#it").evaluate(
    (element, asked) =>
      asked.map((name) => {
        const answer = globalThis.dom[name](element, ...(name.endsWith("Text") ? [100] : []));
        return answer instanceof Element ? answer.localName : answer;
      }),
    names,
  );
}

const link = (style = "") => `<a id="it" href="#a" style="${style}">Fees</a>`;
const box = (style: string, html = link()) => `<div style="${style}">${html}</div>`;
const shadow = (inner: string, light = "") =>
  `<div><template shadowrootmode="open">${inner}</template>${light}</div>`;
const TALL = box("height: 3000px", "");

test.each([
  ["in plain view", link(), "isInView"],
  ["far down the page", TALL + link(), "isInSight"],
  [
    "far down a fixed list that scrolls",
    box("position: fixed; inset: 0; overflow: auto", TALL + link()),
    "isInSight",
  ],
  ["moved off the page", link("position: absolute; left: -999em"), "isVisible"],
  ["in a fixed drawer beside the window", box("position: fixed; left: 100%"), "isVisible"],
  ["in a box of no height", box("height: 0; overflow: hidden"), "isVisible"],
  ["clipped for screen readers", link("position: absolute; clip-path: inset(50%)"), "isVisible"],
  ["transparent", link("opacity: 0"), "isRendered"],
  ["with no box of its own", link("display: contents"), "isRendered"],
  ["hidden", box("visibility: hidden"), undefined],
])("a link that is %s passes the right tests of visibility", async (_, html, furthest) => {
  const reached = LADDER.indexOf(furthest ?? "");
  expect(await ask(html, ...LADDER)).toEqual(LADDER.map((_, step) => step <= reached));
});

test.each([
  ["the attribute on a shadow host", `<div inert>${shadow(link())}</div>`, true],
  ["CSS", box("interactivity: inert"), true],
  ["a modal dialog elsewhere", `${link()}<dialog data-modal>Notice</dialog>`, true],
  ["nothing, in a modal dialog", `<div inert><dialog data-modal>${link()}</dialog></div>`, false],
])("inertness by %s decides focus and exposure", async (_, html, inert) => {
  expect(await ask(html, "isInert", "isTabStop", "isExposed")).toEqual([inert, !inert, !inert]);
});

test("text is read through slots, and only visible text leaves out what is clipped", async () => {
  const hidden = `<i style="position: absolute; clip-path: inset(50%)">all</i><b hidden>no</b>`;
  const html = `<a id="it" href="#a">${shadow(`Show ${hidden} <slot></slot>`, "fees")}</a>`;
  expect(await ask(html, "renderedText", "visibleText")).toEqual(["Show all fees", "Show fees"]);
});

const IT = `<button id="it">Hours</button>`;
test.each([
  ["its text", `<aside>We use cookies to count visits. ${IT}</aside>`, "aside"],
  ["its title", `<dialog open><h2>Cookies</h2>${shadow(IT)}</dialog>`, "dialog"],
  ["a button", `<aside><button>Accept all cookies</button>${IT}</aside>`, "aside"],
  ["no class", `<div class="cmp-accordion cookie-consent">${IT}</div>`, undefined],
  ["no word alone", `<aside>Cookies and cakes ${IT}</aside>`, undefined],
  ["no link", `<aside><a href="/c">How we use cookies</a>${IT}</aside>`, undefined],
  ["nothing in the main content", `<main>We use cookies to count visits. ${IT}</main>`, undefined],
])("a consent prompt is known by %s", async (_, html, prompt) => {
  expect(await ask(html, "consentPromptAround")).toEqual([prompt]);
});

const SPAN = `<span id="it">Show map</span>`;
test.each([
  [`<span id="it" tabindex="0">Map</span>`, "own"],
  [`<button>${shadow(SPAN)}</button>`, "indirect"],
  [`<label>${SPAN}<input></label>`, "indirect"],
  [`<div role="listbox">${SPAN}</div>`, "indirect"],
  [`<div role="tablist">${SPAN}<b tabindex="0">List</b></div>`, "indirect"],
  [`<p><span id="it">▾</span><input></p>`, "nearby"],
  [`<p>${SPAN}<a href="/map">Map</a></p>`, "nearby"],
  [`<p>${SPAN}<a href="/">Home</a></p>`, "none"],
  [`<div role="tablist">${SPAN}</div>`, "none"],
  [`<div tabindex="0" style="height: 600px">${SPAN}</div>`, "none"],
])("in %s, keyboard access is %s", async (html, access) => {
  expect(await ask(html, "keyboardAccess")).toEqual([access]);
});

test("a control that the page has removed still has a name, and refers to nothing", async () => {
  const read = await page.evaluate(() => {
    const button = document.createElement("button");
    button.setAttribute("aria-labelledby", "gone");
    button.append("Close");
    return [dom.accessibleName(button), dom.describers(button)];
  });
  expect(read).toEqual(["Close", []]);
});
