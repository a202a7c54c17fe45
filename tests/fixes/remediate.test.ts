import type { RequestListener } from "node:http";
import { beforeAll, describe, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { page, scanSite } from "../support/scanning.ts";

type Scanned = Awaited<ReturnType<typeof scanSite>>;

function fixOf(scanned: Scanned, path: string, rule: string, mark = "") {
  return scanned.findingsAt(path, rule).find(({ html }) => html.includes(mark))?.fix;
}

const withoutLang = (body: string, head = "") => page(body, head).replace(' lang="en"', "");
const GERMAN = `<p>Die Bibliothek ist von Montag bis Freitag geöffnet, und am Samstag können Sie
Ihre Bücher bis zum Mittag zurückgeben. Bitte bringen Sie immer Ihren Ausweis mit, wenn Sie etwas
ausleihen möchten, damit wir Ihnen schnell helfen können.</p>`;

describe("with all five engines", () => {
  let scanned: Scanned;
  beforeAll(async () => {
    const html = withoutLang(`${GERMAN}<p id="pale" style="color:#999">Montag</p>
<p><label>Name</label> <input name="who"></p>
<p><button tabindex="3">Senden</button></p>
<p><button aria-presed="true">Fett</button></p>`).replace(
      "device-width",
      "device-width, user-scalable=no",
    );
    scanned = await scanSite({ "/": html }, { remediate: true, engines: [...ENGINE_IDS] });
  });

  test.each([
    ["color-contrast", "#pale { color: #999999; }", "#pale { color: #767676; }"],
    [
      "label",
      '<label>Name</label>\n<input name="who">',
      '<label for="who">Name</label>\n<input name="who" id="who">',
    ],
    ["html-has-lang", "<html>", '<html lang="de">'],
    [
      "meta-viewport",
      '<meta name="viewport" content="width=device-width, user-scalable=no">',
      '<meta name="viewport" content="width=device-width">',
    ],
    ["aria-valid-attr", '<button aria-presed="true">', '<button aria-pressed="true">'],
    ["tabindex", '<button tabindex="3">', "<button>"],
  ])("%s gets a verified fix", (rule, before, after) => {
    const fix = fixOf(scanned, "/", rule);
    expect(fix?.note).toBeUndefined();
    expect(fix).toMatchObject({ before, after, verified: true, author: "rule" });
  });
});

describe("with axe", () => {
  let scanned: Scanned;
  beforeAll(async () => {
    const routes = {
      "/colour": page(`<h2 id="large" style="color:#bbb">Large</h2>
<div style="background:#234"><p><span id="inherited" style="color:#567">On navy</span></p></div>
<div style="background:#000"><p id="glass" style="background:#fff8;color:#555">On glass</p></div>
<button id="button" style="background:#4e9de6;color:#fff">Pay</button>
<div id="card" style="background:#4e9de6"><p style="color:#fff" title="card">On a card</p></div>
<div style="background:#fff"><p id="faint" style="opacity:.3">Faint</p></div>
<div><template shadowrootmode="open"><p id="shadow" style="color:#aaa">Shadow</p></template></div>
<iframe title="More" src="/inner.html"></iframe>`),
      "/inner.html": page('<p id="framed" style="color:#aaa">Framed</p>'),
      "/dark": page(
        '<p id="night">At night</p><p id="both">Always</p>',
        `<style>#both{color:#aaa}@media (prefers-color-scheme:dark){body{background:#111;color:#eee}#night,#both{color:#444}}</style>`,
      ),
      "/labels": page(`<p>Post code: <input name="code"></p>
<table><tr><td>Street</td><td><input name="street"></td></tr></table>
<p><input type="checkbox" name="news"> <span>Send me news</span></p>
<p><label for="mail">Email</label><input id="email" name="e"></p>
<p><label for="town">Town</label><input id="town"><input name="alone"></p>`),
      "/aria": page(`<div role="navigaton" aria-label="Pages"><a href="/a">One</a></div>
<p role="blurb">Text</p><button aria-expanded="yes">More</button>
<p id="hint-text">Hint</p><button aria-controls="hintText" aria-expanded="true">Hints</button>
<a href="/b" aria-checked="true">Two</a><button aria-pressed="perhaps">Three</button>`),
      "/hint": withoutLang(GERMAN, '<meta property="og:locale" content="de_AT">'),
      "/stale-hint": withoutLang(GERMAN, '<meta property="og:locale" content="en_US">'),
      "/no-clue": withoutLang("<p>9–17</p>"),
      "/undone":
        page(`<button tabindex="2">Go</button><script>const go = document.querySelector("button");
new MutationObserver(() => go.hasAttribute("tabindex") || go.setAttribute("tabindex", "0")).observe(go, { attributes: true })</script>`),
    };
    scanned = await scanSite(routes, { remediate: true });
  });

  test.each([
    ["large", "color: #949494"],
    ["inherited", "color: #8"],
    ["glass", "color: #202020"],
    ["button", "background-color: #"],
    ["card", "background-color: #"],
    ["shadow", "color: #767676"],
    ["framed", "color: #767676"],
  ])("the nearest passing colour is found for #%s", (id, declaration) => {
    const fix = fixOf(scanned, "/colour", "color-contrast", `"${id}"`);
    expect(fix).toMatchObject({ verified: true, language: "css" });
    expect(fix?.after).toContain(`#${id} { ${declaration}`);
  });

  test("text too faint for any colour to help gets no fix", () => {
    const faint = scanned
      .findingsAt("/colour", "color-contrast")
      .filter(({ html }) => html.includes("faint"));
    expect(faint.map(({ fix }) => fix)).toEqual([undefined]);
  });

  test("a colour is fixed for the mode in which it fails, or for each", () => {
    const [night, both] = ["night", "both"].map((id) =>
      fixOf(scanned, "/dark", "color-contrast", id),
    );
    expect([night?.verified, both?.verified]).toEqual([true, true]);
    expect(night?.after.match(/scheme: \w+/g)).toEqual(["scheme: dark"]);
    expect(both?.after.match(/scheme: \w+/g)).toEqual(["scheme: light", "scheme: dark"]);
  });

  test.each([
    ["code", '<label for="code">Post code:</label>\n<input name="code" id="code">'],
    [
      "street",
      '<td id="street-label">Street</td>\n<input name="street" aria-labelledby="street-label">',
    ],
    [
      "news",
      '<input type="checkbox" name="news" aria-labelledby="send-me-news-label">\n<span id="send-me-news-label">Send me news</span>',
    ],
    ["email", '<label for="email">Email</label>\n<input id="email" name="e">'],
  ])("the field %s is tied to the text beside it", (name, after) => {
    expect(fixOf(scanned, "/labels", "label", `"${name}"`)).toMatchObject({
      after,
      verified: true,
    });
  });

  test("a field does not take another field's label", () => {
    const alone = scanned
      .findingsAt("/labels", "label")
      .filter(({ html }) => html.includes("alone"));
    expect(alone.map(({ fix }) => fix)).toEqual([undefined]);
  });

  test.each([
    ["aria-roles", "navigaton", '<div role="navigation" aria-label="Pages">'],
    ["aria-roles", "blurb", "<p>"],
    ["aria-valid-attr-value", "yes", '<button aria-expanded="true">'],
    [
      "aria-valid-attr-value",
      "hintText",
      '<button aria-controls="hint-text" aria-expanded="true">',
    ],
    ["aria-allowed-attr", "aria-checked", '<a href="/b">'],
  ])("%s is fixed for %s", (rule, mark, after) => {
    expect(fixOf(scanned, "/aria", rule, mark)).toMatchObject({ after, verified: true });
  });

  test("a value that could mean anything is not guessed at", () => {
    const findings = scanned.findingsAt("/aria").filter(({ html }) => html.includes("perhaps"));
    expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
  });

  test("a language comes from a hint that the text bears out, or the text, and never by default", () => {
    const tags = ["/hint", "/stale-hint", "/no-clue"].map(
      (path) => fixOf(scanned, path, "html-has-lang")?.after,
    );
    expect(tags).toEqual(['<html lang="de-AT">', '<html lang="de">', undefined]);
  });

  test("a finding that the page's own script removes does not verify the fix", () => {
    expect(fixOf(scanned, "/undone", "tabindex")).toMatchObject({
      verified: false,
      note: expect.stringContaining("scripts undid"),
    });
  });
});

test("at level AAA the colour reaches 7 to 1, in both viewports", async () => {
  const routes = { "/": page('<p id="pale" style="color:#999">Pale</p>') };
  const scanned = await scanSite(routes, {
    remediate: true,
    level: "AAA",
    viewports: ["desktop", "mobile"],
  });
  expect(fixOf(scanned, "/", "color-contrast")).toMatchObject({
    after: "#pale { color: #595959; }",
    verified: true,
  });
});

test("a fix that shows an older fault says so, the others pass, and a locked-down page is restored exactly", async () => {
  const states: string[] = [];
  const html = page(
    `<div role="buton" tabindex="0" class="empty"></div>
<p class="pale" style="COLOR:red ;">Pale</p><p class="pale bare">Paler</p>
<p>Name <input name="who"></p><a tabindex="4" href="/a" class="next">Next</a>
<button aria-presed="true" class="bold">Bold</button>`,
    '<link rel="stylesheet" href="/style.css"><script defer src="/watch.js"></script>',
  );
  const routes: Record<string, string | RequestListener> = {
    "/": (_, response) => {
      const policy = "default-src 'self'; require-trusted-types-for 'script'";
      response.writeHead(200, { "content-type": "text/html", "content-security-policy": policy });
      response.end(html);
    },
    "/style.css": ".pale { color: #aaa; transition: color 5s } .empty { height: 40px }",
    "/watch.js": `const tell = () => {
  const request = new XMLHttpRequest();
  const state = document.documentElement.outerHTML + [...document.querySelectorAll("p")].map((p) => p.style.cssText);
  request.open("GET", "/state?" + encodeURIComponent(state), false);
  request.send();
};
tell();
new MutationObserver(tell).observe(document, { subtree: true, attributes: true, childList: true });`,
    "/state": ({ url = "" }, response) => {
      states.push(decodeURIComponent(url));
      response.end();
    },
  };
  const scanned = await scanSite(routes, {
    remediate: true,
    paths: ["/"],
    settings: { allowRequests: ["/state"] },
  });

  expect(fixOf(scanned, "/", "aria-roles")).toMatchObject({
    after: '<div role="button" tabindex="0" class="empty">',
    verified: true,
    note: expect.stringMatching(/left to do: “Button/),
  });
  const others = scanned.findingsAt("/").filter(({ fix, rule }) => fix && rule !== "aria-roles");
  expect(others.map(({ fix }) => fix?.verified)).toEqual([true, true, true, true, true]);
  expect(scanned.findingsAt("/", "button-name")).toEqual([]);
  expect(states.some((state) => state.includes('role="button"'))).toBe(true);
  expect(states.at(-1)).toBe(states[0]);
});

test("a fix whose harm another fix would hide is tried apart from it, and refused", async () => {
  // As a list, the box may hold only list items, which its child is only once that is fixed too.
  const html = page('<div role="lisst" class="box"><p role="listitme" tabindex="0">One</p></div>');
  const scanned = await scanSite({ "/": html }, { remediate: true });
  const notes = scanned.findingsAt("/", "aria-roles").map(({ fix }) => fix?.note);
  expect(notes).toEqual([expect.stringMatching(/^Refused/), expect.stringMatching(/^Refused/)]);
});
