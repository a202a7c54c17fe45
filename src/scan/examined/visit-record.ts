import { stateKey } from "../../browser/frames/keys.ts";
import { setOf } from "../../model/examined/element-set.ts";
import type { RuleRun, Signature, Visit } from "../../model/examined/visit.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { ColourMode, Viewport } from "../../model/vocabulary.ts";
import type { Census } from "./census.page.ts";

/** A frame is named by the key of its content, which is 0 for the top one. */
export type FrameCensus = Census & { frame: number };

/** An `Examination`, with keys in place of live elements. */
export interface KeyedExamination {
  frame: number;
  rules?: readonly string[];
  judged: number[] | "all";
  candidates?: number[];
  steps?: string[];
}

/** Works out, for one viewport, which elements each rule left unexamined. */
export class VisitRecord {
  private readonly viewport: Viewport;
  private readonly onlyIn: ColourMode | undefined;
  private signature: Signature | undefined;
  /** By frame, every element that any census met. */
  private readonly present = new Map<number, Set<number>>();
  private readonly frames = new Set<number>();
  private readonly shown = new Set<number>();
  private readonly opened = new Set<number>();
  private readonly runs: RuleRun[] = [];

  constructor(viewport: Viewport, onlyIn?: ColourMode) {
    this.onlyIn = onlyIn;
    this.viewport = viewport;
  }

  sign(signature: Signature): void {
    this.signature = signature;
  }

  /** The engines are sure to have seen only what showed both before and after their audit. */
  addAudit(before: FrameCensus[], after: FrameCensus[]): void {
    for (const { frame, shown, hidden, frames } of [...before, ...after]) {
      this.present.set(frame, new Set([...(this.present.get(frame) ?? []), ...shown, ...hidden]));
      for (const key of frames) this.frames.add(key);
    }
    const shownBefore = new Set(before.flatMap(({ shown }) => shown));
    for (const key of after.flatMap(({ shown }) => shown)) {
      if (shownBefore.has(key)) this.shown.add(key);
    }
  }

  /** These showed in a state that the engines audited. */
  addOpened(keys: number[]): void {
    for (const key of keys) this.opened.add(key);
  }

  hadAtRest(key: number): boolean {
    return [...this.present.values()].some((keys) => keys.has(key));
  }

  /** All the examinations of one run of a check, or of a part of the referee. */
  addRun(tool: string, colourMode: ColourMode, examinations: KeyedExamination[]): void {
    const stateOf = ({ steps }: KeyedExamination): number | undefined =>
      steps?.length ? stateKey(steps) : undefined;
    for (const [state, inState] of groupBy(examinations, stateOf)) {
      const named = distinct(
        inState.flatMap<string | undefined>(({ rules }) => rules ?? [undefined]),
      );
      const runs = named.flatMap((rule) => {
        const own = inState.filter(({ rules }) => !rules || (rule && rules.includes(rule)));
        const sets = state === undefined ? this.setsAtRest(own) : setsInState(own);
        return sets ? { rule, sets } : [];
      });
      for (const alike of groupBy(runs, ({ rule, sets }) =>
        JSON.stringify([!rule, sets]),
      ).values()) {
        const rules = alike.flatMap(({ rule }) => rule ?? []);
        this.runs.push({
          tool,
          ...(rules.length > 0 && { rules }),
          ...(colourMode === "dark" && { dark: true }),
          state,
          ...alike[0].sets,
        });
      }
    }
  }

  /** Nothing, if the page could not be read. */
  toVisit(): Visit | undefined {
    const { viewport, onlyIn, signature, shown, opened, runs } = this;
    if (!signature || !this.present.has(0)) return undefined;
    const unseen = [...this.present.values()].flatMap((keys) => without(keys, shown));
    const notEntered = without(this.frames, new Set(this.present.keys()));
    return {
      viewport,
      onlyIn,
      signature,
      shown: setOf(shown),
      opened: setOf(unseen.filter((key) => opened.has(key))),
      hidden: setOf([...without(unseen, opened), ...notEntered]),
      runs,
    };
  }

  private setsAtRest(examinations: KeyedExamination[]): Sets | undefined {
    const byFrame = groupBy(examinations, ({ frame }) => frame);
    if (!byFrame.has(0)) return undefined;
    const missed = [...this.present].flatMap(([frame, present]) => {
      const own = byFrame.get(frame);
      if (!own) return [frame];
      return missedAmong(own) ?? without(present, judgedBy(own));
    });
    const revealed = without(judgedBy(examinations), this.shown).filter((key) =>
      this.hadAtRest(key),
    );
    return { missed: setOf(missed), ...(revealed.length > 0 && { revealed: setOf(revealed) }) };
  }
}

type Sets = Pick<RuleRun, "missed" | "revealed">;

/** No census is taken of a state, so only a rule that knows its candidates can say what it missed. */
function setsInState(examinations: KeyedExamination[]): Sets | undefined {
  const missed = missedAmong(examinations);
  return missed && { missed: setOf(missed) };
}

/** Undefined if some search was cut short, so that any element may have been missed. */
function missedAmong(examinations: KeyedExamination[]): number[] | undefined {
  const partial = examinations.filter(({ judged }) => judged !== "all");
  if (partial.some(({ candidates }) => !candidates)) return undefined;
  const candidates = partial.flatMap(({ candidates = [] }) => candidates);
  return without(candidates, judgedBy(partial));
}

function judgedBy(examinations: KeyedExamination[]): Set<number> {
  return new Set(examinations.flatMap(({ judged }) => (judged === "all" ? [] : judged)));
}

function without(keys: Iterable<number>, others: ReadonlySet<number>): number[] {
  return [...keys].filter((key) => !others.has(key));
}
