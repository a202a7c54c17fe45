// Runs the interact and content checks on real widgets, as they are and with faults planted in them:
// npm run bench:interact -- [--runs N] [BROWSER...]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { failuresAmong } from "../src/model/category.ts";
import type { Finding } from "../src/model/report.ts";
import { type Edit, FAULTS } from "./interact/faults.ts";
import { LIBRARIES, pageOf, WIDGETS, type Widget } from "./interact/widgets.ts";
import { runProduct } from "./speed/product.ts";
import { serveStatic } from "./static-server.ts";

const FLAGS = ["--engines", "axe", "--checks", "keyboard,interact,content", "--no-screenshots"];
const LEAST_FOUND = 0.85;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
const browsers = positionals.length > 0 ? positionals : [process.env.A11Y_QUORUM_BROWSER ?? ""];

const folder = mkdtempSync(join(tmpdir(), "bench-interact-"));
const server = await serveStatic(folder);
try {
  const sound = Object.entries(WIDGETS).map(([name, widget]) => writePage(name, widget, []));
  const faulty = FAULTS.map(([name, , , ...edits], index) =>
    writePage(`${name}-${index}`, WIDGETS[name], edits),
  );
  const runs: Finding[][] = [];
  for (const browser of browsers) {
    process.env.A11Y_QUORUM_BROWSER = browser;
    for (let run = 0; run < Number(values.runs); run++) {
      const { findings, rules } = (await runProduct([...sound, ...faulty], FLAGS)).report;
      runs.push(
        failuresAmong(findings, rules).filter(({ engines }) =>
          engines.some(({ engine }) => engine === "quorum"),
        ),
      );
    }
  }
  const [first = []] = runs;
  const falseFailures = first.filter(({ url }) => sound.includes(url));
  const missed = FAULTS.filter(
    ([, , rule], index) => !first.some((each) => each.url === faulty[index] && each.rule === rule),
  );
  const unsteady = runs
    .flat()
    .filter(
      ({ fingerprint }) =>
        !runs.every((run) => run.some((each) => each.fingerprint === fingerprint)),
    );
  const found = FAULTS.length - missed.length;
  console.log(`Failures on ${sound.length} unchanged widgets: ${falseFailures.length}`);
  console.log(`Planted faults found: ${found} of ${FAULTS.length}`);
  console.log(`Findings that differ between ${runs.length} runs: ${unsteady.length}`);
  for (const { url, rule, engines } of falseFailures)
    console.log(`False: ${url} ${rule} ${engines.at(-1)?.message}`);
  for (const [widget, name] of missed) console.log(`Missed: ${widget}, ${name}`);
  for (const { url, rule } of unsteady) console.log(`Differs: ${url} ${rule}`);
  process.exitCode =
    falseFailures.length + unsteady.length === 0 && found >= FAULTS.length * LEAST_FOUND ? 0 : 1;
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
