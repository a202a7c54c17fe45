import type { Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import type { ScanResult } from "../model/scan-result.ts";

/** The pictures that the report names, out of all that the scan took. */
export function picturesOf(report: Report, results: ScanResult[]): Pictures {
  const named = picturesNamedIn(report);
  const taken = results.flatMap(({ pages }) =>
    pages.flatMap((page) => Object.entries(page.pictures)),
  );
  return Object.fromEntries(taken.filter(([name]) => named.has(name)));
}

export function picturesNamedIn({ patterns, findings }: Report): Set<string> {
  return new Set([
    ...patterns.flatMap(({ screenshot }) => screenshot?.picture ?? []),
    ...findings.flatMap(({ image }) => image?.thumbnail ?? []),
  ]);
}
