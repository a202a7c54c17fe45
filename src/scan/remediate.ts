import { Deadline } from "../browser/deadline.ts";
import { showIn, tryDarkMode } from "../browser/display/colour-mode.ts";
import { returnToRest } from "../browser/display/rest-state.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { CheckedPage } from "../checks/check.ts";
import { acrossColourModes } from "../fixes/combine.ts";
import type { Drafter } from "../fixes/drafts/drafter.ts";
import { type Findings, findingsOf, keyOf, type LiveFinding } from "../fixes/findings.ts";
import {
  isAboutFocus,
  isDraftable,
  isFixable,
  isRecoloured,
  isRestyled,
} from "../fixes/fixable.ts";
import { pageLanguage } from "../fixes/page-language.ts";
import { suggestStyles } from "../fixes/style-fixes.ts";
import { type Suggestion, suggestByModel, suggestByRule } from "../fixes/suggest.ts";
import { fromTopPatterns } from "../fixes/top-patterns.ts";
import type { Verdict } from "../fixes/verdict.ts";
import { verify } from "../fixes/verify.ts";
import { debugError, logged } from "../model/debug-log.ts";
import type { Fix, ImageReview } from "../model/evidence.ts";
import { distinct, groupBy } from "../model/group.ts";
import { COLOUR_MODES, type ColourMode } from "../model/vocabulary.ts";
import { StyleInspector } from "../referee/declarations/style-inspector.ts";
import type { LiveResult } from "./live-results.ts";
import { type KeyboardUse, type ReauditTools, reaudit } from "./reaudit.ts";

/** Going back to light mode has time of its own, since the screenshots depend on it. */
const TIDYING_MS = 5000;
const CUT_SHORT = "Some fixes are missing: time ran out, or the page stopped answering.";

interface PlacedFix {
  locator: string;
  ruleId: string;
  fix: Fix;
}

export interface Remediation {
  fixes: PlacedFix[];
  /** A model's drafts for the alt-text review table. */
  reviews: { locator: string; review: ImageReview }[];
  /** Why some fixes are missing. */
  notes: string[];
}

type Tools = ReauditTools & { drafter: Drafter | undefined };

/** A finding, as each mode that it needs a fix in has it. */
type Wanted = Partial<Record<ColourMode, LiveFinding>>;
type Tried = Suggestion & { verdict: Verdict };

/** Proposes fixes for the page's top patterns, and tries them on it. Never throws. */
export async function remediate(
  page: Omit<CheckedPage, "deadline">,
  results: LiveResult[],
  tools: Tools,
  deadline: Deadline,
): Promise<Remediation> {
  const wanted = wantedFixes(results, tools.drafter !== undefined);
  const modes = COLOUR_MODES.filter((mode) => wanted.some((each) => each[mode]));
  const tried: Tried[] = [];
  const notes: string[] = [];
  try {
    for (const [index, mode] of modes.entries()) {
      const findings = wanted.flatMap((each) => each[mode] ?? []);
      const budget = deadline.share(index < modes.length - 1 ? 0.7 : 1);
      const work = async (inspector: StyleInspector): Promise<void> => {
        const made = await suggest(page, findings, mode, { ...tools, inspector }, budget);
        notes.push(...made.notes);
        tried.push(...(await tryAll(made.suggestions, page, tools, budget)));
      };
      await StyleInspector.use(page.tab, work, budget);
    }
  } catch (error) {
    debugError("trying fixes failed", error);
    notes.push(CUT_SHORT);
  }
  await page.tab
    .within(new Deadline(TIDYING_MS), () => showIn("light", page.frames))
    .catch(logged("the page did not go back to light mode"));

  return {
    fixes: wanted.flatMap((each) => fixFor(Object.values(each), tried)),
    reviews: tried.flatMap(({ finding, review, verdict }) =>
      review && !("refused" in verdict) ? { locator: finding.description.locator, review } : [],
    ),
    notes,
  };
}

/** The keyboard check is slow, so only the fixes that bear on it wait for it. */
async function tryAll(
  suggestions: Suggestion[],
  page: Omit<CheckedPage, "deadline">,
  tools: Tools,
  deadline: Deadline,
): Promise<Tried[]> {
  const batches = groupBy(suggestions, ({ finding: { rule } }): KeyboardUse => {
    if (isAboutFocus(rule.id)) return "alone";
    return rule.id === "scrollable-region-focusable" ? "too" : "never";
  });
  const tried: Tried[] = [];
  for (const keyboard of ["never", "alone", "too"] as const) {
    const batch = batches.get(keyboard) ?? [];
    const reporters = distinct(batch.flatMap(({ finding }) => finding.tools));
    tried.push(
      ...(await verify(
        batch,
        reaudit(page, { ...tools, keyboard }, reporters, deadline),
        deadline,
      )),
    );
  }
  return tried;
}

function wantedFixes(results: LiveResult[], hasModel: boolean): Wanted[] {
  const inMode = (mode: ColourMode): Findings =>
    findingsOf(results.filter(({ colourMode }) => colourMode === mode));
  const [light, dark] = [inMode("light"), inMode("dark")];
  const all = [...findingsOf(results).values()];
  const fixable = all.filter(({ rule, failed }) => failed && isFixable(rule.id));
  const draftable = all.filter(({ rule }) => hasModel && isDraftable(rule.id));
  const top = new Set([...fromTopPatterns(fixable), ...fromTopPatterns(draftable)]);
  // One trial of a declaration serves any number of findings, so none of those is left out.
  const styled = all.filter(
    ({ rule, failed, contrast }) =>
      failed && (isRestyled(rule.id) || (contrast && isRecoloured(rule.id))),
  );
  return distinct([...top, ...styled]).map((finding) => {
    const [inLight, inDark] = [light, dark]
      .map((findings) => findings.get(keyOf(finding)))
      .map((each) => (each?.failed === finding.failed ? each : undefined));
    // Only a colour differs between the modes, so one trial does for any other fix.
    const needsDark = inDark && (isRecoloured(finding.rule.id) || !inLight);
    return { ...(inLight && { light: inLight }), ...(needsDark && { dark: inDark }) };
  });
}

/** Leaves the page in the mode. */
async function suggest(
  { tab, top, frames }: PageFrames,
  findings: LiveFinding[],
  mode: ColourMode,
  { drafter, level, inspector }: Tools & { inspector: StyleInspector },
  deadline: Deadline,
): Promise<{ suggestions: Suggestion[]; notes: string[] }> {
  const byRule = await tab.within(deadline, async () => {
    await returnToRest(top);
    const hasColour = findings.some(({ rule }) => isRecoloured(rule.id));
    const hasModes = mode === "dark" || (hasColour && (await tryDarkMode(frames)) !== "nothing");
    await showIn(mode, frames);
    const needsLanguage = findings.some(({ rule }) => rule.wcag[0]?.sc === "3.1.1");
    const onlyIn = hasModes ? mode : null;
    const failed = findings.filter((each) => each.failed);
    const styles = await suggestStyles(failed, { onlyIn, inspector, deadline });
    const rest = fromTopPatterns(styles.unserved.filter((each) => isFixable(each.rule.id)));
    const language = needsLanguage ? await pageLanguage(top) : null;
    return [...styles.suggestions, ...(await suggestByRule(rest, { level, onlyIn, language }))];
  });
  if (!drafter) return { suggestions: byRule, notes: [] };
  const served = new Set(byRule.map(({ finding }) => finding));
  const draftable = findings.filter((each) => isDraftable(each.rule.id) && !served.has(each));
  const { suggestions, notes } = await suggestByModel(draftable, drafter, deadline.share(0.5));
  return { suggestions: [...byRule, ...suggestions], notes };
}

function fixFor(findings: LiveFinding[], tried: Tried[]): PlacedFix[] {
  const fixes = tried.filter(({ finding }) => findings.includes(finding)).map(toFix);
  const fix = acrossColourModes(fixes, findings.length);
  const [finding] = findings;
  return fix && finding
    ? [{ locator: finding.description.locator, ruleId: finding.rule.id, fix }]
    : [];
}

function toFix({ proposal, author, verdict }: Tried): Fix {
  const { verified } = verdict;
  const note = [verified && proposal.wording.note, verdict.note].filter(Boolean).join(" ");
  return { ...proposal.wording, author, verified, ...(note && { note }) };
}
