// All that the package exports. Each name here is promised for good.
import type { Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import type { AuditPageOptions, PlaywrightPage, ScanOptions } from "./options.ts";

export type { Cause, Finding, Report } from "../model/report.ts";
export type { AuditPageOptions, ScanOptions } from "./options.ts";

/** A report stays plain JSON, so its pictures are kept beside it. */
const picturesOf = new WeakMap<Report, Pictures>();

/** The `scan` command as a function. It writes no file. */
export async function scan(options: ScanOptions): Promise<Report> {
  const earlier = options.baseline && picturesOf.get(options.baseline);
  return keep(await (await import("./scan.ts")).scanWith(options, earlier));
}

/** Audits a Playwright page as it is, and leaves it so. */
export async function auditPage(
  page: PlaywrightPage,
  options: AuditPageOptions = {},
): Promise<Report> {
  return keep(await (await import("./audit-page.ts")).auditBorrowedPage(page, options));
}

/** Writes a report into a folder, in every format. */
export async function writeReport(report: Report, folder: string): Promise<void> {
  await (await import("../report/formats.ts")).writeReport(
    report,
    picturesOf.get(report) ?? {},
    folder,
  );
}

function keep({ report, pictures }: { report: Report; pictures: Pictures }): Report {
  picturesOf.set(report, pictures);
  return report;
}
