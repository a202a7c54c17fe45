import { groupBy } from "../model/group.ts";
import type { Pattern } from "../model/report.ts";
import { SEVERITIES } from "../model/vocabulary.ts";
import { keyTaskAt } from "./key-tasks.ts";
import type { Merged } from "./merge.ts";
import { compareText } from "./order.ts";

/** With fewer pages than this, "every page" says nothing about a site. */
const FEWEST_PAGES_FOR_SITE_WIDE = 3;

interface Site {
  auditedPages: number;
  keyTasks: string[];
}

export function patternsOf(merged: Merged[], site: Site): Pattern[] {
  const groups = groupBy(merged, ({ finding }) => finding.patternFingerprint);
  return inPatternOrder([...groups.values()].map((instances) => patternOf(instances, site)));
}

/** Worst first, then most widespread. */
export function inPatternOrder(patterns: Pattern[]): Pattern[] {
  return patterns.toSorted(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      b.pages - a.pages ||
      b.instances - a.instances ||
      compareText(a.patternFingerprint, b.patternFingerprint),
  );
}

function patternOf(instances: [Merged, ...Merged[]], site: Site): Pattern {
  const [{ finding, rule }] = instances;
  const pages = new Set(instances.map((each) => each.finding.url)).size;
  const severity = instances.every(({ harmless }) => harmless) ? "minor" : rule.severity;
  const escalation = rule.severity === "minor" ? escalationOf(instances, pages, site) : undefined;
  const screenshot = screenshotOf(instances);
  return {
    patternId: finding.patternId,
    patternFingerprint: finding.patternFingerprint,
    rule: rule.id,
    severity: escalation ? "moderate" : severity,
    ...(escalation && { escalation }),
    pages,
    instances: instances.length,
    ...(screenshot && { screenshot }),
  };
}

function escalationOf(instances: Merged[], pages: number, site: Site): string | undefined {
  if (pages >= FEWEST_PAGES_FOR_SITE_WIDE && pages === site.auditedPages) {
    return `Raised from minor, because it is on all ${pages} scanned pages.`;
  }
  for (const { finding, task } of instances) {
    const keyTask = keyTaskAt(site.keyTasks, finding.url, task);
    if (keyTask) return `Raised from minor, because it is on a key task (${keyTask}).`;
  }
  return undefined;
}

/** The first picture that shows a failure, or else the first of all. */
function screenshotOf(instances: Merged[]): Pattern["screenshot"] {
  const pictured = instances.filter(({ screenshot }) => screenshot);
  const best = pictured.find(({ finding }) => finding.outcome === "failed") ?? pictured[0];
  return (
    best?.screenshot && {
      ...best.screenshot,
      url: best.finding.url,
      instanceId: best.finding.instanceId,
    }
  );
}
