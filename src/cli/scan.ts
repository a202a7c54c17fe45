import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { analyse } from "../analysis/analyse.ts";
import { picturesOf } from "../analysis/pictures.ts";
import { failuresAtOrAbove, newChecksNote } from "../analysis/threshold.ts";
import { InputError } from "../model/errors.ts";
import { wasAudited } from "../model/page.ts";
import type { Report } from "../model/report.ts";
import { loadSettings } from "../model/settings-file.ts";
import type { Severity } from "../model/vocabulary.ts";
import { startGuard } from "../net/guard.ts";
import { writeReport } from "../report/formats.ts";
import { terminalSummary } from "../report/terminal.ts";
import { findPages } from "../scan/find-pages.ts";
import { scan } from "../scan/scan.ts";
import { readDraftsIn, writeDraftsIn } from "./drafts.ts";
import { EXIT } from "./exit-codes.ts";
import { prepareFolder } from "./files.ts";
import { stopOnInterrupt } from "./interrupt.ts";
import { showProgress } from "./progress.ts";
import { readReportFile } from "./report.ts";
import { type RequestFlags, requestFrom } from "./scan-request.ts";
import { JOURNAL_FILE } from "./unfinished-scan.ts";

interface ScanFlags extends RequestFlags {
  out: string;
  baseline?: string;
  failOn?: Severity;
  pageTimeout?: number;
  screenshots: boolean;
  allowHost: string[];
  offline?: boolean;
}

export async function scanCommand(targets: string[], flags: ScanFlags): Promise<number> {
  const { out, screenshots } = flags;
  const settings = await loadSettings(".");
  settings.pageTimeoutSeconds = flags.pageTimeout ?? settings.pageTimeoutSeconds;
  const baseline = flags.baseline === undefined ? undefined : await readReportFile(flags.baseline);
  const guard = await startGuard({ allowHosts: flags.allowHost, offline: flags.offline });
  try {
    const asked = await requestFrom(targets, flags, guard, settings);
    await prepareFolder(out);
    const shared = { guard, settings, signal: stopOnInterrupt() };
    if (asked.discover) console.error("Finding pages…");
    const previous = baseline?.pages.map(({ url }) => url);
    const { request, notes } = await findPages(asked, { ...shared, previous });
    if (baseline) notes.push(...baselineNotes(baseline, request.urls));
    for (const { input, reason } of request.rejected) console.error(`Rejected ${input}: ${reason}`);
    for (const note of notes) console.error(note);

    const journal = join(out, JOURNAL_FILE);
    const drafts = await readDraftsIn(flags.baseline ? [dirname(flags.baseline), out] : [out]);
    const model = { drafts, modelKey: process.env.A11Y_QUORUM_MODEL_KEY || undefined };
    const result = await scan(request, {
      ...shared,
      ...model,
      screenshots,
      journal,
      onPage: showProgress,
    });
    const report = analyse({ request, results: [result], settings, baseline, notes });
    await writeReport(report, picturesOf(report, [result]), out).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `${error.message} The results are kept. To get the report, run: a11y-quorum report ${journal} --out DIR`,
      );
    });
    await writeDraftsIn(out, { ...drafts, ...result.drafts });
    await rm(journal, { force: true });
    console.log(terminalSummary(report, join(out, "report.html")));
    return exitCodeFor(report, flags.failOn, baseline);
  } finally {
    await guard.close();
  }
}

/** A baseline from another host or port compares nothing, which would look like a real result. */
function baselineNotes({ pages }: Report, urls: string[]): string[] {
  const audited = pages.filter(wasAudited).map(({ url }) => url);
  if (urls.length === 0 || audited.some((url) => urls.includes(url))) return [];
  const cause =
    audited.length > 0
      ? `It has addresses such as ${audited[0]}, and this scan has ${urls[0]}.`
      : "No page was audited in it.";
  return [`The baseline shares no page with this scan, so nothing could be compared. ${cause}`];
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
