// Runs the keyboard, interact and content checks on real widgets, as they are and with faults planted in them:
// npm run bench:interact -- [--runs N] [--only LIBRARY,...] [BROWSER...]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import type { Finding } from "../src/model/report.ts";
import { ruleById } from "../src/rules/catalog.ts";
import { type Edit, FAULTS } from "./interact/faults.ts";
import { writeWidgetSets } from "./interact/widget-sets.ts";
import { LIBRARIES, pageOf, WIDGETS, type Widget } from "./interact/widgets.ts";
import { complete, runProduct } from "./speed/product.ts";
import { serveStatic } from "./static-server.ts";

const FLAGS = ["--engines", "axe", "--checks", "keyboard,interact,content", "--no-screenshots"];
/** A faint focus ring is a matter of a theme's colours, and several of the sets have one. */
const APPEARANCE = ["focus-contrast", "focus-colour-only"];
const LEAST_FOUND = 0.85;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, only: { type: "string" } },
});
const browsers = positionals.length > 0 ? positionals : [process.env.A11Y_QUORUM_BROWSER ?? ""];

const isWanted = (library = ""): boolean => values.only?.split(",").includes(library) ?? true;
const widgets = Object.entries(WIDGETS).filter(([, { library }]) => isWanted(library));
const faults = FAULTS.filter(([name]) => isWanted(WIDGETS[name].library));

const folder = mkdtempSync(join(tmpdir(), "bench-interact-"));
const server = await serveStatic(folder);
try {
  const sets = (await writeWidgetSets(folder))
    .filter((file) => isWanted(file.split("-")[0]))
    .map((file) => `${server.origin}/${file}`);
  const sound = [...sets, ...widgets.map(([name, widget]) => writePage(name, widget, []))];
  const faulty = faults.map(([name, , , ...edits], index) =>
    writePage(`${name}-${index}`, WIDGETS[name], edits),
  );
  const runs: Finding[][] = [];
  const idle = new Set<string>();
  for (const browser of browsers) {
    process.env.A11Y_QUORUM_BROWSER = browser;
    for (let run = 0; run < Number(values.runs); run++) {
      const { findings, pages } = complete(await runProduct([...sound, ...faulty], FLAGS)).report;
      for (const { url, coverage } of pages)
        if (sets.includes(url) && !coverage.states?.length) idle.add(url);
      runs.push(
        findings.filter(({ engines }) =>
          engines.some(({ engine, outcome }) => engine === "quorum" && outcome === "failed"),
        ),
      );
    }
  }
  const [first = []] = runs;
  const onSound = first.filter(
    ({ url, rule }) => sound.includes(url) && ruleById(rule)?.kind === "wcag",
  );
  const falseFailures = onSound.filter(({ rule }) => !APPEARANCE.includes(rule));
  const missed = faults.filter(
    ([, , rule], index) => !first.some((each) => each.url === faulty[index] && each.rule === rule),
  );
  const unsteady = runs
    .flat()
    .filter(
      ({ fingerprint }) =>
        !runs.every((run) => run.some((each) => each.fingerprint === fingerprint)),
    );
  const found = faults.length - missed.length;
  console.log(`Failures on ${sound.length} pages of unchanged widgets: ${falseFailures.length}`);
  console.log(`Faint focus indicators on those, apart: ${onSound.length - falseFailures.length}`);
  console.log(`Pages of widget sets on which nothing was operated: ${idle.size} of ${sets.length}`);
  console.log(`Planted faults found: ${found} of ${faults.length}`);
  console.log(`Findings that differ between ${runs.length} runs: ${unsteady.length}`);
  for (const { url, rule, engines } of falseFailures)
    console.log(`False: ${url} ${rule} ${engines.at(-1)?.message}`);
  for (const [widget, name] of missed) console.log(`Missed: ${widget}, ${name}`);
  for (const { url, rule } of unsteady) console.log(`Differs: ${url} ${rule}`);
  for (const url of idle) console.log(`Not operated: ${url}`);
  const errors = falseFailures.length + unsteady.length + idle.size;
  if (errors > 0 || found < faults.length * LEAST_FOUND) process.exitCode = 1;
} finally {
  server.close();
  rmSync(folder, { recursive: true });
}

/** Gives its address. */
function writePage(name: string, widget: Widget, edits: Edit[]): string {
  const files = { ...LIBRARIES[widget.library], html: pageOf(widget, name) };
  for (const edit of edits) {
    const kind = edit.in === "html" || edit.in === "css" ? edit.in : "js";
    const text = files[kind];
    const start = kind === "js" ? text.indexOf(`${edit.in} extends`) : 0;
    files[kind] = text.slice(0, start) + text.slice(start).replace(edit.from, edit.to);
    if (start < 0 || files[kind] === text)
      throw new Error(`${name}: nothing matches ${edit.from}.`);
  }
  for (const [kind, text] of Object.entries(files))
    writeFileSync(join(folder, `${name}.${kind}`), text);
  return `${server.origin}/${name}.html`;
}
