import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { readReport } from "../../analysis/read-report.ts";
import { InputError } from "../../model/errors.ts";
import { PACKAGE_ROOT } from "../../model/package.ts";
import type { Report } from "../../model/report.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { code, markdown, paragraph } from "../../report/markdown/blocks.ts";
import { summarise } from "../../report/summary.ts";
import { readEvent } from "../event.ts";
import { type JobContext, type StepResult, words } from "../job.ts";
import { secretsOf } from "../job-secrets.ts";
import { resultMessage } from "../messages/result.ts";
import { isPrivate, ONLY_IN_PRIVATE } from "../private-scans.ts";

/** Inputs that are passed on as the flag of the same name. */
const VALUES = [
  "engines",
  "checks",
  "level",
  "viewports",
  "pages",
  "baseline",
  "fail-on",
  "wait-for",
  "wcag",
  "profile",
  "site-url",
];
/** These take one value on each line. */
const LISTS = ["only", "skip", "exclude", "journey"];
const SWITCHES = ["remediate", "offline"];

/** The root `action.yml`: the `scan` command, with outputs and a job summary. */
export async function action(job: JobContext): Promise<StepResult> {
  const given = input(job, "out") || "a11y-report";
  const out = resolve(job.workspace, given);
  const isKeptPrivate = await holdsPrivateContent(job);
  if (isKeptPrivate && (await readEvent(job)).repository?.private === false) {
    throw new InputError(ONLY_IN_PRIVATE);
  }
  const startedAt = job.now();
  const { status, error } = await runCommand(job, await argumentsOf(job, out));
  const failure = failureOf(status, error, input(job, "fail-on"));

  const report = await readFile(join(out, "report.json")).then(readReport, () => undefined);
  // The folder may hold the report of an earlier scan.
  if (!report || new Date(report.scan.finishedAt) < startedAt) return { failure };
  const ending = [paragraph("The full report is in the folder ", code(given), ".")];
  const summary = isKeptPrivate
    ? markdown([paragraph("The scan was signed in, so its results are not shown here."), ...ending])
    : resultMessage(report, { where: [], ending });
  return { outputs: { "report-folder": out, ...countsOf(report) }, summary, failure };
}

async function holdsPrivateContent(job: JobContext): Promise<boolean> {
  const settings = await loadSettings(job.workspace);
  const journeys = lines(job, "journey").map((name) => ({
    name,
    steps: settings.journeys?.[name],
  }));
  return isPrivate({ profile: input(job, "profile") || undefined, journeys }, settings);
}

async function argumentsOf(job: JobContext, out: string): Promise<string[]> {
  const [urls, folder] = [input(job, "urls"), input(job, "folder")];
  if (!urls && !folder && !input(job, "journey"))
    throw new InputError('There is nothing to scan. Give "urls", "folder" or "journey".');
  const urlFile = join(job.folder, "urls.txt");
  await mkdir(job.folder, { recursive: true });
  await writeFile(urlFile, urls);
  // With `=` and absolute paths, no input can be taken for a flag.
  return [
    "scan",
    `--out=${out}`,
    ...VALUES.filter((name) => input(job, name)).map((name) => `--${name}=${input(job, name)}`),
    ...LISTS.flatMap((name) => lines(job, name).map((value) => `--${name}=${value}`)),
    ...SWITCHES.filter((name) => isOn(job, name)).map((name) => `--${name}`),
    ...words(input(job, "allow-hosts")).map((host) => `--allow-host=${host}`),
    ...(urls ? [`--urls=${urlFile}`] : []),
    ...(folder ? [resolve(job.workspace, folder)] : []),
  ];
}

/** The command prints text from pages, so each line goes through the job's log. */
async function runCommand(
  job: JobContext,
  args: string[],
): Promise<{ status: number; error: string }> {
  job.signal?.throwIfAborted();
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist", "main.js"), ...args], {
    cwd: job.workspace,
    env: { ...job.env, ...secretsOf(job.env) },
    stdio: ["ignore", "pipe", "pipe"],
  });
  job.signal?.addEventListener("abort", () => child.kill("SIGINT"));
  let error = "";
  createInterface(child.stdout).on("line", job.log);
  createInterface(child.stderr).on("line", (line) => {
    error ||= /^error: (.+)/.exec(line)?.[1] ?? "";
    job.log(line);
  });
  const [status] = await once(child, "close");
  return { status, error };
}

function failureOf(status: number, error: string, failOn: string): string | undefined {
  if (status === 0) return undefined;
  if (status > 128) return "The scan was stopped before it was complete.";
  if (status === 1 && failOn) return `There are WCAG failures of severity ${failOn} or worse.`;
  return error || "The scan gave no result. The lines above say why.";
}

function countsOf(report: Report): Record<string, number> {
  const { failures, fixed, pages, new: added } = summarise(report);
  return {
    failures,
    new: added,
    fixed,
    "pages-scanned": pages.audited,
    "pages-missed": pages.missed,
  };
}

function input({ env }: JobContext, name: string): string {
  return env[`INPUT_${name.toUpperCase().replaceAll("-", "_")}`]?.trim() ?? "";
}

function lines(job: JobContext, name: string): string[] {
  return (input(job, name).match(/\S.*/g) ?? []).map((line) => line.trim());
}

function isOn(job: JobContext, name: string): boolean {
  const value = input(job, name).toLowerCase();
  if (["true", "false", ""].includes(value)) return value === "true";
  throw new InputError(`The input "${name}" is "${value}". Give true or false.`);
}
