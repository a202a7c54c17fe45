import { fail, pass, type Ruling } from "./ruling.ts";

/** These scripts put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const LONGEST_ABBREVIATION = 5;

export interface ShownLabel {
  /** The words that a sighted person reads on it, without those that an icon font draws. */
  label: string;
  /** The blocks of that text, if there are several, as on a card. */
  parts: string[];
}

/** WCAG 2.5.3: whether a person who says the visible label reaches the control. */
export function judgeLabelInName(shown: ShownLabel, name: string): Ruling | undefined {
  const { label, parts } = shown;
  if (lettersOf(label) === "") return pass("noLabelShown");
  // Words in brackets are an aside, which nobody is expected to say.
  const spoken = label.replace(/\([^)]*\)/g, " ");
  if ([label, spoken].some((each) => holds(name, each))) return pass("labelInName", { name });
  // A lone letter or number may be a symbol, and any one part of a card may be its label.
  if (name === "" || !/\p{L}{2}/u.test(spoken)) return undefined;
  if (parts.some((part) => holds(name, part)) || isAlmostIn(name, spoken)) return undefined;
  return fail("labelNotInName", { label, name });
}

function holds(name: string, label: string): boolean {
  if (UNSPACED.test(label)) return lettersOf(name).includes(lettersOf(label));
  const words = wordsOf(label);
  // A full stop marks an abbreviation.
  const pattern = words.map((word) => word.replace(/\.$/, "\\S*")).join(" ");
  const spoken = wordsOf(name).join(" ").replaceAll(".", "");
  return words.length > 0 && new RegExp(`(^| )${pattern}( |$)`, "u").test(spoken);
}

/** It differs only in its spaces, or may be an abbreviation of the name. */
function isAlmostIn(name: string, label: string): boolean {
  const [whole, letters] = [lettersOf(name), lettersOf(label)];
  if (whole.includes(letters) || /(^|\s)\p{L}{1,4}\./u.test(label)) return true;
  return (
    letters.length <= LONGEST_ABBREVIATION &&
    new RegExp([...letters].join(".*?"), "u").test(whole.slice(0, 60))
  );
}

/** Speech does not tell "e-mail" from "email". */
function wordsOf(text: string): string[] {
  const joined = plain(text).replace(/(?<=\p{L})[-\u00ad](?=\p{L})/gu, "");
  return joined.match(/[\p{L}\p{M}\p{N}]+(\.(?!\.))?/gu) ?? [];
}

function lettersOf(text: string): string {
  return plain(text).replace(/[^\p{L}\p{N}]/gu, "");
}

function plain(text: string): string {
  return text.slice(0, 1000).normalize("NFKC").toLowerCase();
}
