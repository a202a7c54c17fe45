/** Control characters, and those that reorder the text around them. Tab and line feed are fine. */
const UNSEEN = /(?![\t\n])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out characters that could drive a terminal or disguise other text, as `\u202e`. */
export function visible(text: string): string {
  return text
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(UNSEEN, (unseen) => `\\u${unseen.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A copy of plain data with `visible` applied to every string in it. */
export function withVisibleText<Data>(data: Data): Data {
  if (typeof data === "string") return visible(data) as Data;
  if (Array.isArray(data)) return data.map(withVisibleText) as Data;
  if (typeof data !== "object" || data === null) return data;
  const copy = { ...data };
  for (const key in copy) copy[key] = withVisibleText(copy[key]);
  return copy;
}

export function oneLine(text: string): string {
  return visible(text).replace(/\s+/g, " ");
}

/** Only these may become links. A stored report could name any scheme. */
export function isWebUrl(url: string): boolean {
  return /^https?:\/\/[^\s\p{C}]+$/iu.test(url);
}
