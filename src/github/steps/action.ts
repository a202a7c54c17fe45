import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { readReport } from "../../analysis/read-report.ts";
import { InputError } from "../../model/errors.ts";
import { PACKAGE_ROOT } from "../../model/package.ts";
import type { Report } from "../../model/report.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { summarise } from "../../report/summary.ts";
import { announce } from "../action/announce.ts";
import { readEvent } from "../action/event.ts";
import { argumentsOf, input, lines } from "../action/inputs.ts";
import type { JobContext, StepResult } from "../job.ts";
import { secretsOf } from "../job-secrets.ts";
import { isPrivate, ONLY_IN_PRIVATE } from "../private-scans.ts";

/** The root `action.yml`: the `scan` command, with outputs, a job summary and a comment. */
export async function action(job: JobContext): Promise<StepResult> {
  const folder = input(job, "out") || "a11y-report";
  const out = resolve(job.workspace, folder);
  const isKeptPrivate = await holdsPrivateContent(job);
  if (isKeptPrivate && (await readEvent(job)).repository?.private === false) {
    throw new InputError(ONLY_IN_PRIVATE);
  }
  const startedAt = job.now();
  const { status, error } = await runCommand(job, await argumentsOf(job, out));
  const failure = failureOf(status, error, input(job, "fail-on"));

  const found = await readFile(join(out, "report.json")).then(readReport, () => undefined);
  // The folder may hold the report of an earlier scan.
  const report = found && new Date(found.scan.finishedAt) >= startedAt ? found : undefined;
  const outputs = report && { "report-folder": out, ...countsOf(report) };
  return {
    ...(await announce(job, { report, folder, isPrivate: isKeptPrivate })),
    outputs,
    failure,
  };
}

async function holdsPrivateContent(job: JobContext): Promise<boolean> {
  const settings = await loadSettings(job.workspace);
  const journeys = lines(job, "journey").map((name) => ({
    name,
    steps: settings.journeys?.[name],
  }));
  return isPrivate({ profile: input(job, "profile") || undefined, journeys }, settings);
}

/** The command prints text from pages, so each line goes through the job's log. */
async function runCommand(
  job: JobContext,
  args: string[],
): Promise<{ status: number; error: string }> {
  job.signal?.throwIfAborted();
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist", "main.js"), ...args], {
    cwd: job.workspace,
    // The process that opens pages does not need the token.
    env: { ...job.env, ...secretsOf(job.env), INPUT_TOKEN: undefined },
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
