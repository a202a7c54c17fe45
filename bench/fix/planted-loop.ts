import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import sharp from "sharp";
import type { AltApprovals } from "../../src/model/alt-approvals.ts";
import { PACKAGE_ROOT } from "../../src/model/package.ts";
import { type Finding, Report } from "../../src/model/report.ts";
import { approvedTexts } from "../../src/source/alt/approvals.ts";
import { planFixes } from "../../src/source/edit/plan.ts";
import { Project } from "../../src/source/edit/project.ts";
import { timeLargeFolder } from "./large-folder.ts";
import { type BenchProject, type Defect, PROJECTS } from "./planted.ts";

const HOME = join(PACKAGE_ROOT, "bench", "fix");
const COMMAND = join(PACKAGE_ROOT, "dist", "main.js");
const SCAN = ["scan", "dist", "--source", ".", "--offline", "--no-screenshots"];

type Figure =
  "planted" | "right line" | "wrong line" | "findings" | "applied" | "of those, fixed" | "new";
type Row = { project: string } & Record<Figure, number>;

/** Takes our three projects with planted defects through the loop, and says whether each was handled. */
export async function measurePlanted(scanFlags: string[]): Promise<boolean> {
  execFileSync("npm", ["ci", "--ignore-scripts"], { cwd: HOME, stdio: "inherit" });
  const rows: Row[] = [];
  const reports: Report[] = [];
  for (const project of PROJECTS) {
    const folder = mkdtempSync(join(tmpdir(), "bench-fix-"));
    try {
      const { row, report } = await measure(project, folder, scanFlags);
      rows.push(row);
      reports.push(report);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  console.table(rows);
  if (reports[0]) console.log(await timeLargeFolder(reports[0]));
  return rows.every(
    (row) =>
      row["right line"] >= row.planted * 0.9 &&
      row["wrong line"] + row.new === 0 &&
      row.applied > 0 &&
      row.applied === row["of those, fixed"],
  );
}

async function measure(
  project: BenchProject,
  folder: string,
  scanFlags: string[],
): Promise<{ row: Row; report: Report }> {
  const { defects } = project;
  const run = (...args: string[]): string => {
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    if (status !== 0) throw new Error(`${args.join(" ")} exited with ${status}: ${stderr}`);
    return stderr;
  };
  const buildAndScan = (out: string, ...flags: string[]): Report => {
    for (const [program = "", ...args] of project.build)
      run(join(HOME, "node_modules", program), ...args);
    run(COMMAND, ...SCAN, ...scanFlags, "--out", out, ...flags);
    return Report.parse(JSON.parse(readFileSync(join(folder, out, "report.json"), "utf8")));
  };
  const say = (what: string, { rule, html }: Finding): void =>
    console.log(`${project.name}: ${what}: ${rule} ${html.slice(0, 100)}`);

  await prepare(project, folder);
  const before = buildAndScan("before", "--remediate");
  const findingsOf = (defect: Defect): Finding[] =>
    before.findings.filter((each) => defectOf(each, defects) === defect);
  const isRight = (finding: Finding): boolean => {
    const defect = defectOf(finding, defects);
    return (
      finding.origin?.file === defect?.file &&
      defect !== undefined &&
      finding.origin?.line === lineOf(defect, folder)
    );
  };
  const right = defects.filter(
    (defect) => findingsOf(defect).length > 0 && findingsOf(defect).every(isRight),
  );
  // A line for something that was not planted cannot be checked, so it counts as wrong.
  const wrong = before.findings.filter((finding) => finding.origin && !isRight(finding));
  for (const defect of defects)
    if (!right.includes(defect)) console.log(`${project.name}: no right line: ${defect.seen}`);
  for (const finding of wrong)
    say(`wrong line, ${finding.origin?.file}:${finding.origin?.line}`, finding);

  const texts: AltApprovals["texts"] = defects.flatMap((defect) =>
    defect.alt === undefined
      ? []
      : {
          ids: findingsOf(defect).map(({ instanceId }) => instanceId),
          image: "",
          text: defect.alt,
        },
  );
  writeFileSync(
    join(folder, "texts.json"),
    JSON.stringify({ kind: "a11y-quorum-alt-texts", version: 1, texts }),
  );
  const fix = (...flags: string[]): string =>
    run(
      COMMAND,
      "fix",
      "before/report.json",
      "--source",
      ".",
      "--alt-texts",
      "texts.json",
      ...flags,
    );
  const applied = await plannedIn(folder, before, texts);
  console.log(`${project.name}:\n${fix("--write")}`);
  if (!fix("--write").includes("No file was changed."))
    throw new Error("A second run changed a file.");

  const after = buildAndScan("after", "--baseline", "before/report.json");
  const fixed = new Set(after.fixed.map(({ instanceId }) => instanceId));
  const added = after.findings.filter(({ change }) => change !== "recurring");
  for (const finding of applied) if (!fixed.has(finding.instanceId)) say("not fixed", finding);
  for (const finding of added) say("new", finding);
  const row = {
    project: project.name,
    planted: defects.length,
    "right line": right.length,
    "wrong line": wrong.length,
    findings: before.findings.length,
    applied: applied.length,
    "of those, fixed": applied.filter(({ instanceId }) => fixed.has(instanceId)).length,
    new: added.length,
  };
  return { row, report: before };
}

/** The findings that `fix` will edit for. The command prints only their number. */
async function plannedIn(
  folder: string,
  report: Report,
  texts: AltApprovals["texts"],
): Promise<Finding[]> {
  process.chdir(folder);
  const approved = approvedTexts(
    { kind: "a11y-quorum-alt-texts", version: 1, texts },
    report.findings,
  );
  const plan = await planFixes(await Project.open(report, "."), report.findings, approved);
  process.chdir(PACKAGE_ROOT);
  return plan.files.flatMap(({ findings }) => findings);
}

async function prepare({ folder: name, images }: BenchProject, folder: string): Promise<void> {
  cpSync(join(HOME, name), folder, { recursive: true });
  symlinkSync(join(HOME, "node_modules"), join(folder, "node_modules"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const [index, image] of images.entries()) {
    const [width, height] = image.includes("icon") ? [16, 16] : [240, 120];
    const background = { r: 40 * index, g: 110, b: 160 };
    mkdirSync(dirname(join(folder, image)), { recursive: true });
    await sharp({ create: { width, height, channels: 3, background } })
      .png({ compressionLevel: 0 })
      .toFile(join(folder, image));
  }
}

function defectOf({ declaration, html }: Finding, defects: Defect[]): Defect | undefined {
  const shown = declaration?.selector ? `${declaration.selector} ${declaration.property}` : html;
  const openingTag = shown.split(">")[0] ?? "";
  return (
    defects.find(({ seen }) => openingTag.includes(seen)) ??
    defects.find(({ seen }) => shown.includes(seen))
  );
}

function lineOf({ file, line }: Defect, folder: string): number {
  const text = readFileSync(join(folder, file), "utf8");
  return text.slice(0, text.indexOf(line)).split("\n").length;
}
