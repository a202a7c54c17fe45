import type { Deadline } from "../browser/deadline.ts";
import { logged } from "../model/debug-log.ts";
import type { LiveFinding, Tool } from "./findings.ts";
import { independentGroups, isOneChange, split, touches } from "./groups.ts";
import { type Candidate, isColour, isStyle, tryOut } from "./trial.ts";
import {
  appearedIn,
  countsAgainst,
  isWorseThanIn,
  mismatchOf,
  obstacleIn,
  type Run,
  refused,
  unverified,
  type Verdict,
  verdictOn,
} from "./verdict.ts";

const MAX_TRIALS = 12;

const NOT_REACHED = unverified("the time or the number of trials for this page ran out.");
const UNDONE = unverified("the page’s own scripts undid the change, or replaced the element.");
const RESTLESS = unverified("the page changed in other ways during the trial.");

/** Audits the page as it stands, with all its tools or only these. Never throws. */
export type Audit = (pass: { colourOnly: boolean; tools?: Tool[] }) => Promise<Run>;

/**
 * Tries changes on the live page. Those that cannot affect each other share a run of the engines.
 * A run in which a harmful finding appears verifies nothing: its changes are tried again in smaller
 * groups, until the one at fault stands alone.
 */
export async function verify<Each extends Candidate>(
  candidates: Each[],
  audit: Audit,
  deadline: Deadline,
): Promise<(Each & { verdict: Verdict })[]> {
  const verifier = new FixVerifier(audit, deadline);
  // Whatever stops the trials, the verdicts so far stand.
  if (candidates.length > 0)
    await verifier.run(candidates).catch(logged("the fixes could not all be tried"));
  return candidates.map((each) => ({
    ...each,
    verdict: verifier.verdicts.get(each) ?? NOT_REACHED,
  }));
}

class FixVerifier {
  readonly verdicts = new Map<Candidate, Verdict>();
  private readonly audit: Audit;
  private readonly deadline: Deadline;

  constructor(audit: Audit, deadline: Deadline) {
    this.audit = audit;
    this.deadline = deadline;
  }

  async run(candidates: Candidate[]): Promise<void> {
    // Not the scan's own results: checks have used the page since, and it has lived on.
    const pass = { colourOnly: candidates.every(isColour) };
    let before = await this.audit(pass);
    const queue = independentGroups(candidates);
    for (let trials = 0; trials < MAX_TRIALS && !this.deadline.expired; trials++) {
      const next = queue.shift();
      if (!next) return;
      const group = next.filter((each) => !this.settle([each], obstacleIn(before, each.finding)));
      const appeared = group.length > 0 ? await this.trial(group, before) : [];
      if (appeared.length === 0) continue;
      if (!isOneChange(group)) {
        queue.unshift(...split(group, appeared));
        continue;
      }
      // The change is to blame only for what goes away with it.
      before = await this.audit({ ...pass, tools: before.finished });
      const caused = appeared.filter((each) => isWorseThanIn(before, each));
      this.settle(group, caused.length > 0 ? refused(caused) : RESTLESS);
    }
  }

  /** Settles the whole group, unless findings appear; it then returns those. */
  private async trial(group: Candidate[], before: Run): Promise<LiveFinding[]> {
    const pass = { colourOnly: group.every(isColour), tools: before.finished };
    const { run, lost } = await tryOut(group, () => this.audit(pass), this.deadline);
    if (this.settle(group, mismatchOf(before, run))) return [];
    const appeared = appearedIn(before, run);
    const couldCause = (finding: LiveFinding): boolean =>
      group.some((each) => isStyle(each) && (finding.rule.colour || !isColour(each)));
    const against = appeared.filter((each) =>
      countsAgainst(each, couldCause(each) ? "css" : "html"),
    );
    if (against.length > 0) return against;
    const isAlone = isOneChange(group);
    for (const each of group) {
      const revealed = appeared.filter((finding) => isAlone || isDueTo(each, finding, group));
      this.settle([each], lost.includes(each) ? UNDONE : verdictOn(each.finding, run, revealed));
    }
    return [];
  }

  private settle(group: Candidate[], verdict: Verdict | undefined): boolean {
    if (verdict) for (const each of group) this.verdicts.set(each, verdict);
    return verdict !== undefined;
  }
}

/** What a new landmark or heading does to the whole page is reported on `<html>`, whoever edited that. */
function isDueTo(candidate: Candidate, finding: LiveFinding, group: Candidate[]): boolean {
  const isFarReaching = ({ proposal }: Candidate): boolean => proposal.reach === "page";
  if (finding.description.locator === "html" && group.some(isFarReaching))
    return isFarReaching(candidate);
  return touches(candidate, finding.element);
}
