import { withoutGeneratedTokens } from "../browser/dom/tokens.ts";

export type IdChange = [before: string, after: string];

/** Whether two ids differ only in their numbers or random tokens, as `plot-41` and `plot-58` do. */
export function isSameIdRenewed([before, after]: IdChange): boolean {
  return changedParts([before, after])?.every(areInterchangeable) ?? false;
}

/** Whether an id has a number or a random token, so that it could be another next time. */
export function isVariableId(id: string): boolean {
  return partsOf(id).some((part) => /\d/.test(part) || looksRandom(part));
}

/** The words that differ, in pairs. Nothing if the two texts are not built alike. */
export function changedParts([before, after]: IdChange): IdChange[] | undefined {
  const [old, now] = [partsOf(before), partsOf(after)];
  if (old.length !== now.length) return undefined;
  return old.map((part, index): IdChange => [part, now[index] ?? ""]).filter(([a, b]) => a !== b);
}

function partsOf(text: string): string[] {
  return text.split(/([^\p{L}\p{N}]+)/u);
}

function areInterchangeable([a, b]: IdChange): boolean {
  if (a.replace(/\d+/g, "0") === b.replace(/\d+/g, "0")) return true;
  // By chance, a random token may look like a word. It still has the same length.
  return a.length === b.length
    ? looksRandom(a) || looksRandom(b)
    : looksRandom(a) && looksRandom(b);
}

/** Not a word with a number, such as `line2`, nor words run together, such as `step2Next`. */
function looksRandom(part: string): boolean {
  if (!/^[a-z\d]{4,}$/i.test(part)) return false;
  const words = part.match(/[A-Z]?[a-z]+|[A-Z]+/g) ?? [];
  if (/^[a-z]{5,}$/i.test(part) && !/[aeiouy]/i.test(part)) return true;
  if (words.every((word) => word.length >= 3 && /[aeiouy]/i.test(word))) return false;
  return /\d[a-z]/i.test(part) || /^[a-f\d]+$/.test(part) || withoutGeneratedTokens(part) !== part;
}
