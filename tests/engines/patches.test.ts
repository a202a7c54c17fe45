// Each test runs a real engine without its patch, and then with it. If the first half fails after
// an upgrade, the patch is no longer needed. If the second half fails, the patch no longer works.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Audit } from "@siteimprove/alfa-act";
import { Device } from "@siteimprove/alfa-device";
import { Node } from "@siteimprove/alfa-dom";
import { Request, Response } from "@siteimprove/alfa-http";
import alfaRules from "@siteimprove/alfa-rules";
import { Page } from "@siteimprove/alfa-web";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { launchChrome } from "../../src/browser/chrome/launch.ts";
import { speedUpAlfa } from "../../src/browser/patches/alfa-caches.ts";
import { CORRECTED_MESSAGES } from "../../src/browser/patches/alfa-messages.ts";
import { splitAtImports } from "../../src/browser/patches/stylesheet-imports.ts";
import { resolveFile } from "../../src/engines/engine.ts";
import { startGuard } from "../../src/net/guard.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const IN_PAGE = [
  "alfa-css-rules.page.ts",
  "axe-timers.page.ts",
  "closed-details-text.page.ts",
  "equal-access-caches.page.ts",
  "nearby-walks.page.ts",
  "qualweb-attributes.page.ts",
  "qualweb-runner.page.ts",
  "selector-line-breaks.page.ts",
  "stylesheets.page.ts",
  "unmatched-rules.page.ts",
];
const IN_NODE = [
  "alfa-caches.ts",
  "alfa-messages.ts",
  "css-tree-parser.d.ts",
  "stylesheet-imports.ts",
];
const QUALWEB = ["qw-page", "util", "locale", "act-rules"].map((name) => `@qualweb/${name}`);

const { outputFiles } = await build({
  stdin: {
    contents: [
      ...IN_PAGE.map((file) => `export * from "./src/browser/patches/${file}"`),
      'export { scope } from "./src/browser/dom/scope.page.ts"',
      'export { Native } from "@siteimprove/alfa-dom/native"',
      'export { Native as NativeDevice } from "@siteimprove/alfa-device/native"',
    ].join("\n"),
    resolveDir: ".",
  },
  bundle: true,
  write: false,
  globalName: "patches",
});
const SHEETS = {
  "/sizes.css": "p { font-size: 2vw }",
  "/outer.css": '@import "sizes.css";',
  "/conditions.css": '@import "sizes.css" layer(a) supports(top: 0) screen;',
};
const site = await serve({ ...SHEETS });
const otherSite = await serve(SHEETS);
const guard = await startGuard({ allowHosts: ["127.0.0.1"], offline: true });
const browser = await launchChrome(findChrome(), guard.proxyUrl);
const tab = await browser.newPage();
const session = await tab.context().newCDPSession(tab);
afterAll(async () => {
  await browser.close();
  await Promise.all([guard.close(), site.close(), otherSite.close()]);
});

/** Opens a page that has the patches in a global variable, none of them applied. */
async function open(html: string, policy = "") {
  site.routes["/"] = (_, response) =>
    response
      .writeHead(200, { "content-type": "text/html", "content-security-policy": policy })
      .end(html);
  await tab.goto(site.origin);
  await session.send("Runtime.evaluate", { expression: outputFiles[0].text });
}

async function load(...libraries: string[]) {
  const expression = libraries.map((each) => readFileSync(resolveFile(each), "utf8")).join("\n;");
  const { exceptionDetails } = await session.send("Runtime.evaluate", { expression });
  expect(exceptionDetails).toBeUndefined();
}

function patchStylesheets() {
  const sheets = Object.entries(SHEETS).map(([path, css]) => {
    const url = otherSite.origin + path;
    return [url, splitAtImports(css, url)];
  });
  return tab.evaluate((sheets) => patches.install() && patches.supply(sheets), sheets);
}

/** The failures of QualWeb's rules, with one patch of its runner or none. */
function runQualWeb(include: string[], patch?: string) {
  return tab.evaluate(
    ([include, patch]) => {
      const runner = new ACTRulesRunner({}, "en").configure({ include });
      if (patch === "reportElementsThemselves") patches[patch](qwPage);
      else if (patch) patches[patch](runner);
      runner.test({});
      return include.flatMap((rule) =>
        runner.tester.assertions
          .get(rule)
          .rule.results.filter(({ verdict }) => verdict === "failed")
          .map(({ elements }) => `${rule} ${elements[0]?.htmlCode?.localName}`),
      );
    },
    [include, patch],
  );
}

test("every patch is known to this file", () => {
  expect(readdirSync("src/browser/patches").sort()).toEqual([...IN_PAGE, ...IN_NODE].sort());
});

test("axe needs its zero timers replaced to finish in a sandboxed document", async () => {
  await open(page("<button></button>"), "sandbox");
  await tab.evaluate(() => void Object.assign(window, { patched: patches.patchZeroTimers() }));
  await load("axe-core/axe.min.js");
  const audit = (isPatched: boolean) =>
    tab.evaluate(async (isPatched) => {
      const run = () => axe.run({ runOnly: ["button-name"] });
      return (await (isPatched ? patched(run) : run())).violations.length;
    }, isPatched);
  expect(await audit(true)).toBe(1);
  expect(await Promise.race([audit(false), sleep(1000, "no answer")])).toBe("no answer");
});

test("Alfa needs unknown CSS rules hidden to read the rest of their sheet", async () => {
  await open(page("", "<style>p { color: red } @container (width > 0) { a { top: 0 } }</style>"));
  const rules = await tab.evaluate(async () => {
    const read = async () => (await patches.Native.fromNode(document)).style[0].rules.length;
    return { plain: await read(), patched: await patches.withUnknownRulesHidden(read) };
  });
  expect(rules).toEqual({ plain: 0, patched: 1 });
});

test("Alfa gives the same outcomes with our caches, and without the CSS that cannot match", async () => {
  const css = `:root { --ink: #999 } .large { font-size: 2em } .dark { --ink: #000 } p { color: var(--ink) }
    .absent p, #absent { color: red } p:not(.absent) { background: #fff } main { --own: var(--ink); --lost: var(--none) } .tight { color: var(--lost, var(--own)) } .ABSENT, .tight { line-height: 1 }
    a { position: absolute; top: 9em; width: 30px; height: 30px } a + a { left: 20px; background: #eee }`;
  const body = `<p>Zoë</p><p class="tight">Faint</p><div class="large"><p>Large</p></div>
    <div class="dark"><p>Dark</p></div><a href="/a">A</a><a href="/b">B</a>`;
  await open(page(body, `<style>${css}</style>`));
  const { whole, pruned, json } = await tab.evaluate(async () => ({
    whole: await patches.Native.fromNode(document),
    pruned: await patches.withUnknownRulesHidden(() => patches.Native.fromNode(document)),
    json: patches.NativeDevice.fromWindow(),
  }));
  const outcomesOf = async (document, device) => {
    const audited = Page.of(Request.empty(), Response.empty(), Node.from(document, device), device);
    return [...(await Audit.of(audited, alfaRules).evaluate())].map(
      ({ rule, outcome, target }) => `${rule.uri} ${outcome} ${target?.path?.()}`,
    );
  };
  const plain = await outcomesOf(whole, Device.from(json));
  const device = Device.from(json);
  speedUpAlfa(() => device);

  expect(await outcomesOf(pruned, device)).toEqual(plain);
  expect(pruned.style[0].rules).toHaveLength(whole.style[0].rules.length - 1);
  for (const part of ["r69 failed", "r69 passed", "r113 "]) expect(plain.join()).toContain(part);
});

test("Alfa words a group without a name as if it had one", async () => {
  const { Outcomes } = await import(
    "../../node_modules/@siteimprove/alfa-rules/dist/sia-r60/rule.js"
  );
  const passed = Outcomes.HasAccessibleName("group").getUnsafe().message;
  expect(Outcomes.HasNoAccessibleName("group").getErrUnsafe().message).toBe(passed);
  expect(CORRECTED_MESSAGES).toEqual({
    "sia-r60": { message: passed.replace("has", "does not have") },
  });
});

test("Equal Access needs the text inside a closed <details> to see a label there", async () => {
  await open(
    page('<details><summary>More</summary><label for="a">Town</label><input id="a"></details>'),
  );
  await load("accessibility-checker-engine/ace.js");
  const failures = await tab.evaluate(async () => {
    const run = async () =>
      (await new ace.Checker().check(document, ["WCAG_2_2"])).results.filter(
        ({ ruleId, value }) => value[1] === "FAIL" && /label/.test(ruleId),
      ).length;
    return { plain: await run(), patched: await patches.withClosedDetailsText(run) };
  });
  expect(failures.plain).toBeGreaterThan(0);
  expect(failures.patched).toBe(0);
});

test("Equal Access gives the same results with our caches, and tries no rule that cannot match", async () => {
  const css = `.absent p, #absent { line-height: 9 } .list { overflow: auto } a { display: inline-block; width: 9px }
    @media (orientation: portrait) { .turned { transform: rotate(90deg) } }`;
  const body = `<p style="line-height: 1 !important; width: 5em">Two lines of words</p><p class="turned">Turned</p>
    <div class="list"><p style="line-height: 1 !important; width: 5em">Two more lines of words</p></div>
    <a href="/a">A</a><a href="/b">B</a>`;
  const audit = async (isPatched: boolean) => {
    await open(page(body, `<style>${css}</style>`));
    await tab.evaluate((isPatched) => {
      window.forgetRules = isPatched ? patches.speedUpEqualAccess() : () => {};
    }, isPatched);
    await load("accessibility-checker-engine/ace.js");
    return tab.evaluate(async () => {
      const { matches } = Element.prototype;
      const tried = new Set();
      Element.prototype.matches = function (selector) {
        tried.add(selector);
        return matches.call(this, selector);
      };
      const run = async () => {
        forgetRules();
        const { results } = await new ace.Checker().check(document, ["WCAG_2_2"]);
        return results.map(({ ruleId, value, path }) => `${ruleId} ${value[1]} ${path.dom}`);
      };
      const first = await run();
      const triesAll = tried.has(".absent p, #absent");
      document.styleSheets[0].insertRule("main { overflow: scroll }");
      return { runs: [first, await run()], triesAll, isLeft: "CSSUtil" in {} || "CacheUtil" in {} };
    });
  };
  const [plain, patched] = [await audit(false), await audit(true)];
  expect(patched.runs).toEqual(plain.runs);
  expect(
    plain.runs.map((run) => run.some((each) => each.startsWith("text_spacing_valid FAIL"))),
  ).toEqual([true, false]);
  expect([plain.triesAll, patched.triesAll, patched.isLeft]).toEqual([true, false, false]);
});

test("QualWeb ties the same CSS to each element without the rules that cannot match", async () => {
  const css = `p { color: #111 } .absent p { color: red } p:hover .absent { margin: 0 }
    @media screen { :is(.absent, p), #absent { padding: 0 } .absent { top: 0 } }`;
  await open(page("<p>Words</p>", `<style>${css}</style>`));
  await load("@qualweb/qw-page");
  const { plain, patched, counts } = await tab.evaluate(() => {
    const read = () => JSON.stringify(new QWPage(document, true).getElements("p")[0].getCSSRules());
    const count = () => document.styleSheets[0].cssRules.length;
    const [plain, before] = [read(), count()];
    const showRules = patches.hideRulesFromQualWeb();
    const [patched, during] = [read(), count()];
    showRules();
    return { plain, patched, counts: [before, during, count()] };
  });
  expect(patched).toBe(plain);
  expect(plain).toContain("margin");
  expect(counts).toEqual([4, 3, 4]);
});

test("axe and AccessLint judge a part alike when their walks meet only what is near it", async () => {
  const body = `<div style="background: #444; height: 5em"></div><p style="margin-top: 30em; color: #ccc">Far</p>
    <p id="tip" style="position: absolute; top: 6em; color: #555">Over the dark box</p>`;
  await open(page(body));
  await load("axe-core/axe.min.js", "@accesslint/core/iife");
  const { plain, patched } = await tab.evaluate(async () => {
    const tip = document.getElementById("tip");
    patches.scope.part = [tip];
    const run = async () => {
      const { violations } = await axe.run([tip], { runOnly: ["color-contrast"] });
      const linted = AccessLint.runAudit(document).violations.filter(({ ruleId }) =>
        /contrast$/.test(ruleId),
      );
      return {
        behind: violations[0]?.nodes[0].any[0].data.bgColor,
        far: linted.filter(({ html }) => html.includes("Far")).length,
      };
    };
    return { plain: await run(), patched: await patches.withNearbyWalks(run) };
  });
  expect(plain).toEqual({ behind: "#444444", far: 1 });
  expect(patched).toEqual({ behind: "#444444", far: 0 });
});

test("AccessLint needs line breaks in selectors escaped", async () => {
  await open(page('<table><tr><th aria-label="a&#10;b" style="color:#aaa">Name<th>Age</table>'));
  await load("@accesslint/core/iife");
  const audit = (isPatched: boolean) =>
    tab.evaluate((isPatched) => {
      const run = () =>
        AccessLint.runAudit(document)
          .violations.filter(({ ruleId }) => /contrast/.test(ruleId))
          .map(({ element, selector }) => element ?? AccessLint.querySelectorShadowAware(selector))
          .map((element) => element?.textContent);
      return isPatched ? patches.withLineBreaksEscaped(run) : run();
    }, isPatched);
  await expect(audit(false)).rejects.toThrow(/not a valid selector/);
  expect(await audit(true)).toEqual(["Name"]);
});

test("QualWeb needs its attributes kept off the page", async () => {
  const html = page("<button></button>", "<style>button { color: red }</style>");
  const stamped = async () => {
    await load(...QUALWEB);
    expect(await runQualWeb(["QW-ACT-R11"])).toHaveLength(1);
    return /qw-|_documentselector/i.test(await tab.content());
  };
  await open(html);
  expect(await stamped()).toBe(true);
  await open(html);
  await tab.evaluate(() => void patches.keepAttributesOffThePage());
  expect(await stamped()).toBe(false);
});

test("QualWeb needs to report elements, not their HTML, under Trusted Types", async () => {
  await open(page('<img src="/a.png" width="9" height="9">'), "require-trusted-types-for 'script'");
  await load(...QUALWEB);
  await expect(runQualWeb(["QW-ACT-R17"])).rejects.toThrow(/TrustedHTML/);
  expect(await runQualWeb(["QW-ACT-R17"], "reportElementsThemselves")).toEqual(["QW-ACT-R17 img"]);
});

test("QualWeb needs no patch, and no copy of the source, to find a timed refresh", async () => {
  await open(page("", '<meta http-equiv="refresh" content="3000">'));
  await load(...QUALWEB);
  expect(await runQualWeb(["QW-ACT-R4"])).toHaveLength(1);
});

test("QualWeb needs a rule's error caught to run its other rules", async () => {
  await open(page(`<button></button><table><tr><th>Day<tr><td headers='a"b'>Monday</table>`));
  await load(...QUALWEB);
  const rules = ["QW-ACT-R36", "QW-ACT-R11"];
  await expect(runQualWeb(rules)).rejects.toThrow(/not a valid selector/);
  expect(await runQualWeb(rules, "continueAfterErrors")).toHaveLength(1);
});

test.each([
  ["on another origin", `<link rel="stylesheet" href="${otherSite.origin}/outer.css">`],
  ["imported from another origin", `<style>@import "${otherSite.origin}/sizes.css";</style>`],
])("Equal Access needs a stylesheet that is %s to look like a local one", async (_, head) => {
  await open(page("<p>Closed</p>", head));
  await load("accessibility-checker-engine/ace.js");
  const seesSize = () =>
    tab.evaluate(async () =>
      (await new ace.Checker().check(document, ["WCAG_2_2"])).results.some(
        ({ ruleId, value }) => ruleId === "style_viewport_resizable" && value[1] !== "PASS",
      ),
    );
  expect(await seesSize()).toBe(false);
  await patchStylesheets();
  expect(await seesSize()).toBe(true);
});

test("QualWeb needs an adopted stylesheet to look like a linked one", async () => {
  const adopt = `const sheet = new CSSStyleSheet(); sheet.replaceSync("p { color: red }");
    document.adoptedStyleSheets = [sheet]`;
  await open(page("<p>Closed</p>", `<script>${adopt}</script>`));
  await load("@qualweb/qw-page");
  const colour = () =>
    tab.evaluate(() => new QWPage(document, true).getElement("p").getCSSRules()?.color?.value);
  expect(await colour()).toBeUndefined();
  await patchStylesheets();
  expect(await colour()).toBe("red");
});

test.each([site.origin, otherSite.origin])(
  "imported rules keep their conditions",
  async (origin) => {
    await open(page("", `<link rel="stylesheet" href="${origin}/conditions.css">`));
    await patchStylesheets();
    const css = await tab.evaluate(() => document.styleSheets[0].cssRules[0].cssText);
    expect(css.replace(/\s+/g, " ")).toBe(
      "@media screen { @supports (top: 0) { @layer a { p { font-size: 2vw; } } } }",
    );
  },
);
