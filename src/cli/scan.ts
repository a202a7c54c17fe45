import { rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { failuresAtOrAbove, newChecksNote } from "../analysis/threshold.ts";
import { wasAudited } from "../model/audited.ts";
import { InputError } from "../model/errors.ts";
import type { Report } from "../model/report.ts";
import { loadSettings } from "../model/settings-file.ts";
import type { Severity } from "../model/vocabulary.ts";
import { readPictures, writeReport } from "../report/formats.ts";
import { oneLine } from "../report/plain-text.ts";
import { terminalSummary } from "../report/terminal.ts";
import { SignInError } from "../scan/session/sign-in.ts";
import { readDraftsIn, writeDraftsIn } from "./drafts.ts";
import { EXIT } from "./exit-codes.ts";
import { prepareFolder } from "./files.ts";
import { stopOnInterrupt } from "./interrupt.ts";
import { showProgress } from "./progress.ts";
import { readReportFile } from "./report-file.ts";
import { type AnswersFlag, answersFrom } from "./revision.ts";
import { runScan } from "./run-scan.ts";
import type { RequestFlags } from "./scan-request.ts";
import { JOURNAL_FILE } from "./unfinished-scan.ts";

interface ScanFlags extends RequestFlags, AnswersFlag {
  out: string;
  baseline?: string;
  skipUnchanged?: boolean;
  failOn?: Severity;
  pageTimeout?: number;
  screenshots: boolean;
  reuse?: boolean;
  allowHost: string[];
  offline?: boolean;
  format: "text" | "json";
}

export async function scanCommand(targets: string[], flags: ScanFlags): Promise<number> {
  const { out, screenshots } = flags;
  const settings = await loadSettings(".");
  settings.pageTimeoutSeconds = flags.pageTimeout ?? settings.pageTimeoutSeconds;
  const baseline = flags.baseline === undefined ? undefined : await readReportFile(flags.baseline);
  settings.reuse &&= flags.reuse ?? true;
  settings.skipUnchanged ||= flags.skipUnchanged ?? false;
  if (flags.skipUnchanged && !baseline)
    console.error("--skip-unchanged has no --baseline to compare with, so every page is audited.");
  const baselinePictures =
    settings.skipUnchanged && baseline && flags.baseline
      ? await readPictures(baseline, dirname(flags.baseline))
      : {};
  const journal = join(out, JOURNAL_FILE);
  const cached = await readDraftsIn(flags.baseline ? [dirname(flags.baseline), out] : [out]);
  const { report, pictures, drafts } = await runScan(targets, flags, {
    settings,
    baseline,
    answers: await answersFrom(flags),
    baselinePictures,
    screenshots,
    journal,
    drafts: cached,
    allowHosts: flags.allowHost,
    offline: flags.offline,
    signal: stopOnInterrupt(),
    onStart: () => prepareFolder(out),
    ...showProgress(),
    say: console.error,
  }).catch((error: unknown) => keepScreenshot(error, out));
  await writeReport(report, pictures, out).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message} The results are kept. To get the report, run: a11y-quorum report ${journal} --out DIR`,
    );
  });
  await writeDraftsIn(out, { ...cached, ...drafts });
  await rm(journal, { force: true });
  const summary = terminalSummary(report, join(out, "report.html"));
  if (flags.format === "json") console.error(summary);
  console.log(flags.format === "json" ? JSON.stringify(report) : summary);
  return exitCodeFor(report, flags.failOn, baseline);
}

async function keepScreenshot(error: unknown, out: string): Promise<never> {
  if (!(error instanceof SignInError)) throw error;
  const file = join(out, "sign-in-failure.png");
  if (error.screenshot) await writeFile(file, error.screenshot);
  throw new InputError(
    oneLine(error.message) + (error.screenshot ? ` A screenshot is in ${file}.` : ""),
  );
}

function exitCodeFor(report: Report, failOn: Severity | undefined, baseline?: Report): number {
  if (!report.pages.some(wasAudited)) return EXIT.nothingScanned;
  const failures = failOn ? failuresAtOrAbove(report, failOn) : [];
  if (failures.length === 0) return EXIT.done;
  const which = report.scan.baseline ? "failures that the baseline did not have" : "failures";
  console.error(`Exiting with 1 for ${which}, ${failOn} or worse: ${failures.length}.`);
  const note = newChecksNote(failures, baseline);
  if (note) console.error(note);
  return EXIT.failures;
}
