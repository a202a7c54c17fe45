import { askOnce, pass, type Ruling } from "./ruling.ts";

const MOST_WORDS = 25;

export interface Type {
  size: number;
  weight: number;
  isItalic: boolean;
}

export interface BoldText {
  /** The first block of text in the element. */
  text: string;
  /** The same for blocks of one pattern, whether an engine names the block or its container. */
  kind: string;
  words: string[];
  /** That text belongs to a control, a label or a caption. */
  hasOwnRole: boolean;
  sharesLine: boolean;
  types: Type[];
  /** The text after it, if that lies lower on the page. */
  next?: Type;
}

/** Whether bold or large text can be a heading at all. */
export function judgeBoldText(facts: BoldText): Ruling {
  const { text, words, types, next } = facts;
  if (!words.some(({ length }) => length > 1)) return pass("noWord");
  if (text.replace(/\D/g, "").length > words.join("").length) return pass("mostlyFigures");
  if (words.length > MOST_WORDS) return pass("tooLong");
  if (facts.hasOwnRole) return pass("textOfControl");
  if (facts.sharesLine) return pass("sharesLine");
  if (!next) return pass("headsNothing");
  const standsOut = ({ size, weight, isItalic }: Type): boolean =>
    size > next.size || weight > next.weight || isItalic !== next.isItalic;
  return types.some(standsOut) ? askOnce(facts.kind) : pass("doesNotStandOut");
}
