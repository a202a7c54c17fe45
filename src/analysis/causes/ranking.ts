// Free of zod and Node, so that a report can rank again what its reader has filtered.

import { distinct, groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import type { RuleInfo } from "../../model/rule.ts";
import { SEVERITIES, type Severity } from "../../model/vocabulary.ts";
import { compareText } from "../order.ts";

export const TOP_CAUSES = 10;
const WEIGHTS: Record<Severity, number> = { critical: 8, serious: 4, moderate: 2, minor: 0.5 };
/** Each of these keeps some people from the whole page. */
const BLOCKS_PAGE = new Set(["keyboard-trap", "dialog-no-exit", "aria-hidden-body", "flashing"]);
/** The places that causes which stop the keyboard get whatever their reach, and one rule's share of them. */
const KEYBOARD_PLACES = { all: 5, ofOneRule: 3 };
/** Each further cause under one rule counts for this much of the last. */
const REPEAT = 0.75;
/** A cause with this share of all instances is too large to give way to others. */
const LARGE_SHARE = 0.1;
const MOST_OF_ONE_RULE = 4;

type Rule = Pick<RuleInfo, "wcag"> & { id: string };

export interface Measure {
  /** The worst of its findings. */
  severity: Severity;
  pages: number;
  /** Severity times reach. */
  score: number;
}

interface Rankable extends Measure {
  id: string;
  rule: Rule;
  count: number;
}

/** Causes in the order in which an auditor would have them fixed: first what stops a person. */
export function ranked<Each>(causes: Each[], describe: (cause: Each) => Rankable): Each[] {
  const all = causes.map((cause) => ({ cause, about: describe(cause), turn: 0, score: 0 }));
  type Entry = (typeof all)[number];
  const byScore = (a: Entry, b: Entry): number =>
    b.score - a.score || compareText(a.about.id, b.about.id);
  const large = all.reduce((sum, { about }) => sum + about.count, 0) * LARGE_SHARE;
  for (const entry of all) entry.score = entry.about.score;
  for (const ofRule of groupBy(all.sort(byScore), ({ about }) => about.rule.id).values()) {
    for (const [turn, entry] of ofRule.entries()) {
      entry.turn = turn;
      if (entry.about.count < large) entry.score *= REPEAT ** turn;
    }
  }
  all.sort(byScore);

  const varied = all.filter(({ turn }) => turn < MOST_OF_ONE_RULE);
  const ofPage = varied.filter(({ about }) => stopOf(about.rule, about.severity) === "page");
  const ofKeyboard = varied
    .filter(({ about }) => stopOf(about.rule, about.severity) === "keyboard")
    .filter(({ turn }) => turn < KEYBOARD_PLACES.ofOneRule)
    .slice(0, KEYBOARD_PLACES.all);
  const top = distinct([...ofPage, ...ofKeyboard, ...varied]).slice(0, TOP_CAUSES);
  return distinct([...top, ...all]).map(({ cause }) => cause);
}

/** What a fault leaves a person no way to use: the whole page, or a part of it by keyboard. */
export function stopOf({ id, wcag }: Rule, severity: Severity): "page" | "keyboard" | undefined {
  if (WEIGHTS[severity] < WEIGHTS.serious) return undefined;
  if (BLOCKS_PAGE.has(id)) return "page";
  // Chrome and Firefox give a scrolling area a tab stop of their own accord.
  return wcag[0]?.sc === "2.1.1" && id !== "scrollable-region-focusable" ? "keyboard" : undefined;
}

export function measureOf(findings: Pick<Finding, "severity" | "url">[]): Measure {
  const urls = new Set<string>();
  let [squares, worst] = [0, 0];
  for (const { severity, url } of findings) {
    urls.add(url);
    squares += WEIGHTS[severity] ** 2;
    worst = Math.max(worst, WEIGHTS[severity]);
  }
  return {
    severity: SEVERITIES.find((each) => WEIGHTS[each] === worst) ?? "minor",
    pages: urls.size,
    // Reach counts, but the hundredth instance for less than the first.
    score: Math.sqrt(squares) * (1 + Math.log10(urls.size)),
  };
}
