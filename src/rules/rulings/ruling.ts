import type { Contrast } from "../../model/evidence.ts";
import type { Outcome } from "../../model/vocabulary.ts";
import { REFEREE_SENTENCES } from "../catalog/referee.ts";
import { fillIn, type Values } from "../sentences.ts";

/**
 * What Chrome's facts mean for one element under one rule. `passed` overrules the engines, and a
 * failure or a question is the referee's own result. With no outcome, the engines' results stand.
 */
export interface Ruling {
  outcome?: Outcome | "passed";
  message: string;
  contrast?: Contrast;
  /** It is invalid ARIA that changes nothing in the accessibility tree. */
  harmless?: true;
  /** The elements that share this, under one rule, raise one question between them. */
  sameQuestion?: string;
}

/** A pure function of the facts about one element. Nothing, if they decide nothing. */
export type Judge<Facts> = (facts: Facts) => Ruling | undefined;

type Sentences = typeof REFEREE_SENTENCES;
type Say = <Key extends keyof Sentences>(key: Key, ...values: Values<Sentences[Key]>) => Ruling;

export const pass: Say = say("passed");
export const fail: Say = say("failed");
export const ask: Say = say("cantTell");

export const HARMLESS: Ruling = { message: "", harmless: true };

/** Leaves the engines' question open, and says which other elements it also stands for. */
export function askOnce(...likeness: string[]): Ruling {
  return { message: "", sameQuestion: likeness.join("\n") };
}

function say(outcome: Ruling["outcome"]) {
  return (key: keyof Sentences, values?: Record<string, string | number>): Ruling => ({
    outcome,
    message: fillIn(REFEREE_SENTENCES[key], values),
  });
}
