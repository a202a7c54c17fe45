import { addressIn, withoutPunctuation } from "./word-address.ts";
import type { Word } from "./words.ts";

const MOST_SPACES = 10;
const LAST_SEGMENT = /^[^?#]*[^/?#]\/([^/?#]+)$/;
const FILE_NAME =
  /[^.]\.(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|csv|zip|png|jpe?g|mp[34]|x?html?|aspx?|php|jsp|cfm)(?![\p{L}\p{N}-]|\.\w)/iu;
const STARTS_A_NAME = /^\(?[\p{Lu}\p{N}]/u;

/**
 * Joins the words of an address such as `https://example.org/Annual Report 2025.pdf`. Where they may
 * as well be an address and a remark, they stay apart, and the joined form is among the `unsure`.
 */
export function joinSpacedAddresses(words: Word[]): { words: Word[]; unsure: string[] } {
  const joined: Word[] = [];
  const unsure: string[] = [];
  const wordsInLine = words.filter(({ text }) => /\p{L}/u.test(text)).length;
  let next = 0;
  for (const [index, word] of words.entries()) {
    if (index < next) continue;
    const segment = openSegment(word);
    const rest = segment ? restOfPath(words.slice(index + 1, index + 1 + MOST_SPACES)) : [];
    const last = rest.at(-1);
    const texts = [word, ...rest].map(({ text }) => text);
    if (last && isOneName(segment, rest, wordsInLine)) {
      joined.push({ text: texts.join("%20"), gap: last.gap });
      next = index + texts.length;
      continue;
    }
    joined.push(word);
    if (last && isFileName(last)) unsure.push(withoutPunctuation(texts.join(" ")));
  }
  return { words: joined, unsure };
}

/** The last part of an address's path, if a space may have cut it short. */
function openSegment(word: Word): string {
  const address = word.gap === " " && !isFileName(word) && addressIn(word.text);
  return (address && word.text.endsWith(address) && LAST_SEGMENT.exec(address)?.[1]) || "";
}

/** The words up to the end of a file's name, or else one that goes on with a folder. */
function restOfPath(words: Word[]): Word[] {
  const rest: Word[] = [];
  for (const word of words) {
    if (addressIn(word.text)) break;
    rest.push(word);
    if (isFileName(word)) return rest;
    if (word.gap !== " " || /[.,;:!?|]$/.test(word.text)) break;
  }
  return rest.slice(0, 1).filter(({ text }) => /^\p{Lu}\p{Ll}+\//u.test(text));
}

/** Capitals and numbers mark a name. A remark mostly starts with a dash or a small letter. */
function isOneName(segment: string, rest: Word[], wordsInLine: number): boolean {
  const first = rest[0]?.text ?? "";
  const hasCapital = /\p{Lu}/u.test(segment);
  if (!rest.some(isFileName)) return hasCapital;
  if (/^[-–]+$/.test(first)) return hasCapital && rest.length === 2;
  const endsInNumber = /^\d/.test(rest.at(-1)?.text ?? "");
  return hasCapital || STARTS_A_NAME.test(first) || endsInNumber || wordsInLine === 2;
}

function isFileName({ text }: Word): boolean {
  return FILE_NAME.test(text);
}
