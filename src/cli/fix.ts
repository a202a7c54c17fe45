import { existsSync } from "node:fs";
import { rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { withCauses } from "../analysis/causes/causes.ts";
import { clip } from "../model/clip.ts";
import { cannotWrite, InputError } from "../model/errors.ts";
import { readInput } from "../model/read-input.ts";
import type { Finding } from "../model/report.ts";
import { oneLine, visible } from "../report/plain-text.ts";
import { count } from "../report/wording.ts";
import { approvedTexts, readApprovals } from "../source/alt/approvals.ts";
import { type Image, imagesAmong } from "../source/alt/images.ts";
import { type AltMap, altMapOf, readAltMap } from "../source/alt/map.ts";
import { diffOf } from "../source/edit/diff.ts";
import { obstacleToText, type Plan, planFixes } from "../source/edit/plan.ts";
import { Project } from "../source/edit/project.ts";
import { writeEdits } from "../source/edit/write.ts";
import { askForTexts } from "./alt-dialogue.ts";
import { EXIT } from "./exit-codes.ts";
import { prepareFolder } from "./files.ts";
import { fixSummary } from "./fix-summary.ts";
import { namedFindings } from "./named-findings.ts";
import { readReportFile } from "./report-file.ts";

const MAX_TEXTS_MEGABYTES = 20;

interface FixFlags {
  source: string;
  write?: boolean;
  id?: string[];
  altTexts?: string;
  altMap?: string;
  ask: boolean;
}

/** The diff goes to stdout and all else to stderr, so that the diff can be piped. */
export async function fixCommand(file: string, flags: FixFlags): Promise<number> {
  const project = await Project.open(withCauses(await readReportFile(file)), flags.source);
  const all = project.report.findings;
  const findings = flags.id ? namedFindings(all, flags.id) : all;
  const earlierMap = flags.altMap === undefined ? undefined : await openMap(flags.altMap);
  const texts = await textsFor(findings, project, dirname(file), flags);
  if (flags.altMap !== undefined) await writeMap(flags.altMap, texts, earlierMap);

  const planned = await planFixes(project, findings, { texts, arePicked: flags.id !== undefined });
  const plan = flags.write ? await applied(planned) : planned;
  const diff = plan.files.map(diffOf).join("");
  process.stdout.write(process.stdout.isTTY ? visible(diff) : diff);
  console.error((diff && "\n") + fixSummary(plan, flags.write ?? false));
  if (findings.length > 0 && !project.report.scan.remediate && !all.some(({ fix }) => fix))
    console.error("The report has no fixes. A scan suggests them only with --remediate.");
  return plan.files.length < planned.files.length ? EXIT.nothingScanned : EXIT.done;
}

async function textsFor(
  findings: Finding[],
  project: Project,
  reportFolder: string,
  { altTexts, altMap, write, ask }: FixFlags,
): Promise<Map<Finding, string>> {
  if (altTexts !== undefined) {
    const approvals = await readInput(altTexts, MAX_TEXTS_MEGABYTES, (bytes) =>
      readApprovals(bytes, altTexts),
    );
    const { texts, unused } = approvedTexts(approvals, project.report.findings);
    for (const { image, ids } of unused)
      console.error(
        oneLine(`The report has no finding for the text of ${clip(image || ids.join(), 200)}.`),
      );
    const wanted = new Set(findings);
    return new Map([...texts].filter(([finding]) => wanted.has(finding)));
  }
  const { stdin: input, stderr: output } = process;
  if (!ask || !input.isTTY || !output.isTTY) return new Map();
  const all = imagesAmong(findings);
  // Nobody should type a text that then has nowhere to go.
  const images = altMap === undefined ? await editable(all, project) : all;
  if (images.length === 0) return new Map();
  const caveat =
    write || altMap !== undefined ? "" : " Without --write, your answers only go into the diff.";
  console.error(
    `${count(images.length, "image needs", "images need")} a decision on the text.${caveat}`,
  );
  return askForTexts(images, project.report, reportFolder, { input, output });
}

async function editable(images: Image[], project: Project): Promise<Image[]> {
  const kept: Image[] = [];
  for (const image of images)
    if (!(await obstacleToText(image.findings[0], project))) kept.push(image);
  return kept;
}

/** A file that cannot be written costs only its own fixes. */
async function applied({ files, leftAlone }: Plan): Promise<Plan> {
  const done: Plan = { files: [], leftAlone: [...leftAlone] };
  for (const file of files) {
    try {
      await writeEdits(file);
      done.files.push(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const finding of file.findings) done.leftAlone.push({ finding, reason: error.message });
    }
  }
  return done;
}

/** Done before the questions, so that no answer is lost to a file that cannot be used. */
async function openMap(file: string): Promise<AltMap> {
  await prepareFolder(dirname(file));
  return existsSync(file)
    ? readInput(file, MAX_TEXTS_MEGABYTES, (bytes) => readAltMap(bytes, file))
    : {};
}

async function writeMap(
  file: string,
  texts: Map<Finding, string>,
  earlier?: AltMap,
): Promise<void> {
  const { map, notes } = altMapOf(texts, earlier);
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await writeFile(draft, `${JSON.stringify(map, null, 2)}\n`);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw cannotWrite(file, error);
  }
  for (const note of notes) console.error(oneLine(note));
  console.error(`${file} now has the text of ${count(Object.keys(map).length, "image")}.`);
}
