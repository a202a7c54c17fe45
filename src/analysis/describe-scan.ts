import { VERSION } from "../model/package.ts";
import type { Report } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import type { ScanResult } from "../model/scan-result.ts";
import {
  CHECK_SOURCES,
  DOCUMENT_CHECK_IDS,
  REFEREE_IDS,
  SOURCE_NAMES,
  type SourceId,
} from "../model/vocabulary.ts";
import { criteriaOf } from "../rules/catalog.ts";

/** When the scan ran and with what, over all its shards. */
export function describeScan(
  request: Request,
  results: ScanResult[],
  baseline: Report | undefined,
): Report["scan"] {
  const { title, level, viewports, wcag, profile } = request;
  const times = results.flatMap(({ startedAt, finishedAt }) => [startedAt, finishedAt]);
  // If every shard died, there is no other time to go by.
  const moments = times.length > 0 ? times.map(Date.parse) : [Date.now()];
  const versionOf = (id: SourceId): string => listed(results.map(({ versions }) => versions[id]));
  const engines = request.engines.map((id) => ({
    id,
    version: versionOf(id),
    criteria: criteriaOf(id, level),
  }));
  const ranOnDocuments = DOCUMENT_CHECK_IDS.filter((id) =>
    results.some(({ pages }) => pages.some(({ checks }) => id in checks)),
  );
  return {
    title,
    startedAt: new Date(Math.min(...moments)).toISOString(),
    finishedAt: new Date(Math.max(...moments)).toISOString(),
    level,
    ...(wcag && { wcag }),
    ...(profile && { profile }),
    ...(request.remediate && { remediate: true }),
    browser: listed(results.map(({ browser }) => browser)),
    toolVersion: VERSION,
    engines,
    checks: [...request.checks, ...ranOnDocuments].map((id) => ({
      id,
      version: versionOf(CHECK_SOURCES[id]),
      criteria: criteriaOf(id, level),
    })),
    referee: REFEREE_IDS.map((id) => ({ id, version: VERSION, criteria: criteriaOf(id, level) })),
    viewports,
    baseline: baseline ? { startedAt: baseline.scan.startedAt } : null,
    notes: baseline
      ? [...upgradeNotes(engines, baseline.scan.engines), ...ownUpgradeNotes(baseline)]
      : [],
  };
}

const UNKNOWN = "unknown";

function listed(values: (string | undefined)[]): string {
  return [...new Set(values.filter(Boolean))].sort().join(", ") || UNKNOWN;
}

type Engines = Report["scan"]["engines"];

function upgradeNotes(now: Engines, then: Engines): string[] {
  return now.flatMap(({ id, version }) => {
    const old = then.find((engine) => engine.id === id)?.version ?? UNKNOWN;
    if (old === version || [old, version].includes(UNKNOWN)) return [];
    return `${SOURCE_NAMES[id]} went from version ${old} to ${version} since the last scan, which may explain some new or fixed findings.`;
  });
}

/** Our own checks and the referee change from release to release too. */
function ownUpgradeNotes({ scan: { toolVersion } }: Report): string[] {
  if (toolVersion === VERSION) return [];
  return [
    `a11y-quorum went from version ${toolVersion} to ${VERSION} since the last scan, which may explain some new or fixed findings.`,
  ];
}
