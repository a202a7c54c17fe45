import { distance } from "fastest-levenshtein";

/** The one word that was plainly meant, if there is one. */
export function intendedWord(written: string, words: readonly string[]): string | undefined {
  const allowed = written.length > 5 ? 2 : 1;
  const [best, next] = words
    .map((word) => ({ word, slips: typoDistance(written.toLowerCase(), word.toLowerCase()) }))
    .filter(({ slips }) => slips <= allowed)
    .sort((a, b) => a.slips - b.slips);
  return best?.slips === next?.slips ? undefined : best?.word;
}

/** Two letters that changed places are one typo. */
function typoDistance(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 2) return Number.POSITIVE_INFINITY;
  const slips = distance(a, b);
  return slips === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : slips;
}
