import { type Fix, REFUSED, REVEALS } from "../model/evidence.ts";
import { SOURCE_NAMES } from "../model/vocabulary.ts";
import { type Findings, keyOf, type LiveFinding, type Tool } from "./findings.ts";

/** What one run of the engines saw. */
export interface Run {
  findings: Findings;
  finished: Tool[];
  /** Rules that an engine gave up on, and frames that it lost. */
  gaps: string[];
  /** Some rule had more findings than are kept, so a new one could go unseen. */
  capped: boolean;
}

export type Verdict =
  { verified: true; note?: string } | { verified: false; note: string; refused?: true };

/**
 * No change to markup that we propose takes a name or a state away, or resizes or recolours anything.
 * So if one of these appears, the mistake that we corrected had hidden it from the engines.
 */
const OLDER_FAULT =
  /^((button|link|select|summary|aria-[a-z]+)-name|label(-visible)?|image-alt|svg-img-alt|aria-required-attr|widget-keyboard|target-size.*|color-contrast.*|link-in-text-block|lang-change-unmarked|autocomplete-valid|link-text-.*|(heading|label)-descriptive|hint-not-associated|(sensory|colour)-instruction|skip-link-target)$/;

/** Whether a finding that appears with a change is a reason to refuse the change. */
export function countsAgainst({ rule }: LiveFinding, language: Fix["language"]): boolean {
  return rule.kind === "wcag" && !(language === "html" && OLDER_FAULT.test(rule.id));
}

export function unverified(why: string): Verdict {
  return { verified: false, note: `Not verified: ${why}` };
}

export function refused(appeared: LiveFinding[]): Verdict {
  const note = `${REFUSED} on its own, this change brings a new finding: ${titlesOf(appeared)}.`;
  return { verified: false, refused: true, note };
}

/** Why a trial could prove nothing about this finding, judging by the run before any change. */
export function obstacleIn(before: Run, finding: LiveFinding): Verdict | undefined {
  const missing = finding.tools.filter((tool) => !before.finished.includes(tool));
  if (missing.length > 0) return didNotFinish(missing);
  if (before.capped) return TOO_MANY;
  const again = before.findings.get(keyOf(finding));
  if (finding.tools.every((tool) => again?.tools.includes(tool))) return undefined;
  return unverified("the page had changed, and the finding did not recur without the fix.");
}

/** Why these two runs cannot be compared. */
export function mismatchOf(before: Run, after: Run): Verdict | undefined {
  const missing = before.finished.filter((tool) => !after.finished.includes(tool));
  if (missing.length > 0) return didNotFinish(missing);
  if (after.capped) return TOO_MANY;
  if (after.gaps.every((gap) => before.gaps.includes(gap))) return undefined;
  return unverified("an engine left out a rule or a frame on the changed page.");
}

export function appearedIn(before: Run, after: Run): LiveFinding[] {
  return [...after.findings.values()].filter((finding) => isWorseThanIn(before, finding));
}

/** It is new, or it needed review and now fails. One engine's failure alone may count as needing review. */
export function isWorseThanIn({ findings }: Run, finding: LiveFinding): boolean {
  const known = findings.get(keyOf(finding));
  if (!known) return true;
  const isNowShared = known.tools.length === 1 && finding.tools.length > 1 && !finding.rule.colour;
  return finding.failed && (!known.failed || isNowShared);
}

/** For a trial in which nothing appeared that counts against the change. */
export function verdictOn(finding: LiveFinding, after: Run, revealed: LiveFinding[] = []): Verdict {
  const left = after.findings.get(keyOf(finding));
  if (!left && revealed.length === 0) return { verified: true };
  if (!left)
    return {
      verified: true,
      note: `${REVEALS} what is left to do: ${titlesOf(revealed)}.`,
    };
  const state = left.failed ? "still fails" : "still needs review";
  return unverified(`with the change, it ${state}, according to ${namesOf(left.tools)}.`);
}

const TOO_MANY = unverified("the page has too many findings to tell whether one is new.");

export function titlesOf(findings: LiveFinding[]): string {
  return [...new Set(findings.map(({ rule }) => `“${rule.title}”`))].slice(0, 3).join(", ");
}

function didNotFinish(tools: Tool[]): Verdict {
  return unverified(`${namesOf(tools)} did not finish the audit of the changed page.`);
}

function namesOf(tools: Tool[]): string {
  const names: Record<string, string> = SOURCE_NAMES;
  return new Intl.ListFormat("en-GB").format(tools.map((id) => names[id] ?? `the ${id} check`));
}
