// The names on the reports branch. docs/site.md describes the layout.

export const REPORTS_BRANCH = "a11y-reports";

/** The files in a scan's folder. Listing reads `record` alone, so a sparse checkout can serve. */
export const STORED = {
  record: "scan.json",
  report: "report.json.gz",
  markdown: "report.md",
  drafts: "drafts.json",
  pictures: "pictures.json",
} as const;

export function readableJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
