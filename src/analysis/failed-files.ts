import type { FailedFile, Page } from "../model/page.ts";
import type { Finding, Report } from "../model/report.ts";

type Absent = Pick<Report, "fixed" | "notRechecked">;

/**
 * A finding may be gone only because a stylesheet or script did not load. So it is fixed only if
 * each file that is missing now was also missing when the finding was seen.
 */
export function holdBackFixes(absent: Absent, pages: Page[], baseline: Report): Absent {
  const now = filesByPage(pages);
  const then = filesByPage(baseline.pages);
  const seenThen = new Set(baseline.findings.map(({ fingerprint }) => fingerprint));
  const withFiles = (finding: Finding): Finding => {
    if (!seenThen.has(finding.fingerprint)) return finding;
    // A report that lists no files is from before they were noted. It refused the same addresses.
    const files = then.get(finding.url) ?? now.get(finding.url)?.filter(({ refused }) => refused);
    return files?.length ? { ...finding, seenWithout: files.map(nameOf) } : finding;
  };
  const result: Absent = { fixed: [], notRechecked: absent.notRechecked.map(withFiles) };
  for (const finding of absent.fixed.map(withFiles)) {
    const missing = now.get(finding.url) ?? [];
    const isFixed = missing.every((file) => finding.seenWithout?.includes(nameOf(file)));
    (isFixed ? result.fixed : result.notRechecked).push(finding);
  }
  return result;
}

function filesByPage(pages: Page[]): Map<string, FailedFile[] | undefined> {
  return new Map(pages.map(({ url, coverage }) => [url, coverage.failedFiles]));
}

/** Without the query, which often changes with each build. */
function nameOf({ url }: FailedFile): string {
  return url.replace(/[?#].*/s, "");
}
