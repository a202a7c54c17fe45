import type { Answers } from "../model/answers.ts";
import { wasAudited } from "../model/audited.ts";
import { compactCopy } from "../model/compact-copy.ts";
import { forReport } from "../model/examined/visit.ts";
import { SharedValues } from "../model/memory.ts";
import type { Page } from "../model/page.ts";
import { type Finding, ID_VERSION, type Report, SCHEMA_VERSION } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import type { RuleInfo } from "../model/rule.ts";
import type { ScanResult } from "../model/scan-result.ts";
import type { Settings } from "../model/settings.ts";
import { isInVersion } from "../model/wcag.ts";
import { ruleById } from "../rules/catalog.ts";
import { withResultsAcrossPages } from "./across-pages.ts";
import { askOnce } from "./ask-once.ts";
import { applyAnswers } from "./audit/apply-answers.ts";
import { asScanned } from "./audit/as-scanned.ts";
import { withOneSample } from "./audit/sample.ts";
import { carriedFindings, notesOnCarriedPages, withRescanData } from "./carried-over.ts";
import { withCauseIds } from "./causes/cause-ids.ts";
import { describeScan } from "./describe-scan.ts";
import { pagesAndDocuments } from "./documents.ts";
import { compare } from "./history.ts";
import { parseReport } from "./large-json/parse-report.ts";
import { type Merged, mergePage } from "./merge.ts";
import { compareText } from "./order.ts";
import { describePassed, questionsAmong, withoutPassed } from "./overruled.ts";
import { patternsOf } from "./patterns.ts";
import { withoutScreenshot, withScreenshots } from "./pictures.ts";
import { sharedFixesIn, withRefusal } from "./shared-fixes.ts";
import { Suppressions } from "./suppression.ts";

interface Input {
  request: Request;
  /** One for each shard, in any order. */
  results: ScanResult[];
  settings: Settings;
  baseline?: Report;
  answers?: Answers;
  notes?: string[];
}

/** Turns what the engines saw into a report. */
export function analyse(input: Input): Report {
  const { request, results, settings, answers } = input;
  const baseline = input.baseline && asScanned(input.baseline);
  const scan = describeScan(request, results, baseline);
  const suppressions = new Suppressions(settings.suppress, scan.startedAt);
  const scanned = beforeAnswers({ ...input, baseline }, scan, suppressions);
  const answered = applyAnswers(scanned, answers, { baseline: input.baseline, suppressions });
  // Parsing drops the pages' raw results, and puts keys in the order that a re-read report has.
  const { data: report, error } = parseReport(answered);
  if (error) throw error;
  return report;
}

/**
 * It has no causes yet, since they depend on the answers. A function of its own, so that each
 * finding's earlier forms are out of memory before the report is checked.
 */
function beforeAnswers(input: Input, scan: Report["scan"], suppressions: Suppressions): Report {
  const { request, results, settings, baseline, notes = [] } = input;
  const { pages: all, documents } = pagesAndDocuments(request, results);
  const pages = withOneSample(all);
  const audited = withResultsAcrossPages(pages.filter(wasAudited));
  const values = new SharedValues();
  const reported = audited.flatMap((page) => {
    const found = inOrder([
      ...askOnce(inOrder(mergePage(page, scan.level, scan.startedAt))),
      ...carriedFindings(page, scan.startedAt),
    ]);
    for (const { finding } of found) values.share(finding);
    return found;
  });
  const merged = reported.filter(({ passes }) => !passes);
  const passed = reported.filter(({ passes }) => passes);
  const patterns = patternsOf(merged, {
    auditedPages: audited.filter(({ document }) => !document).length,
    keyTasks: settings.keyTasks,
  });
  const history = baseline
    ? compare(merged, { pages, level: scan.level }, withoutPassed(baseline, passed))
    : { findings: merged.map(({ finding }) => finding), fixed: [], notRechecked: [], notes: [] };
  const { findings, fixed, notRechecked, earlierPages } = history;

  const raised = patterns.filter(({ escalation }) => escalation);
  const severities = new Map(raised.map((each) => [each.patternFingerprint, each.severity]));
  const escalate = (finding: Finding): Finding => {
    const severity = severities.get(finding.patternFingerprint);
    return severity ? compactCopy(finding, { severity }) : finding;
  };
  const suppress = (finding: Finding): Finding => suppressions.applyTo(finding);

  const sharedFixes = sharedFixesIn(results, audited);
  const byFingerprint = new Map(merged.map((each) => [each.finding.fingerprint, each]));
  const mergedOf = ({ fingerprint }: Finding): Partial<Merged> =>
    byFingerprint.get(fingerprint) ?? {};
  const current = withScreenshots(
    withCauseIds(
      findings,
      mergedOf,
      passed.map(({ finding }) => finding),
    ),
    (each) => mergedOf(each).screenshot,
  )
    .map((finding) => withRefusal(finding, sharedFixes))
    .map(escalate)
    .map(suppress);
  const rules = inVersion(rulesOf(reported, [...fixed, ...notRechecked], baseline), request.wcag);

  return {
    schemaVersion: SCHEMA_VERSION,
    idVersion: ID_VERSION,
    scan: {
      ...scan,
      notes: [
        ...notes,
        ...scan.notes,
        ...notesOnCarriedPages(pages),
        ...history.notes,
        ...suppressions.notes,
        ...suppressions.notesOnChangedIds(current),
      ],
    },
    pages: withRescanData(pages.map(withShortRecord), reported, questionsAmong(passed)),
    rejected: request.rejected,
    documents,
    rules,
    findings: current,
    patterns,
    fixed: withCauseIds(fixed).map(withoutScreenshot).map(suppress),
    notRechecked: withCauseIds(notRechecked).map(withoutScreenshot).map(suppress),
    ...(earlierPages && { earlierPages }),
    ...(sharedFixes && { sharedFixes }),
    ...describePassed(passed, pages),
    audit: settings.audit,
  };
}

function withShortRecord(page: Page): Page {
  return page.examined ? { ...page, examined: forReport(page.examined) } : page;
}

/** One page's findings, each once. */
function inOrder(merged: Merged[]): Merged[] {
  return [...new Map(merged.map((each) => [each.finding.fingerprint, each])).values()].sort(
    ({ finding: a }, { finding: b }) =>
      compareText(a.rule, b.rule) || compareText(a.locator, b.locator),
  );
}

function rulesOf(merged: Merged[], earlier: Finding[], baseline?: Report): Report["rules"] {
  const described = new Map(Object.entries(baseline?.rules ?? {}));
  const rules = new Map<string, RuleInfo>();
  for (const { rule: id } of earlier) {
    const rule = ruleById(id) ?? described.get(id);
    if (rule) rules.set(id, rule);
  }
  for (const { rule } of merged) rules.set(rule.id, rule);
  return Object.fromEntries([...rules].sort(([a], [b]) => compareText(a, b)));
}

/** A rule that rests only on later criteria becomes a best practice. */
function inVersion(rules: Report["rules"], version: Request["wcag"]): Report["rules"] {
  const adjusted = Object.entries(rules).map(([id, rule]) => {
    const isLater = rule.kind === "wcag" && !rule.wcag.some(({ sc }) => isInVersion(sc, version));
    return [id, isLater ? { ...rule, kind: "best-practice" } : rule];
  });
  return Object.fromEntries(adjusted);
}
