const ICON_FONT = /\b(icons?|symbols?)\b|awesome|glyphicon|icomoon|dings/i;

/** Whether an icon font draws this word as one glyph. */
export function showsAsIcon(element: Element, word: string, pseudo?: string): boolean {
  if (!/^[a-z\d_]+$/.test(word)) return false;
  const [family = ""] = getComputedStyle(element, pseudo).fontFamily.split(",");
  return ICON_FONT.test(family);
}
