import type { Finding, Report } from "../../model/report.ts";
import { compareText } from "../order.ts";
import { withRuling } from "./answered.ts";
import { isPersons } from "./own-rule.ts";

/** The report's findings as the scan left them, to compare a later scan with, or to carry over. */
export function asScanned(report: Report): Report {
  if (!report.answers && !report.notRechecked.some(isPersons)) return report;
  const plain = (findings: Finding[]): Finding[] =>
    findings.filter((each) => !isPersons(each)).map((each) => withRuling(each));
  const order = new Map(report.pages.map(({ url }, index) => [url, index]));
  const findings = plain([...report.findings, ...(report.dismissed ?? [])]).sort(
    (a, b) =>
      (order.get(a.url) ?? 0) - (order.get(b.url) ?? 0) ||
      compareText(a.rule, b.rule) ||
      compareText(a.locator, b.locator),
  );
  const [fixed, notRechecked] = [plain(report.fixed), plain(report.notRechecked)];
  return { ...report, findings, dismissed: [], fixed, notRechecked };
}
