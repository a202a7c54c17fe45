import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { failuresAmong } from "../../src/model/category.ts";
import { PACKAGE_ROOT } from "../../src/model/package.ts";
import { type Cause, Report } from "../../src/model/report.ts";
import { placeText } from "../../src/report/describe.ts";

const COMMAND = join(PACKAGE_ROOT, "dist", "main.js");
const OUTPUTS = ["dist", "_site", "build", "public"];
/** Only a person can write a name, a title, a label or a caption. */
const NEEDS_WORDING = /-name|-alt|title|^label|caption/;

interface Row {
  project: string;
  pages: number;
  /** Those with a WCAG failure. */
  causes: number;
  "one place": number;
  /** Each failure has its own line, and these are in several places. */
  "several places": number;
  failures: number;
  "need no wording": number;
  "of those, fixed": number;
  new: number;
}

/**
 * Each folder is a git checkout with no changes, whose `npm run build` works. The edits are undone at
 * the end. No machine knows the right line, so each cause's place and each diff are printed for a reader.
 */
export function measureProjects(folders: string[], scanFlags: string[]): boolean {
  // The signal still ends the running command, whose error then leads to the undoing of the edits.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
  const rows = folders.map((folder) => measure(resolve(folder), scanFlags));
  console.table(rows);
  const sum = (figure: Exclude<keyof Row, "project">): number =>
    rows.reduce((total, row) => total + row[figure], 0);
  return (
    sum("one place") + sum("several places") >= sum("causes") * 0.8 &&
    sum("of those, fixed") >= sum("need no wording") / 2 &&
    sum("new") === 0
  );
}

function measure(folder: string, scanFlags: string[]): Row {
  const run = (program: string, ...args: string[]): string => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
    if (status !== 0)
      throw new Error(`${program} ${args.join(" ")} exited with ${status}: ${stderr}`);
    return stdout + stderr;
  };
  if (run("git", "status", "--porcelain", "--untracked-files=no") !== "")
    throw new Error(`${folder} has changes, which the benchmark would undo. Commit them first.`);
  const reports = mkdtempSync(join(tmpdir(), `bench-fix-${basename(folder)}-`));
  const fileOf = (name: string): string => join(reports, name, "report.json");
  const buildAndScan = (name: string, ...flags: string[]): Report => {
    run("npm", "run", "build");
    const output = OUTPUTS.find((each) => existsSync(join(folder, each, "index.html")));
    if (!output) throw new Error(`${folder} built none of these folders: ${OUTPUTS.join(", ")}.`);
    const always = [
      "--source",
      ".",
      "--offline",
      "--no-screenshots",
      "--viewports",
      "desktop,mobile",
    ];
    run(
      process.execPath,
      COMMAND,
      "scan",
      output,
      ...always,
      ...scanFlags,
      "--out",
      join(reports, name),
      ...flags,
    );
    return Report.parse(JSON.parse(readFileSync(fileOf(name), "utf8")));
  };

  const before = buildAndScan("before", "--remediate");
  console.log(`\n${basename(folder)}, with its reports in ${reports}`);
  for (const cause of failingCauses(before))
    console.log(
      `  ${cause.causeId} ${cause.rule} (${cause.failures}): ${placeText(cause) || "no place"}`,
    );
  try {
    console.log(
      run(process.execPath, COMMAND, "fix", fileOf("before"), "--source", ".", "--write"),
    );
    const isChanged = run("git", "diff", "--name-only") !== "";
    const after = isChanged ? buildAndScan("after", "--baseline", fileOf("before")) : undefined;
    return { project: basename(folder), ...figuresOf(before, after) };
  } finally {
    run("git", "checkout", "--", ".");
  }
}

function figuresOf(before: Report, after: Report | undefined): Omit<Row, "project"> {
  const causes = failingCauses(before);
  const failures = failuresAmong(before.findings, before.rules);
  const wordless = failures.filter(({ rule }) => !NEEDS_WORDING.test(rule));
  const fixed = new Set(after?.fixed.map(({ instanceId }) => instanceId));
  const added = after?.findings.filter(({ change }) => change !== "recurring") ?? [];
  for (const { rule, html } of added) console.log(`  New: ${rule} ${html.slice(0, 100)}`);
  const hasLines = ({ causeId }: Cause): boolean =>
    failures.every((each) => each.causeId !== causeId || each.origin);
  return {
    pages: before.pages.length,
    causes: causes.length,
    "one place": causes.filter(({ origin }) => origin).length,
    "several places": causes.filter((cause) => !cause.origin && hasLines(cause)).length,
    failures: failures.length,
    "need no wording": wordless.length,
    "of those, fixed": wordless.filter(({ instanceId }) => fixed.has(instanceId)).length,
    new: added.length,
  };
}

function failingCauses({ causes = [] }: Report): Cause[] {
  return causes.filter(({ failures }) => failures > 0);
}
