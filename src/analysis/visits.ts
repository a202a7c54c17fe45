import { keysAround, stateKey } from "../browser/frames/keys.ts";
import { type ElementSet, mayHave } from "../model/examined/element-set.ts";
import { type RuleRun, unpackVisits, type Visit } from "../model/examined/visit.ts";
import { MASK } from "../model/mask-secrets.ts";
import type { Finding } from "../model/report.ts";
import type { ColourMode, Viewport } from "../model/vocabulary.ts";
import type { Rule } from "../rules/catalog.ts";

/** One rule on one element, in one state and colour mode. */
export interface Subject extends Pick<Finding, "locator" | "inPageAtRest"> {
  rule: Rule;
  colourMode: ColourMode;
  /** Those of the interact check. */
  steps: string[];
}

/** Findings come page by page, so only the last few pages are kept unpacked. */
const unpacked = new Map<string, Visit[]>();
const KEPT_UNPACKED = 8;

export function visitsIn(packed: string): Visit[] {
  const visits = unpacked.get(packed) ?? unpackVisits(packed);
  if (unpacked.size > KEPT_UNPACKED) unpacked.clear();
  unpacked.set(packed, visits);
  return visits;
}

export function visitIn(packed: string, viewport: Viewport): Visit | undefined {
  return visitsIn(packed).find((visit) => visit.viewport === viewport);
}

/** Whether the element, if the page had it at all, was there for the engines to see. */
export function wasInSight(visit: Visit, { locator, rule, steps }: Subject): boolean {
  const unseen = steps.length > 0 ? [visit.hidden] : [visit.hidden, visit.opened];
  // A rule that decides hidden elements still cannot see into a frame that was not entered.
  return !unseen.some((set) => holds(set, locator, rule.whenHidden ? "frames" : "all"));
}

/** Whether a check, or a part of the referee, says that it examined the element or did not meet it. */
export function wasExaminedBy(tool: string, visit: Visit, subject: Subject): boolean {
  const { locator, steps, rule } = subject;
  const own = visit.runs.filter((run) => run.tool === tool);
  const isDark = subject.colourMode === "dark" && own.some(({ dark }) => dark);
  const runs = own.filter(
    ({ rules, dark = false }) => dark === isDark && (rules?.includes(rule.id) ?? true),
  );
  const cover = (some: RuleRun[]): boolean =>
    some.length > 0 && some.every(({ missed }) => !holds(missed, locator));

  // A check may take further steps to show the fault that it has found in a state.
  const states = steps.map((_, index) => stateKey(steps.slice(0, index + 1)));
  if (cover(runs.filter(({ state }) => state !== undefined && states.includes(state)))) return true;

  const atRest = runs.filter(({ state }) => state === undefined);
  if (steps.length > 0 && !subject.inPageAtRest && !showed(visit, locator)) return false;
  const wasRevealed = atRest.some(({ revealed = "" }) => has(revealed, locator));
  return cover(atRest) && (wasRevealed || wasInSight(visit, { ...subject, steps: [] }));
}

/** Whether some check or part of the referee has this very rule, and left the element undecided. */
export function wasLeftUndecided(visit: Visit, subject: Subject): boolean {
  return runsNaming(visit, subject).some(({ missed }) => holds(missed, subject.locator));
}

export function toolsThatTried(visit: Visit, subject: Subject): string[] {
  return runsNaming(visit, subject).map(({ tool }) => tool);
}

function runsNaming({ runs }: Visit, { rule, steps }: Subject): RuleRun[] {
  const wanted = steps.length > 0 ? stateKey(steps) : undefined;
  return runs.filter(({ rules, state }) => state === wanted && rules?.includes(rule.id));
}

export function showed({ shown = "" }: Visit, locator: string): boolean {
  return has(shown, locator);
}

/** The page at rest is known not to have the element, shown or hidden. */
export function lacks({ shown, opened, hidden }: Visit, locator: string): boolean {
  return shown !== undefined && ![shown, opened, hidden].some((set) => holds(set, locator));
}

function has(set: ElementSet, locator: string): boolean {
  return keysAround(locator)
    .slice(0, 1)
    .some((key) => mayHave(set, key));
}

/** The set may have the element or a frame around it. With a secret masked, a locator could be any. */
function holds(set: ElementSet, locator: string, asked: "all" | "frames" = "all"): boolean {
  const keys = keysAround(locator).slice(asked === "all" ? 0 : 1);
  return keys.some((key) => (locator.includes(MASK) ? set !== "" : mayHave(set, key)));
}
