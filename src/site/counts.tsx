import type { JSX } from "preact";
import { SEVERITIES } from "../model/vocabulary.ts";
import { capitalise, count, number } from "../report/wording.ts";
import type { ScanRecord } from "./record.ts";

type Props = Pick<ScanRecord, "summary">;

/** A scan that saw no page has no counts: zeros would pass for a clean site. */
export function SeverityCounts({ summary }: Props): JSX.Element | null {
  if (summary.pages.audited === 0) return null;
  return (
    <dl class="stats">
      {SEVERITIES.map((severity) => (
        <div key={severity} class={severity}>
          <dt>{capitalise(severity)}</dt>
          <dd>{number(summary.bySeverity[severity])}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Changes({ summary }: Props): JSX.Element | null {
  const { new: added, fixed, notRechecked } = summary;
  if (added + fixed + notRechecked === 0) return null;
  return (
    <p>
      Since the scan before: {count(added, "new failure")}, {number(fixed)} fixed
      {notRechecked > 0 && `, ${number(notRechecked)} not rechecked`}.
    </p>
  );
}

export function AuditProgress({ criteria }: Pick<ScanRecord, "criteria">): JSX.Element | null {
  if (!criteria) return null;
  const { total, open } = criteria;
  return (
    <p>
      The audit: {total - open} of {total} success criteria are decided.
    </p>
  );
}

export function isIncomplete({ summary: { pages } }: Props): boolean {
  return pages.audited === 0 || pages.missed + pages.partial > 0;
}
