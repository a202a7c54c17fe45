import { bareAddress } from "./bare-host.ts";
import { hideCredentials } from "./credentials.ts";
import { withoutMarkup } from "./markup.ts";

const BETWEEN_WORDS = /[\s<>"`“”„«»‘—，、；。（）]+/;
const BEFORE_NEXT_URL = /(?<=[,;|])(?=[([*_']{0,3}(?:https?:\/\/|www\.))/i;
const WEB_SCHEME = /(?<![a-z])https?:?[/\\]{1,2}(?=[^/\\])/i;
const OTHER_SCHEME = /^(?:[a-z][a-z\d+]{0,30}:\/\/|(?:javascript|mailto|tel|about):\w|data:\w+\/)/i;
const OPENING = /^(?:\d{1,3}\)|[([{*_~'•·-])*/;
const ATTACHMENT =
  /^https:\/\/(github\.com\/(user-attachments|[^/]+\/[^/]+\/assets)|(private-)?user-images\.githubusercontent\.com)\//i;

/** The addresses in clean text, in order, as they were written. `checkUrls` judges them. */
export function findUrls(text: string): string[] {
  return withoutMarkup(text)
    .split("\n")
    .flatMap((line) => line.split(line.trimStart().startsWith("|") ? /[|\t]/ : "\t"))
    .flatMap(urlsInLine)
    .filter((url) => !ATTACHMENT.test(url));
}

function urlsInLine(line: string): string[] {
  const words = line
    .replace(/^[\s>*+-]*\[[xX]\]/, "")
    .split(BETWEEN_WORDS)
    .flatMap((word) => word.split(/[/@]/.test(word) ? BEFORE_NEXT_URL : /[,;]/));
  const found = words.map(addressIn);
  const isProse = words.some((word, index) => !found[index] && /\p{L}/u.test(word));
  return found.flatMap((url) => (!url || (isProse && bareAddress(url) === "likely") ? [] : url));
}

function addressIn(word: string): string | null {
  const opening = OPENING.exec(word)?.[0] ?? "";
  const rest = word.slice(opening.length);
  const scheme = OTHER_SCHEME.test(rest) ? 0 : rest.search(WEB_SCHEME);
  const start = opening.length + Math.max(scheme, 0);
  const address = word.slice(start);
  // A password may hold any punctuation, and must stay whole to be recognised.
  if (address.includes("@") && hideCredentials(address) !== address) return address;
  const trimmed = trimEnd(beforeStrayBracket(address), word.slice(0, start));
  return scheme >= 0 || bareAddress(trimmed) ? trimmed : null;
}

/** A closing bracket belongs to the address only if the address opened it. */
function beforeStrayBracket(address: string): string {
  let depth = 0;
  for (const { 0: bracket, index } of address.matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(bracket) ? 1 : -1;
    if (depth < 0) return address.slice(0, index);
  }
  return address;
}

/** Drops the sentence's punctuation, and the marks that close what opened before the address. */
function trimEnd(address: string, before: string): string {
  const marks = [..."_~'"].filter((mark) => before.includes(mark));
  const strays = `.,;:!?…*|’\\${marks.join("")}`;
  let end = address.length;
  while (end > 0 && strays.includes(address.charAt(end - 1))) end--;
  return address.slice(0, end);
}
