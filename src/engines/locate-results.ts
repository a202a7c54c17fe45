import type { ElementHandle, Frame } from "../browser/chrome/frame.ts";
import type { Ref } from "../browser/dom/refs.page.ts";
import type { Description } from "../browser/frames/elements.page.ts";
import { describeElements, elementsScript } from "../browser/frames/elements.ts";
import type { EngineResult } from "../model/scan-result.ts";
import type { Level, SourceId } from "../model/vocabulary.ts";
import { type Rule, ruleFor } from "../rules/catalog.ts";
import { isReported } from "../rules/selection.ts";
import type { RawResult } from "./output.page.ts";

export const MAX_FINDINGS_PER_RULE = 1000;
const MESSAGE_LENGTH = 500;

/** A result, tied to our rule and to the real element. */
export interface LocatedResult<Raw extends RawResult = RawResult> {
  raw: Raw;
  result: EngineResult;
  rule: Rule;
  element: ElementHandle;
  description: Description;
}

export interface LocatedResults<Raw extends RawResult = RawResult> {
  results: LocatedResult<Raw>[];
  /** Rules with more findings than are kept. */
  cappedRules: string[];
}

/** Keeps the results that are in scope and at the level, and finds out where they are. */
export async function locateResults<Raw extends RawResult>(
  frame: Frame,
  engine: SourceId,
  raws: Raw[],
  level: Level,
): Promise<LocatedResults<Raw>> {
  const reported = raws
    .map((raw) => ({ raw, result: resultOf(engine, raw) }))
    .filter(({ result }) => isReported(result, level))
    .filter(({ result }) => !frame.owner || appliesInFrames(ruleFor(result)));
  if (reported.length === 0) return { results: [], cappedRules: [] };

  const scope = await frame.call(elementsScript, "inScope", [
    ...new Set(reported.map(({ raw }) => raw.ref)),
  ]);
  const kinds = new Map(scope.kinds);
  const ruled = reported
    .filter(({ raw }) => kinds.has(raw.ref))
    .map(({ raw, result: plain }) => {
      const result = { ...plain, kind: kinds.get(raw.ref) };
      return { raw, result, rule: ruleFor(result) };
    });
  const wanted = ruled.map(({ raw, rule }): [Ref, string | undefined] => [raw.ref, rule.anchor]);
  const anchors = ruled.some(({ rule }) => rule.anchor)
    ? await frame.call(elementsScript, "closest", wanted)
    : [];
  const placed = ruled.map((entry, index) => ({
    ...entry,
    ref: entry.rule.scope === "page" ? scope.root : (anchors[index] ?? entry.raw.ref),
  }));
  const { kept, cappedRules } = capEachRule(placed, ({ ref }) => ref);

  const descriptions = await describeElements(frame, [...new Set(kept.map(({ ref }) => ref))]);
  const results = kept.flatMap(({ ref, ...entry }) => {
    const description = descriptions.get(ref);
    return description ? { ...entry, element: { frame, ref }, description } : [];
  });
  return { results, cappedRules };
}

/** The same, for results that each name their frame. */
export async function locateInFrames<Raw extends RawResult & { frame: Frame }>(
  frames: Frame[],
  engine: SourceId,
  raws: Raw[],
  level: Level,
): Promise<LocatedResults<Raw>> {
  const located: LocatedResults<Raw>[] = [];
  for (const frame of frames) {
    const own = raws.filter((raw) => raw.frame === frame);
    located.push(await locateResults(frame, engine, own, level));
  }
  return {
    results: located.flatMap(({ results }) => results),
    cappedRules: located.flatMap(({ cappedRules }) => cappedRules),
  };
}

/** Keeps the first elements of each rule, failures first. */
export function capEachRule<Entry extends { rule: Rule; result: EngineResult }>(
  entries: Entry[],
  elementOf: (entry: Entry) => unknown,
): { kept: Entry[]; cappedRules: string[] } {
  const elements = new Map<string, Set<unknown>>();
  const capped = new Set<string>();
  const needsReview = ({ result }: Entry): number => Number(result.outcome !== "failed");
  const kept = entries
    .toSorted((a, b) => needsReview(a) - needsReview(b))
    .filter((entry) => {
      const seen = elements.get(entry.rule.id) ?? new Set();
      elements.set(entry.rule.id, seen);
      if (seen.size < MAX_FINDINGS_PER_RULE) seen.add(elementOf(entry));
      if (!seen.has(elementOf(entry))) capped.add(entry.rule.id);
      return seen.has(elementOf(entry));
    });
  return { kept, cappedRules: [...capped] };
}

export function resultOf(engine: SourceId, raw: Omit<RawResult, "ref">): EngineResult {
  const { rule, check, reason, outcome, contrast, harmless, sameQuestion } = raw;
  const message = raw.message.replace(/\s+/g, " ").trim().slice(0, MESSAGE_LENGTH);
  return {
    engine,
    rule,
    ...(check && { check }),
    reason,
    outcome,
    message,
    ...(contrast && { contrast }),
    ...(harmless && { harmless }),
    ...(sameQuestion !== undefined && { sameQuestion }),
  };
}

/** A frame needs no title, language or landmarks of its own: the page around it has them. */
function appliesInFrames(rule: Rule): boolean {
  return rule.scope !== "page" && rule.id !== "region";
}
