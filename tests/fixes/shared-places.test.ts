import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import type { Report } from "../../src/model/report.ts";
import { planFixes } from "../../src/source/edit/plan.ts";
import { Project } from "../../src/source/edit/project.ts";
import { writeEdits } from "../../src/source/edit/write.ts";
import { sourceFilesIn } from "../../src/source/files.ts";
import { withOrigins } from "../../src/source/trace.ts";
import { newFolder } from "../support/folders.ts";
import { scanSite } from "../support/scanning.ts";

const SOURCE = {
  "layout.njk": `<!doctype html><html><head><meta charset="utf-8"><title>Library</title>
<link rel="stylesheet" href="/site.css"></head><body><main>{{ content }}
<nav id="sections" aria-labelledby="intro" tabindex="2"><a href="/en">Start</a></nav></main></body></html>`,
  "note.njk": '<p id="note" style="color: #949494">Note</p>',
  "site.css": `:root { --muted: #909090 }
.hint { margin: 0; color: #999; }
.tag { color: var(--muted) }
.date{color:#9a9a9a}
.price { color: #919191 }
.night { background: #111 }
.dusk { background: #111; color: #9a9a9a }
@media (prefers-color-scheme: dark) { .sale { background: #111 } }
@media (prefers-color-scheme: light) { .sale .price { color: #111 } }`,
};
const inLayout = (content: string) => SOURCE["layout.njk"].replace("{{ content }}", content);
const ENGLISH = `<h1>The library is open every day of the week, and everyone is welcome</h1>
<p class="hint">Bring your card</p><p class="tag">Books</p><p class="date">Today</p>
<p class="price">Free</p>${SOURCE["note.njk"]}`;
const OTHER = `<h1 id="intro">Öppet</h1><p class="dusk">Nu</p><p class="sale"><span class="price">0 kr</span></p>
<div class="night"><p class="hint">Kort</p><p class="tag">Bok</p>${SOURCE["note.njk"]}</div>`;

let scanned: Report;
beforeAll(async () => {
  const routes = {
    "/en": inLayout(ENGLISH),
    "/sv": inLayout(OTHER),
    "/site.css": SOURCE["site.css"],
  };
  ({ report: scanned } = await scanSite(routes, { remediate: true }));
}, 120_000);

async function fix(given: Report) {
  const folder = newFolder(SOURCE);
  const report = await withOrigins(given, { folders: [folder], files: sourceFilesIn(folder) });
  const english = report.findings.filter(({ url }) => url.endsWith("/en"));
  const plan = await planFixes(await Project.open(report, folder), english, { arePicked: true });
  for (const file of plan.files) await writeEdits(file);
  return {
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    reasonFor: (text: string) =>
      plan.leftAlone.find(
        ({ finding }) => finding.fix?.before.includes(text) && finding.rule !== "tabindex",
      )?.reason,
  };
}

test("of the edits to shared places, only those that hold on every page are made", async () => {
  const { read } = await fix(scanned);
  expect(read("site.css")).toBe(
    SOURCE["site.css"].replace(".date{color:#9a9a9a}", ".date{color:#767676}"),
  );
  expect(read("layout.njk")).toBe(SOURCE["layout.njk"].replace(' tabindex="2"', ' tabindex="0"'));
  expect(read("note.njk")).toBe(SOURCE["note.njk"]);
});

test.each([
  ["a colour", ".hint", /^Refused: on \S+\/sv, this change brings a new finding/],
  ["a custom property", "--muted", /^Refused: on \S+\/sv, this change brings a new finding/],
  ["a colour that harms dark mode alone", ".price", /^Refused: on \S+\/sv/],
  ["a style attribute", "#949494", /^On \S+\/sv, the same change brings a new finding/],
  ["a reference", "aria-labelledby", /^On \S+\/sv, the same change takes away an aria-labelledby/],
  ["a language", "<html", /^The same place writes \S+\/sv, and the scan could not show/],
])("%s is left alone, and the reason names the page", async (_, text, reason) => {
  expect((await fix(scanned)).reasonFor(text)).toMatch(reason);
});

test("a colour is left alone if the report does not show it to have been tried on the other pages", async () => {
  const { read, reasonFor } = await fix({ ...scanned, sharedFixes: undefined });
  expect(read("site.css")).toBe(SOURCE["site.css"]);
  expect(reasonFor(".date")).toMatch(/\/sv, where the scan did not try the change/);
});
