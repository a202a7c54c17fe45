// No file in this folder needs Node, so the report's script can write the same documents.

import { AnswerBook } from "../../analysis/audit/answer-book.ts";
import {
  byCriterion,
  type Counted,
  criteriaOf,
  type Evidence,
  hasFailed,
} from "../../analysis/audit/criteria.ts";
import { isPersons } from "../../analysis/audit/own-rule.ts";
import type { AuditHead, CriterionResult } from "../../model/answers.ts";
import { wasAudited, wasMissed } from "../../model/audited.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Page } from "../../model/page.ts";
import type { Report } from "../../model/report.ts";
import type { Criterion, RuleInfo } from "../../model/rule.ts";
import type { Level, WcagVersion } from "../../model/vocabulary.ts";
import { criterion } from "../../model/wcag.ts";

interface Listed extends Counted {
  url: string;
  /** Only a person's own finding needs it, for its description. */
  engines?: { message: string }[];
}

/** A report is one, and so is less than a report. */
export interface AuditSource extends Evidence<Listed>, Pick<Report, "answers" | "audit"> {
  scan: Pick<Report["scan"], "title" | "startedAt" | "level" | "wcag" | "toolVersion">;
  rules: Record<string, Pick<RuleInfo, "kind" | "wcag" | "title">>;
  pages: Pick<Page, "url" | "title" | "status" | "code">[];
}

/** The failures of one rule, or one that a person described. */
export interface Barrier {
  title: string;
  /** In a person's words, if a person described or confirmed it. */
  notes: string[];
  instances: number;
  urls: string[];
}

export interface Judged extends Criterion, CriterionResult {
  barriers: Barrier[];
}

/** What every exported document is written from. */
export interface Audit {
  head: AuditHead & { product: string };
  level: Level;
  wcag: WcagVersion;
  toolVersion: string;
  scannedAt: string;
  /** The day of the scan, or of the latest answer. */
  date: string;
  auditors: string[];
  pages: Pick<Page, "url" | "title">[];
  missedPages: number;
  criteria: Judged[];
  open: Judged[];
}

export function auditOf(source: AuditSource): Audit {
  const { scan, pages, rules } = source;
  const { answers = [], findings = [] } = source.answers ?? {};
  const failures = byCriterion(source.findings.filter(hasFailed), rules);
  const criteria = criteriaOf(source, new AnswerBook(answers)).map((result) => ({
    ...criterion(result.sc),
    ...result,
    barriers: barriersOf(failures.get(result.sc) ?? [], rules),
  }));
  const signed = [...answers, ...findings];
  const days = [scan.startedAt.slice(0, 10), ...signed.flatMap(({ date }) => date ?? [])];
  return {
    head: { ...source.audit, product: source.audit?.product ?? (scan.title.trim() || "The site") },
    level: scan.level,
    wcag: scan.wcag ?? "2.2",
    toolVersion: scan.toolVersion,
    scannedAt: scan.startedAt,
    date: days.sort().at(-1) ?? "",
    auditors: distinct(signed.flatMap(({ by }) => by || [])),
    pages: pages.filter(wasAudited),
    missedPages: pages.filter(wasMissed).length,
    criteria,
    open: criteria.filter(({ status }) => status === "open"),
  };
}

/** What people found comes first, and then the most widespread. */
function barriersOf(failures: Listed[], rules: AuditSource["rules"]): Barrier[] {
  const descriptionOf = (each: Listed): string | undefined =>
    isPersons(each) ? each.engines?.[0]?.message : undefined;
  return [...groupBy(failures, (each) => descriptionOf(each) ?? each.rule).values()]
    .sort((a, b) => Number(isPersons(b[0])) - Number(isPersons(a[0])) || b.length - a.length)
    .map((alike) => ({
      title: rules[alike[0].rule]?.title ?? alike[0].rule,
      notes: distinct(alike.flatMap((each) => descriptionOf(each) ?? each.answer?.note ?? [])),
      instances: alike.length,
      urls: distinct(alike.map(({ url }) => url)),
    }));
}
