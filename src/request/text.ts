/** Between letters outside ASCII, joiners are spelling: Persian and emoji need them. */
const STRAY_JOINER = /(?<![^\p{ASCII}])\p{Join_Control}+|\p{Join_Control}(?![^\p{ASCII}])/gu;

/** Pasted text with plain line ends and spaces, and without the characters that nobody can see. */
export function cleanText(text: string): string {
  return text
    .replace(/\r\n?|[\u2028\u2029\u0085]/g, "\n")
    .replace(STRAY_JOINER, "")
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g, "")
    .replace(/(?![\n\t])[\p{Zs}\p{Cc}\ufffc]/gu, " ");
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
