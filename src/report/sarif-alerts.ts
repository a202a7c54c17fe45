import { gzipSync } from "node:zlib";
import { inBatches } from "../analysis/large-json/json-pieces.ts";
import { type Category, categoryOf } from "../model/category.ts";
import { groupBy } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { SEVERITIES } from "../model/vocabulary.ts";

// GitHub code scanning keeps this many results of a run. It refuses a file with more runs than
// that, or of over 10 MB with gzip, of which the rules and notifications need a part.
const RESULTS_PER_RUN = 5000;
const MOST_RUNS = 20;
const MOST_BYTES = 9_000_000;

const MEASURED_TOGETHER = 250;
const BY_URGENCY: Category[] = ["failure", "review", "best-practice", "validation"];

/** The findings that one SARIF result stands for, the most urgent first. */
export type Alert = [Finding, ...Finding[]];

/**
 * The most urgent first. A rule's findings on one line of source are one alert, however many pages
 * have them. Suppressed findings are left out, since code scanning ignores SARIF's `suppressions`.
 */
export function alertsOf({ findings, rules }: Report): Alert[] {
  const rank = (finding: Finding): number =>
    BY_URGENCY.indexOf(categoryOf(finding, rules)) * SEVERITIES.length +
    SEVERITIES.indexOf(finding.severity);
  const open = findings.filter(({ suppressed }) => !suppressed).sort((a, b) => rank(a) - rank(b));
  const groups = groupBy(open, (finding) => {
    const { rule, origin } = finding;
    return origin ? `${rule} ${origin.line} ${origin.file}` : finding;
  });
  return [...groups.values()];
}

/** As many of the alerts as code scanning takes in one file, in at least one run. */
export function inRuns(alerts: Alert[], resultOf: (alert: Alert) => object): Alert[][] {
  let [fitting, bytes] = [0, 0];
  for (const batch of inBatches(alerts.slice(0, MOST_RUNS * RESULTS_PER_RUN), MEASURED_TOGETHER)) {
    // In pieces and at the fastest level, it comes out larger than the whole file will.
    bytes += gzipSync(JSON.stringify(batch.map(resultOf), null, 2), { level: 1 }).length;
    if (bytes > MOST_BYTES) break;
    fitting += batch.length;
  }
  return fitting === 0 ? [[]] : [...inBatches(alerts.slice(0, fitting), RESULTS_PER_RUN)];
}
