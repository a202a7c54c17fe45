export const BULLET = /^(?:[>*+•-] +|\d{1,3}[.)] +){0,3}(?:\[[xX]\] +)?/;

const LABELLED = /^([*_`]{0,3})([a-z][a-z -]{0,30}?)(\1)? ?:(\1)?(.*)$/i;

/** Reads `Name: value`, with or without a bullet and emphasis. The name is in lower case. */
export function labelledLine(text: string): { name: string; value: string } | null {
  const match = LABELLED.exec(text.replace(BULLET, ""));
  if (!match) return null;
  const [, mark = "", name = "", closedBefore, closedAfter, rest = ""] = match;
  const wrapsLine = mark && !closedBefore && !closedAfter && rest.endsWith(mark);
  return { name: name.toLowerCase(), value: wrapsLine ? rest.slice(0, -mark.length) : rest };
}
