export const MASK = "***";
/** No secret is shorter, and its first letters are enough to look it up. */
export const SHORTEST_SECRET = 3;
/** A snippet or a name that is cut short may end in the first part of a secret. */
const SHORTEST_START = 6;
const CUT = /^(…|["'”]|$)/;
/** Locators put this in place of what looks generated, which may be only part of a secret. */
const WILDCARD = "*";
const LEAST_BESIDE_WILDCARDS = 4;

/**
 * A function that hides these secrets in a text, in any case of letters: whole or cut short, and the
 * `chosen` ones also with wildcards in them. Its speed does not depend on how many the others are.
 */
export function secretMasker(chosen: string[], others: string[]): (text: string) => string {
  const byStart = new Map<string, string[]>();
  for (const secret of [...chosen, ...others].map(fold)) {
    const start = secret.slice(0, SHORTEST_SECRET);
    byStart.set(start, byStart.get(start) ?? []);
    byStart.get(start)?.push(secret);
  }
  const withWildcards = chosen.map(fold).filter((secret) => !isAddress(secret));
  return (text) => {
    const folded = fold(text);
    const candidates = folded.includes(WILDCARD) ? withWildcards : [];
    let [masked, copied] = ["", 0];
    for (let at = 0; at < text.length; at = Math.max(at + 1, copied)) {
      let end = at;
      for (const secret of byStart.get(folded.slice(at, at + SHORTEST_SECRET)) ?? [])
        end = Math.max(end, endOfPlain(folded, at, secret));
      for (const secret of candidates) end = Math.max(end, endWithWildcards(folded, at, secret));
      if (end > at) [masked, copied] = [masked + text.slice(copied, at) + MASK, end];
    }
    return masked + text.slice(copied);
  };
}

/** Where the secret ends, if it starts here. Otherwise `at`. */
function endOfPlain(text: string, at: number, secret: string): number {
  const length = commonLength(text, at, secret, 0);
  const isCut = length >= SHORTEST_START && !isAddress(secret) && isCutAt(text, at + length);
  return length === secret.length || isCut ? at + length : at;
}

function endWithWildcards(text: string, at: number, secret: string): number {
  let [found, end, used, kept] = [at, at, 0, 0];
  for (;;) {
    const length = commonLength(text, end, secret, used);
    [end, used, kept] = [end + length, used + length, kept + length];
    const isEnough = kept >= LEAST_BESIDE_WILDCARDS;
    if (used === secret.length) return isEnough ? end : found;
    if (text[end] !== WILDCARD)
      return isEnough && end - at > kept && isCutAt(text, end) ? end : found;
    end++;
    // The wildcard may stand for all the rest.
    if (isEnough) found = end;
    used = resumption(text, end, secret, used + 1);
  }
}

/** The place in the secret, from `first` on, with which the text goes on for longest. */
function resumption(text: string, at: number, secret: string, first: number): number {
  let [best, longest] = [secret.length, 0];
  for (let place = first; place < secret.length; place++) {
    const length = commonLength(text, at, secret, place);
    if (length > longest) [best, longest] = [place, length];
  }
  return best;
}

function commonLength(text: string, at: number, secret: string, from: number): number {
  let length = 0;
  while (from + length < secret.length && text[at + length] === secret[from + length]) length++;
  return length;
}

function isCutAt(text: string, end: number): boolean {
  return CUT.test(text.charAt(end));
}

/** Every address starts like such a secret. */
function isAddress(secret: string): boolean {
  return /^https?(:|%3a)/.test(secret);
}

/** Lower case that keeps each letter in its place, whatever stands beside it. */
function fold(text: string): string {
  return text.replaceAll("İ", "i").toLowerCase().replaceAll("ς", "σ");
}
