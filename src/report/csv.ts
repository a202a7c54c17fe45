import { stringify } from "csv-stringify/sync";
import type { Finding, Report } from "../model/report.ts";
import { standingOf } from "../model/standing.ts";
import { visible } from "./plain-text.ts";

export function renderCsv(report: Report): string {
  const row = (f: Finding): string[] =>
    [f.instanceId, f.patternId, f.url, f.rule, standingOf(f, report.rules), f.severity].map(
      visible,
    );
  const columns = ["Instance ID", "Pattern ID", "URL", "Rule", "Standing", "Severity"];
  return stringify([columns, ...report.findings.map(row)], { bom: true, escape_formulas: true });
}
