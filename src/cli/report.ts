import { dirname, join } from "node:path";
import { readReport } from "../analysis/read-report.ts";
import type { Report } from "../model/report.ts";
import { readPictures, writeReport } from "../report/formats.ts";
import { terminalSummary } from "../report/terminal.ts";
import { prepareFolder, readInput } from "./files.ts";
import { isJournal, reportOfJournal } from "./unfinished-scan.ts";

/** About the largest file that Node reads at once. */
const MAX_REPORT_MEGABYTES = 2000;

export async function reportCommand(file: string, { out }: { out: string }): Promise<void> {
  const unfinished = (await isJournal(file)) ? await reportOfJournal(file) : undefined;
  const report = unfinished?.report ?? (await readReportFile(file));
  for (const note of unfinished?.notes ?? []) console.error(note);
  await prepareFolder(out);
  await writeReport(
    report,
    unfinished?.pictures ?? (await readPictures(report, dirname(file))),
    out,
  );
  console.log(terminalSummary(report, join(out, "report.html")));
}

export function readReportFile(file: string): Promise<Report> {
  return readInput(file, MAX_REPORT_MEGABYTES, readReport);
}
