import { readReport } from "../analysis/read-report.ts";
import { readInput } from "../model/read-input.ts";
import type { Report } from "../model/report.ts";

/** About the largest file that Node reads at once. */
const MAX_REPORT_MEGABYTES = 2000;

export function readReportFile(file: string): Promise<Report> {
  return readInput(file, MAX_REPORT_MEGABYTES, readReport);
}
