/** The box around each line of a text node. */
export function linesOf(text: Text): DOMRect[] {
  const { data } = text;
  if (!/[\p{L}\p{N}]/u.test(data)) return [];
  const range = new Range();
  range.setStart(text, data.length - data.trimStart().length);
  range.setEnd(text, data.trimEnd().length);
  return [...range.getClientRects()].filter(({ width, height }) => width > 1 && height > 1);
}
