import type { Pictures } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import type { ScanResult } from "../model/scan-result.ts";

/** Only those that the report shows. Each shard pictures a pattern, and one picture is kept. */
export function picturesOf(report: Report, results: ScanResult[]): Pictures {
  const shown = new Set(pictureNames(report));
  const taken = results.flatMap(({ pages }) =>
    pages.flatMap(({ pictures }) => Object.entries(pictures)),
  );
  return Object.fromEntries(taken.filter(([name]) => shown.has(name)));
}

export function pictureNames({ patterns, causes = [], findings }: Report): string[] {
  return distinct([
    ...[...patterns, ...causes].flatMap(({ screenshot }) => screenshot?.picture ?? []),
    ...findings.flatMap((finding) => finding.image?.thumbnail ?? []),
  ]);
}
