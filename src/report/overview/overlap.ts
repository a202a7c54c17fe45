import { BY_HAND } from "../../model/by-hand.ts";
import { failuresAmong } from "../../model/category.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Page } from "../../model/page.ts";
import type { Finding, Report } from "../../model/report.ts";
import type { Criterion } from "../../model/rule.ts";
import { CHECK_SOURCES, SOURCE_NAMES, type SourceId } from "../../model/vocabulary.ts";
import { CRITERIA, isInVersion, isWithin } from "../../model/wcag.ts";
import { failingEngines } from "../agreement.ts";
import { count } from "../wording.ts";

export const OVERLAP_INTRO =
  "Engines test different things, so a failure that only one found is often one that only it looks for. Chrome and our own checks are listed too, but are not counted as engines. These figures are for the whole scan.";

export const CHECKLIST_INTRO =
  "Automated tests cover a criterion only in part, and some not at all. This is what is left for a person to judge.";

/** An engine, the referee, or all of our own checks as one. */
interface Tool {
  id: SourceId;
  name: string;
  version: string;
  /** On how many pages it finished. */
  finished: number;
  /** None, if it finished nowhere. */
  criteria: string[];
}

export interface Overlap {
  /** `alone` counts the failures that nothing else failed. */
  tools: (Tool & { failures: number; alone: number })[];
  /** How many failures were failed by how many engines, most first. Chrome and our checks are none. */
  agreement: { engines: number; failures: number }[];
  /** For each tool in order, its failures under the criterion, or null if it has no test. */
  criteria: { criterion: Criterion; failures: (number | null)[] }[];
  /** Criteria up to level AA, or the scan's if higher, that no tool has a test for. */
  untested: Criterion[];
  /** What is left to judge: those with no test first. */
  byHand: { criterion: Criterion; isTested: boolean; question: string }[];
}

export function overlapOf(report: Report): Overlap {
  const failures = failuresAmong(report.findings, report.rules);
  const tools = toolsOf(report).map((tool) => {
    const own = failures.filter((finding) => sourcesThatFailed(finding).includes(tool.id));
    const alone = own.filter((finding) => sourcesThatFailed(finding).length === 1).length;
    return { ...tool, failures: own.length, alone, byCriterion: byCriterion(own, report) };
  });
  const level = report.scan.level === "AAA" ? "AAA" : "AA";
  const criteria = CRITERIA.filter(
    (entry) => isWithin(entry.level, level) && isInVersion(entry.sc, report.scan.wcag),
  ).map((criterion) => ({
    criterion,
    failures: tools.map(
      (tool) =>
        tool.byCriterion.get(criterion.sc)?.length ??
        (tool.criteria.includes(criterion.sc) ? 0 : null),
    ),
  }));
  const isTested = (row: Overlap["criteria"][number]): boolean =>
    row.failures.some((found) => found !== null);
  return {
    tools,
    agreement: [...groupBy(failures, (finding) => failingEngines(finding).length)]
      .map(([size, group]) => ({ engines: size, failures: group.length }))
      .sort((a, b) => b.engines - a.engines),
    criteria: criteria.filter(isTested),
    untested: criteria.filter((row) => !isTested(row)).map((row) => row.criterion),
    byHand: criteria
      .map((row) => ({
        criterion: row.criterion,
        isTested: isTested(row),
        question: BY_HAND[row.criterion.sc] ?? "",
      }))
      .filter(({ isTested, question }) => !isTested || question)
      .sort((a, b) => Number(a.isTested) - Number(b.isTested)),
  };
}

/** "12 failures found by 2 engines". */
export function agreementText({ engines, failures }: Overlap["agreement"][number]): string {
  const finders = engines > 0 ? count(engines, "engine") : "Chrome or our own checks alone";
  return `${count(failures, "failure")} found by ${finders}`;
}

function sourcesThatFailed(finding: Finding): SourceId[] {
  return finding.engines.filter(({ outcome }) => outcome === "failed").map(({ engine }) => engine);
}

function byCriterion(findings: Finding[], { rules }: Report): Map<string, string[]> {
  const numbers = findings.flatMap(
    (finding) => rules[finding.rule]?.wcag.map(({ sc }) => sc) ?? [],
  );
  return groupBy(numbers, (sc) => sc);
}

function toolsOf({ scan, pages }: Report): Tool[] {
  const engines = scan.engines.map(({ id, version, criteria }): Tool => {
    const finished = pages.filter((page) => page.engines[id]?.status === "ok").length;
    return { id, name: SOURCE_NAMES[id], version, finished, criteria: finished ? criteria : [] };
  });
  const referee = (scan.referee ?? []).map(({ id, criteria }) => ({
    criteria,
    isOk: (page: Page) => page.referee?.[id]?.status === "ok",
    isForDocuments: false,
  }));
  const checks = scan.checks
    .filter(({ id }) => CHECK_SOURCES[id] === "quorum")
    .map(({ id, criteria }) => ({
      criteria,
      isOk: (page: Page) => page.checks[id]?.status === "ok",
      isForDocuments: id === "pdf",
    }));
  const asOne = (id: SourceId, version: string, parts: typeof checks): Tool[] => {
    const finished = pages.filter((page) => {
      const due = parts.filter(({ isForDocuments }) => isForDocuments === Boolean(page.document));
      return due.length > 0 && due.every(({ isOk }) => isOk(page));
    }).length;
    const criteria = distinct(
      parts.filter(({ isOk }) => pages.some(isOk)).flatMap((each) => each.criteria),
    );
    return parts.length > 0 ? [{ id, name: SOURCE_NAMES[id], version, finished, criteria }] : [];
  };
  const chromeVersion = /[\d.]+/.exec(scan.browser)?.[0] ?? "";
  return [
    ...engines,
    ...asOne("chrome", chromeVersion, referee),
    ...asOne("quorum", scan.toolVersion, checks),
    ...scan.checks.flatMap(({ id, version, criteria }) => {
      const isOk = (page: Page): boolean => page.checks[id]?.status === "ok";
      return id === "verapdf" ? asOne(id, version, [{ criteria, isOk, isForDocuments: true }]) : [];
    }),
  ];
}
