const KEY_ROWS = /qwert|werty|asdf|sdfg|dfgh|fghj|hjkl|zxcv|xcvb|azerty|(asd|qwe){2}/;
/** Each of these is one sound in some European language. */
const ONE_SOUND = /t?sch|[cstpgkz]h|[scrtd]z|ck|ng|s[ptk]|([^aeiou])\1/g;
const HARD_TO_SAY =
  /(?=[^aeiouyw]{4}|q[^u]|[^aeiouyc]q|[^aeiouynr]x|x[^aeiouyctp]|[^aeiouyw]{2}[jv][^aeiouy])/g;
const SHORTEST = 7;

/**
 * Whether a text is random characters or mashed keys, as “k3x9qz2a” and “sdfgsdfg” are. Only text in
 * plain Latin letters can be, and not one in capitals, which may be a code or an abbreviation.
 */
export function isGibberish(text: string): boolean {
  const words = text.slice(0, 200).match(/[\p{L}\p{N}]+/gu) ?? [];
  const [all, random] = [words.join("").length, words.filter(isRandom).join("").length];
  return random >= SHORTEST && random >= all * 0.7;
}

function isRandom(word: string): boolean {
  if (!/^(?=.*[a-z])[a-zA-Z\d]{4,}$/.test(word)) return false;
  if (KEY_ROWS.test(word.toLowerCase())) return true;
  // A name may join words and numbers, as in “iPhone15Pro”, but its pieces are longer.
  const pieces = word.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  if (pieces.length >= 4 && word.length <= pieces.length * 2.7) return true;
  // The name of a person or a place may be from any language.
  if (/^[A-Z][a-z]+$/.test(word)) return false;
  const hard = pieces
    .filter((piece) => /[a-z]/.test(piece))
    .flatMap((piece) => piece.toLowerCase().replace(ONE_SOUND, "s").match(HARD_TO_SAY) ?? []);
  return hard.length >= Math.max(2, word.length / 7);
}
