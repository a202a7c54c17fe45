import { compactCopy } from "../model/compact-copy.ts";
import type { Finding } from "../model/report.ts";
import { SETTINGS_FILE, type Suppression } from "../model/settings.ts";
import { SOURCE_IDS } from "../model/vocabulary.ts";
import { ruleById } from "../rules/catalog.ts";

/** The suppressions in the settings, as they stand on the day of a scan. */
export class Suppressions {
  /** For the reader of the report: entries that no longer apply, or never can. */
  readonly notes: string[] = [];
  private readonly inForce = new Map<string, Suppression>();

  constructor(entries: Suppression[], scannedAt: string) {
    const today = scannedAt.slice(0, 10);
    for (const entry of entries) {
      const subject =
        entry.instanceId ?? entry.patternId ?? entry.causeId ?? `the rule ${entry.rule}`;
      if (entry.expires && entry.expires < today) {
        this.notes.push(
          `The suppression of ${subject} expired on ${entry.expires}. Renew or remove it in ${SETTINGS_FILE}.`,
        );
      } else if (entry.rule && !isRule(entry.rule)) {
        this.notes.push(`${SETTINGS_FILE} suppresses ${subject}, but there is no such rule.`);
      } else {
        this.inForce.set(keyOf(entry), entry);
      }
    }
  }

  /** An entry for one instance does not follow it to a new ID, so the reader is told what to do. */
  notesOnChangedIds(findings: Finding[]): string[] {
    return findings
      .filter(
        ({ previousInstanceId: instanceId }) =>
          instanceId && this.inForce.has(keyOf({ instanceId })),
      )
      .filter((finding) => !this.applyTo(finding).suppressed)
      .map(
        ({ previousInstanceId, instanceId, patternId }) =>
          `${previousInstanceId} is now ${instanceId}, because an id on the page changed, so its suppression no longer applies. Suppress its pattern, ${patternId}, in ${SETTINGS_FILE}.`,
      );
  }

  /** The narrowest entry gives the reason. One that an earlier scan applied does not carry over. */
  applyTo(finding: Finding): Finding {
    const entry = this.inForce.size > 0 ? this.entryFor(finding) : undefined;
    if (!entry && !finding.suppressed) return finding;
    const { suppressed: _earlier, ...plain } = finding;
    if (!entry) return plain;
    const { reason, expires } = entry;
    return compactCopy(plain, { suppressed: { reason, ...(expires && { expires }) } });
  }

  private entryFor(finding: Finding): Suppression | undefined {
    const { instanceId, patternId, causeId, formerCauseId, rule } = finding;
    return (
      this.inForce.get(keyOf({ instanceId })) ??
      this.inForce.get(keyOf({ patternId })) ??
      this.inForce.get(keyOf({ causeId })) ??
      this.inForce.get(keyOf({ causeId: formerCauseId })) ??
      this.inForce.get(keyOf({ rule }))
    );
  }
}

function keyOf({ instanceId, patternId, causeId, rule = "" }: Partial<Suppression>): string {
  if (instanceId) return `instance ${instanceId.toLowerCase()}`;
  if (patternId) return `pattern ${patternId.toLowerCase()}`;
  if (causeId) return `cause ${causeId.toLowerCase()}`;
  return `rule ${ruleById(rule)?.id ?? rule}`;
}

function isRule(id: string): boolean {
  return ruleById(id) !== undefined || SOURCE_IDS.some((source) => id.startsWith(`${source}/`));
}
