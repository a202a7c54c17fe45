import {
  appendFileSync,
  chmodSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Finding } from "../../src/model/report.ts";
import { planFixes } from "../../src/source/edit/plan.ts";
import { Project } from "../../src/source/edit/project.ts";
import { writeEdits } from "../../src/source/edit/write.ts";
import { newFolder } from "../support/folders.ts";
import { reportOf, SITE } from "../support/sample-report.ts";
import { found, traced, verified } from "../support/source.ts";

const LINK = '<a href="/help" tabindex="3">';
const tabindex = (given: Partial<Finding> = {}) =>
  found(`${LINK}Help</a>`, { rule: "tabindex", fix: verified(LINK, '<a href="/help">'), ...given });
const label = (before: string, after: string, given: Partial<Finding> = {}) =>
  found('<input name="town">', {
    rule: "label",
    within: "div",
    fix: verified(`${before}\n<input name="town">`, `${after}\n<input name="town" id="town">`),
    ...given,
  });
const tied = (given?: Partial<Finding>) =>
  label("<label>Town</label>", '<label for="town">Town</label>', given);
const colour = (after: string, given: Partial<Finding> = {}) =>
  found("<p>Hint</p>", {
    rule: "color-contrast",
    declaration: {
      selector: ".hint",
      property: "color",
      value: "#999",
      conditions: [],
      url: `${SITE}/x.css`,
    },
    fix: verified(".hint { color: #999; }", after),
    ...given,
  });
const darker = colour(".hint { color: #767676; }");
const image = found('<img src="/a.png">', { image: { text: null, role: "informative" } });

async function outcome(name: string, text: string, findings: Finding[], alt?: string) {
  const site = await traced({ [name]: text }, findings);
  const texts = new Map(alt === undefined ? [] : site.report.findings.map((each) => [each, alt]));
  const { reasons } = await site.fix({ texts });
  return { text: site.bytes(name).toString(), reasons };
}

describe("a fix is spelt as its file is", () => {
  test.each<[string, string, string, Finding]>([
    [
      "a.html",
      "<a\r\n\thref='/help'\r\n\tTABINDEX=3\r\n>Help</a>",
      "<a\r\n\thref='/help'\r\n>Help</a>",
      tabindex(),
    ],
    ["b.html", '<a tabindex="3"href="/help">Help</a>', '<a href="/help">Help</a>', tabindex()],
    [
      "a.jsx",
      '<a href="/help" // why\n tabIndex={3}>Help</a>',
      '<a href="/help" // why\n >Help</a>',
      tabindex(),
    ],
    [
      "b.jsx",
      "<div><label>Town</label><input\n  name='town'\n/></div>",
      "<div><label htmlFor=\"town\">Town</label><input\n  name='town'\n  id='town'\n/></div>",
      tied(),
    ],
    [
      "preact.jsx",
      '<div><b class="x" /><label>Town</label><input name="town" /></div>',
      '<div><b class="x" /><label for="town">Town</label><input name="town" id="town" /></div>',
      tied(),
    ],
    [
      "a.vue",
      '<template><div>\n  Town <input name="town">\n</div></template>',
      '<template><div>\n  <label for="town">Town</label> <input name="town" id="town">\n</div></template>',
      label("Town", '<label for="town">Town</label>'),
    ],
    [
      "a.svelte",
      '<nav id="top" aria-lable={name}></nav>',
      '<nav id="top" aria-label={name}></nav>',
      found('<nav id="top" aria-lable="Main"></nav>', {
        rule: "aria-valid-attr",
        fix: verified('<nav id="top" aria-lable="Main">', '<nav id="top" aria-label="Main">'),
      }),
    ],
    [
      "a.scss",
      ".hint{color :  #999999 !important/* x */}",
      ".hint{color :  #767676 !important/* x */}",
      darker,
    ],
    [
      "b.vue",
      "<template><p/></template>\n<style>.hint { color: #999 }</style>",
      "<template><p/></template>\n<style>.hint { color: #767676 }</style>",
      darker,
    ],
    [
      "mode.css",
      ".hint {\r\n\tcolor: #999;\r\n}\r\n",
      ".hint {\r\n\tcolor: #999;\r\n}\r\n@media (prefers-color-scheme: light) {\r\n\t.hint { color: #767676; }\r\n}\r\n",
      colour("@media (prefers-color-scheme: light) {\n  .hint { color: #767676; }\n}"),
    ],
    [
      "modes.css",
      ".hint { color: #999 }",
      ".hint { color: #767676 }",
      {
        ...darker,
        fix: verified(
          ".hint { color: #999; }\n".repeat(2),
          ["light", "dark"]
            .map((mode) => `@media (prefers-color-scheme: ${mode}) { .hint { color: #767676; } }`)
            .join("\n"),
        ),
      },
    ],
    [
      "style.html",
      '<p style="background-color: #999; color: #999">Hint</p>',
      '<p style="background-color: #999; color: #767676">Hint</p>',
      {
        ...darker,
        declaration: undefined,
        html: '<p style="background-color: #999; color: #999">Hint</p>',
      },
    ],
  ])("%s", async (name, before, after, finding) => {
    expect(await outcome(name, before, [finding])).toEqual({ text: after, reasons: [] });
  });

  test.each([
    [
      "a.njk",
      "<img src='/a.png'>",
      `Ann's {{ "hat" }}`,
      `<img src='/a.png' alt='Ann&#39;s &#123;&#123; "hat" &#125;&#125;'>`,
    ],
    ["a.cshtml", '<img src="/a.png"/>', "@ann", '<img src="/a.png" alt="&#64;ann"/>'],
    ["a.html", '<html><img src="/a.png">', "Café", '<html><img src="/a.png" alt="Caf&#233;">'],
    ["a.jsx", '<img src="/a.png" />', "", '<img src="/a.png" alt="" role="presentation" />'],
  ])("an approved text in %s", async (name, before, alt, after) => {
    expect((await outcome(name, before, [image], alt)).text).toBe(after);
  });

  test("an approved text in Markdown", async () => {
    const finding = { ...image, html: '<img src="/a.png" alt="x [1]">', path: "html>body>p>img" };
    expect((await outcome("a.md", "![x [1]](/a.png)", [finding], "A [red] hat")).text).toBe(
      "![A \\[red\\] hat](/a.png)",
    );
  });
});

describe("left alone, with the reason:", () => {
  const link = `${LINK}Help</a>`;
  const fixTo = (after: string, given = {}) => tabindex({ fix: verified(LINK, after, given) });
  test.each<[string, string, string, Finding[], string?]>([
    ["Its tabindex is computed", "a.jsx", '<a href="/help" tabIndex={n}>Help</a>', [tabindex()]],
    [
      "Its tabindex is computed",
      "a.njk",
      '<a href="/help" {% if a %} tabindex="3" {% endif %}>Help</a>',
      [tabindex()],
    ],
    [
      "Some of its attributes are computed",
      "a.jsx",
      '<img src="/a.png" {...rest} />',
      [image],
      "A hat",
    ],
    [
      "Its image is computed",
      "a.jsx",
      '<img id="top" src={wide ? "/a.png" : "/b.png"} />',
      [{ ...image, html: '<img id="top" src="/a.png">' }],
      "A hat",
    ],
    ["Its value is computed, from $grey", "a.scss", ".hint { color: $grey }", [darker]],
    [
      "label is computed",
      "a.jsx",
      '<div><label>{t("Town")}</label><input name="town" /></div>',
      [tied()],
    ],
    [
      "cannot share an id",
      "a.njk",
      '<div><label>Town</label><input name="town"></div>',
      [tied(), tied({ locator: "(2)" })],
    ],
    ["a string of a script", "a.js", `x = \`${link}\``, [tabindex()]],
    ["Several places fit", "a.njk", link + link, [tabindex()]],
    [
      "different changes",
      "a.css",
      ".hint { color: #999 }",
      [darker, colour(".hint { color: #595959; }", { locator: "(2)" })],
    ],
    [
      "which needs another change",
      "a.njk",
      "<html></html>",
      ["en", "sv"].map((lang) =>
        found("<html>", {
          rule: "html-has-lang",
          url: `${SITE}/${lang}`,
          fix: verified("<html>", `<html lang="${lang}">`),
        }),
      ),
    ],
    [
      "Its role is computed",
      "a.njk",
      '<div id="tab" role="{{ role }}" aria-selected="true">Hours</div>',
      [
        found('<div id="tab" role="button" aria-selected="true">Hours</div>', {
          rule: "aria-allowed-attr",
          fix: verified(
            '<div id="tab" role="button" aria-selected="true">',
            '<div id="tab" role="button">',
          ),
        }),
      ],
    ],
    [
      "Nobody has approved",
      "a.njk",
      '<img src="/a.png">',
      [
        {
          ...image,
          fix: verified('<img src="/a.png">', '<img src="/a.png" alt="A hat">', {
            author: "model",
          }),
        },
      ],
    ],
    [
      "A model wrote",
      "a.njk",
      link,
      [fixTo('<a href="/help" aria-label="Help">', { author: "model" })],
    ],
    ["not verified", "a.njk", link, [fixTo('<a href="/help">', { verified: false })]],
    [
      "pick it with --id",
      "a.njk",
      link,
      [fixTo('<a href="/help">', { note: "It brings to light another fault." })],
    ],
    [
      "brings a new finding",
      "a.njk",
      link,
      [
        tabindex(),
        {
          ...fixTo('<a href="/help">', {
            verified: false,
            note: "Refused: it brings a new finding.",
          }),
          url: `${SITE}/b`,
        },
      ],
    ],
    ["no fix of the scanner makes", "a.njk", link, [fixTo('<a href="/help" onclick="go()">')]],
    ["no fix of the scanner makes", "a.njk", link, [fixTo('<a href="/other" tabindex="3">')]],
    [
      "no fix of the scanner makes",
      "a.njk",
      link,
      [fixTo('<a href="/help" aria-label="Unapproved">')],
    ],
    ["more than colours", "a.css", ".hint { color: #999 }", [colour(".hint { color: url(/x); }")]],
  ])("%s (%s)", async (reason, name, text, findings, alt) => {
    const reasons = findings.map(() => expect.stringContaining(reason));
    expect(await outcome(name, text, findings, alt)).toEqual({ text, reasons });
  });

  test("a file that changed after the scan, or after the plan", async () => {
    const site = await traced({ "a.njk": link }, [tabindex()]);
    const { files } = await planFixes(
      await Project.open(site.report, site.folder),
      site.report.findings,
    );
    appendFileSync(join(site.folder, "a.njk"), "\n");
    await expect(writeEdits(files[0])).rejects.toThrow("has changed since the scan");
    expect((await site.fix()).reasons).toEqual([
      expect.stringContaining("has changed since the scan"),
    ]);
    expect(site.bytes("a.njk").toString()).toBe(`${link}\n`);
    expect(readdirSync(site.folder)).toEqual(["a.njk"]);
  });

  test("a file outside the folder, though the report names it with its true hash", async () => {
    const site = await traced({ "a.njk": link, "inner/b.njk": "" }, [tabindex()]);
    const plan = await planFixes(
      await Project.open(site.report, join(site.folder, "inner")),
      site.report.findings,
    );
    expect(plan).toMatchObject({
      files: [],
      leftAlone: [{ reason: expect.stringContaining("is not one of the source files") }],
    });
  });
});

test("one edit serves every page, keeps the file's mode, and is made only once", async () => {
  const site = await traced({ "a.njk": `${LINK}Help</a>` }, [
    tabindex(),
    tabindex({ url: `${SITE}/b`, fix: undefined }),
  ]);
  chmodSync(join(site.folder, "a.njk"), 0o750);
  expect((await site.fix()).plan.files).toMatchObject([
    { edits: { length: 1 }, findings: { length: 2 } },
  ]);
  expect(statSync(join(site.folder, "a.njk")).mode & 0o777).toBe(0o750);
  expect((await site.fix()).plan.files).toEqual([]);
});

test("an image is not made decoration if its place also writes the image of a link", async () => {
  const inLink = { ...image, url: `${SITE}/b`, image: { text: null, role: "functional" as const } };
  const site = await traced({ "a.njk": '<img src="/a.png">' }, [image, inLink]);
  const { reasons } = await site.fix({ texts: new Map([[site.report.findings[0], ""]]) });
  expect(reasons[0]).toContain(`a link or button on ${SITE}/b`);
});

test("a report of a scan without the source is traced now, unless the source is newer", async () => {
  const folder = newFolder({ "a.njk": `${LINK}Help</a>` });
  const plan = async () => {
    const project = await Project.open(reportOf([tabindex()]), folder);
    return planFixes(project, project.report.findings);
  };
  const started = Date.parse(reportOf([]).scan.startedAt) / 1000;
  utimesSync(join(folder, "a.njk"), started + 1, started + 1);
  expect((await plan()).leftAlone[0].reason).toContain("is newer than the scan");
  utimesSync(join(folder, "a.njk"), started - 1, started - 1);
  await writeEdits((await plan()).files[0]);
  expect(readFileSync(join(folder, "a.njk"), "utf8")).toBe('<a href="/help">Help</a>');
});
