import { bareAddress } from "./bare-host.ts";
import { holdsSignIn } from "./credentials.ts";

const WEB_SCHEME = /(?<![a-z])https?:?[/\\]{1,2}(?=[^/\\])/i;
const OTHER_SCHEME = /^(?:[a-z][a-z\d+]{0,30}:\/\/|(?:javascript|mailto|tel|about):\w|data:\w+\/)/i;
const OPENING = /^(?:\d{1,3}\)|[([{*_~'•·-])*/;

/** The address in a word, without the bullet, brackets, emphasis and punctuation around it. */
export function addressIn(word: string): string | null {
  const opening = OPENING.exec(word)?.[0] ?? "";
  const rest = word.slice(opening.length);
  const scheme = schemeIndex(rest);
  const start = opening.length + Math.max(scheme, 0);
  const address = word.slice(start);
  // A password may hold any punctuation, and must stay whole to be recognised.
  if (holdsSignIn(address)) return address;
  const trimmed = trimEnd(beforeStrayBracket(address), word.slice(0, start));
  return scheme >= 0 || bareAddress(trimmed) ? trimmed : null;
}

export function withoutPunctuation(word: string): string {
  const opening = OPENING.exec(word)?.[0] ?? "";
  return trimEnd(beforeStrayBracket(word.slice(opening.length)), opening);
}

function schemeIndex(word: string): number {
  if (OTHER_SCHEME.test(word)) return 0;
  const index = word.search(WEB_SCHEME);
  const before = word.slice(0, Math.max(index, 0));
  // In `example.org/?from=https://…`, the scheme belongs to an address that has none of its own.
  return /[/=]$/.test(before) && bareAddress(before) === "sure" ? -1 : index;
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
