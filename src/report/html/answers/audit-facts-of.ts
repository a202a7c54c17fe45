import { resultsIn } from "../../../analysis/audit/criteria.ts";
import { NO_ANSWERS } from "../../../model/answers.ts";
import type { Report } from "../../../model/report.ts";
import { hasDocuments } from "../../exports/remarks.ts";
import type { AuditFacts } from "./audit-facts.ts";

export function auditFactsOf(report: Report, issueUrl?: string): AuditFacts {
  const { title, startedAt, level, wcag, toolVersion, viewports } = report.scan;
  const pages = report.pages.map((page) => {
    const { url, title, status, code } = page;
    return { url, title, status, code, ...(hasDocuments([page]) && { document: true }) };
  });
  // Pages from disk, or from one owner's sites on GitHub, share a browser's storage.
  const site = URL.parse(pages[0]?.url ?? "")?.hostname;
  return {
    scan: { title, startedAt, level, wcag, toolVersion, viewports },
    pages,
    audit: report.audit,
    answers: report.answers ?? NO_ANSWERS,
    criteria: resultsIn(report),
    issueUrl,
    series: issueUrl ?? `${site} ${title}`,
  };
}
