import { dirname, join } from "node:path";
import { readReport } from "../analysis/read-report.ts";
import type { Report } from "../model/report.ts";
import { readPictures, writeReport } from "../report/formats.ts";
import { terminalSummary } from "../report/terminal.ts";
import { prepareFolder, readInput } from "./files.ts";

/** About the longest text that Node can hold. */
const MAX_REPORT_MEGABYTES = 500;

export async function reportCommand(file: string, { out }: { out: string }): Promise<void> {
  const report = await readReportFile(file);
  await prepareFolder(out);
  await writeReport(report, await readPictures(report, dirname(file)), out);
  console.log(terminalSummary(report, join(out, "report.html")));
}

export function readReportFile(file: string): Promise<Report> {
  return readInput(file, MAX_REPORT_MEGABYTES, readReport);
}
