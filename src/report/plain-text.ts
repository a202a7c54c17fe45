/** Control characters, and those that reorder the text around them. Tab and line feed are fine. */
const UNSEEN = /(?![\t\n])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
/** Far quicker to look for, and most text has none. */
const UNUSUAL = /[^\t\n -~\u00a0-\u2027]/;

/** Spells out characters that could drive a terminal or disguise other text, as `\u202e`. */
export function visible(text: string): string {
  if (!UNUSUAL.test(text)) return text;
  return text
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(UNSEEN, (unseen) => `\\u${unseen.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Plain data with `visible` applied to every string in it. Only the parts that change are copied. */
export function withVisibleText<Data>(data: Data): Data {
  if (typeof data === "string") return visible(data) as Data;
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) {
    const items = data.map(withVisibleText);
    return items.every((item, at) => item === data[at]) ? data : (items as Data);
  }
  let copy: Data | undefined;
  for (const key in data) {
    const field = withVisibleText(data[key]);
    if (field === data[key]) continue;
    copy ??= { ...data };
    copy[key] = field;
  }
  return copy ?? data;
}

export function oneLine(text: string): string {
  return visible(text).replace(/\s+/g, " ");
}

/** Only these may become links. A stored report could name any scheme. */
export function isWebUrl(url: string): boolean {
  return /^https?:\/\/[^\s\p{C}]+$/iu.test(url);
}
