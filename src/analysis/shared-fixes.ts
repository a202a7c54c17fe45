import { mayHarmOtherPages, sharedFixId } from "../fixes/shared/shared-fix.ts";
import { REFUSED } from "../model/evidence.ts";
import { distinct, groupBy } from "../model/group.ts";
import type { Page } from "../model/page.ts";
import type { Finding, Report } from "../model/report.ts";
import type { ScanResult } from "../model/scan-result.ts";
import type { SharedFix } from "../model/shared-fix.ts";

const MOST_NAMED = 20;

/** What each fix does to the other pages. A shard knows only its own, so the rest count as untried. */
export function sharedFixesIn(results: ScanResult[], audited: Page[]): Report["sharedFixes"] {
  const trials = new Map(
    results.flatMap((each) => each.trials ?? []).map((each) => [each.url, each]),
  );
  const ids = distinct([...trials.values()].flatMap(({ tried }) => tried)).sort();
  if (ids.length === 0) return undefined;
  const inOrder = audited.map(({ url }) => ({ url, tried: new Set(trials.get(url)?.tried) }));
  const harmsById = groupBy(
    audited.flatMap(({ url }) => trials.get(url)?.harms.map((harm) => ({ ...harm, url })) ?? []),
    ({ id }) => id,
  );
  const entries = ids.map((id): [string, SharedFix] => {
    const harms = harmsById.get(id) ?? [];
    const untried = inOrder.filter(({ tried }) => !tried.has(id)).map(({ url }) => url);
    const isCut = Math.max(harms.length, untried.length) > MOST_NAMED;
    return [
      id,
      {
        harms: harms.slice(0, MOST_NAMED),
        untried: untried.slice(0, MOST_NAMED),
        ...(isCut && { isCut }),
      },
    ];
  });
  return Object.fromEntries(entries);
}

/** A change to a stylesheet is not verified if it harms another page that uses that very sheet. */
export function withRefusal(finding: Finding, shared: Report["sharedFixes"]): Finding {
  const { fix, declaration } = finding;
  if (!fix?.verified || !declaration || !mayHarmOtherPages(fix)) return finding;
  const harm = shared?.[sharedFixId(fix)]?.harms.find(({ sheet }) => sheet === declaration.url);
  if (!harm) return finding;
  const note = `${REFUSED} on ${harm.url}, this change ${harm.effect}.`;
  return { ...finding, fix: { ...fix, verified: false, note } };
}
