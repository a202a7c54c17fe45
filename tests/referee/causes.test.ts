import { beforeAll, expect, test } from "vitest";
import { groupBy } from "../../src/model/group.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const CSS = `:root {
  --grey: #999;
  --muted: var(--grey);
}
.hint { color: var(--muted) }
.note { color: var(--muted, red) }
.pay { background: #4e9de6; color: #fff; border: 0; padding: 8px }
.old { opacity: .4 }
@media (min-width: 100px) { .wide { color: #aaa !important } }
.plain:focus { outline: 0 }
.soft:focus { outline: 2px solid #cde }
.entry { color: #999 }
.entry::placeholder { color: #aaa }
.veil { opacity: .999 }
.faint { color: rgb(0 0 0 / .3) }
.past { opacity: .4 }
.badge { background: #036; color: #fff }`;
const LINK = '<link rel="stylesheet" href="/site.css?v=7">';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="60"/>';
const PHOTO = `data:image/svg+xml,${encodeURIComponent(SVG)}`;

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  const routes = {
    "/site.css": CSS,
    "/one": page(
      `<p class="hint">Bring <b>your card</b></p><p class="note">No food</p><p class="wide" style="color:#000">Wide</p>
<p><button class="pay"><span>Pay the fine</span></button></p><div class="old"><p>Last year</p></div>
<p><input class="entry" aria-label="Town" placeholder="Whitby"></p><p><input class="entry" aria-label="Road" value="Quay"></p>
<div class="past"><p class="badge">Sold out</p></div>
<div class="veil"><p class="faint">Next year</p></div>
<p><a class="plain" href="/a">Loans</a></p><p><a class="soft" href="/b">Fines</a></p>`,
      LINK,
    ),
    "/two": page(
      `<p class="hint">Quiet please</p>
<ul role="menubar" aria-label="Site"><li><a role="menuitem" href="/a">Home</a></li></ul>
<p>${["primary", "danger", "info"].map((tone) => `<button class="btn btn-${tone}"></button>`).join("")}</p>
<p>${["print", "share", "print"].map((icon) => `<a class="tool" href="/${icon}"><i class="fa fa-${icon}"></i></a>`).join("")}</p>
<p><img src="${PIXEL}" width="20" height="20"><img src="${PHOTO}"><img src="${PIXEL}?2" width="9" height="1"></p>`,
      LINK,
    ),
    "/images": page(
      `<table role="presentation"><tr>${["top.svg", "side.svg"].map((src) => `<td><img src="${src}" width="200" height="8"></td>`).join("")}
<td><img src="hall.svg"></td><td><img src="pool.svg"></td><td><a href="/up"><img src="up.svg" width="9" height="9"></a></td></tr></table>
${["one", "two"].map((name) => `<div class="card"><img src="${name}.svg"></div>`).join("")}`,
    ),
    "*": (_, response) => response.writeHead(200, { "content-type": "image/svg+xml" }).end(SVG),
  };
  scanned = await scanSite(routes, { checks: ["keyboard"], remediate: true });
});

const find = (path: string, mark: string, rule = "color-contrast") =>
  scanned.failuresAt(path, rule).find(({ html }) => html.includes(mark));
const causesOf = (path: string, rules: RegExp) =>
  new Set(
    scanned
      .failuresAt(path)
      .filter(({ rule }) => rules.test(rule))
      .map(({ causeId }) => causeId),
  );

test.each([
  [
    "No food",
    "color-contrast",
    { selector: ":root", property: "--grey", value: "#999", line: 2, column: 3 },
  ],
  ["Pay the fine", "color-contrast", { selector: ".pay", property: "background", line: 7 }],
  ["Last year", "color-contrast", { selector: ".old", property: "opacity", line: 8 }],
  ["Next year", "color-contrast", { selector: ".faint", formerly: { selector: ".veil" } }],
  ["Sold out", "color-contrast", { selector: ".past", formerly: { selector: ".badge" } }],
  ["Wide", "color-contrast", { selector: ".wide", conditions: ["@media (min-width: 100px)"] }],
  ["Loans", "focus-visible", { selector: ".plain:focus", property: "outline", line: 10 }],
  ["Fines", "focus-contrast", { selector: ".soft:focus", property: "outline", line: 11 }],
])("“%s” is traced to its declaration", (mark, rule, declaration) => {
  expect(find("/one", mark, rule)?.declaration).toMatchObject({
    ...declaration,
    url: expect.stringContaining("/site.css"),
  });
});

test("one custom property is one cause, on every page, and leads the list", () => {
  expect(scanned.report.causes?.find(({ rule }) => rule === "color-contrast")).toMatchObject({
    causeId: find("/two", "Quiet")?.causeId,
    failures: 4,
    pages: 2,
  });
});

test("one wrong role is one cause, and so is one component in three colours", () => {
  const family = /^(listitem|aria-required-.*)$/;
  expect(scanned.failuresAt("/two").filter(({ rule }) => family.test(rule)).length).toBe(3);
  expect(causesOf("/two", family).size).toBe(1);
  expect(causesOf("/two", /button-name/).size).toBe(1);
});

test("nameless links of one component are one cause for each icon", () => {
  expect(scanned.failuresAt("/two", "link-name")).toHaveLength(3);
  expect(causesOf("/two", /link-name/).size).toBe(2);
});

test("spacers and a photo are different causes", () => {
  expect(scanned.failuresAt("/two", "image-alt")).toHaveLength(3);
  expect(causesOf("/two", /image-alt/).size).toBe(2);
});

test("borders are one minor cause, cards another, and each image that was placed by hand is its own", () => {
  const images = scanned.failuresAt("/images", "image-alt");
  const causes = [...groupBy(images, ({ causeId }) => causeId).values()].map((group) =>
    [...group.map(({ html }) => /\w+(?=\.svg)/.exec(html)[0]).sort(), group[0].severity].join(" "),
  );
  expect(causes.sort()).toEqual([
    "hall critical",
    "one two critical",
    "pool critical",
    "side top minor",
    "up critical",
  ]);
  expect(find("/images", "up.svg", "link-name").causeId).toBe(
    find("/images", "up.svg", "image-alt").causeId,
  );
});

test("a component is named by its own words", () => {
  expect(find("/one", "Pay the fine")?.component).toBe("“Pay the fine” button");
});

test("a link with no words is named by its icon, and not by a class that only styles it", async () => {
  const html = page('<a class="icon-link" href="/events"><i class="icon-calendar"></i></a>');
  const { failuresAt } = await scanSite({ "/": html });
  expect(failuresAt("/", "link-name")[0].component).toBe("Link with the “calendar” icon");
});

test.each([
  ["No food", ":root { --grey: #767676; }"],
  ["Pay the fine", expect.stringMatching(/^\.pay \{ background: #\w{6}; \}$/)],
  ["Last year", ".old { opacity: 1; }"],
  ["Sold out", ".past { opacity: 1; }"],
  ["Wide", "@media (min-width: 100px) {\n  .wide { color: #767676 !important; }\n}"],
])("the fix for “%s” changes the declaration", (mark, after) => {
  expect(find("/one", mark)?.fix).toMatchObject({ after, verified: true });
});

test("a new colour is tried on everything that its declaration styles", () => {
  const html = page(
    `<p class="a">On white</p><p class="a" style="background:#222">On black</p>`,
    "<style>.a{color:#999}</style>",
  );
  return expect(
    scanSite({ "/": html }, { remediate: true }).then(({ failuresAt }) => failuresAt("/")),
  ).resolves.toMatchObject([
    { fix: { verified: false, note: expect.stringMatching(/^Refused: .*contrast/) } },
  ]);
});

test("a placeholder is traced to its own rule, and still answers to its field's cause ID", () => {
  const [placeholder, value] = [find("/one", "Whitby"), find("/one", "Quay")];
  expect(placeholder?.declaration).toMatchObject({
    selector: ".entry::placeholder",
    value: "#aaa",
  });
  expect(placeholder?.causeId).not.toBe(value?.causeId);
  expect(placeholder?.formerCauseId).toBe(value?.causeId);
});
