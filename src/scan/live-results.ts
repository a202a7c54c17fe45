import type { LocatedResult, LocatedResults } from "../engines/locate-results.ts";
import type { Mode } from "../model/scan-result.ts";

/** A result that still leads to its element, with the mode in which it was found. */
export type LiveResult = LocatedResult & Mode;

/** Without those that the referee overruled. */
export function liveResults(audits: (LocatedResults & { mode: Mode })[]): LiveResult[] {
  return audits.flatMap(({ results, mode }) =>
    results.filter(({ result }) => !result.overruled).map((result) => ({ ...result, ...mode })),
  );
}
