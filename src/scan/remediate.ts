import { showIn, tryDarkMode } from "../browser/colour-mode.ts";
import { Deadline } from "../browser/deadline.ts";
import { returnToRest } from "../browser/view.ts";
import { acrossColourModes } from "../fixes/combine.ts";
import type { Drafter } from "../fixes/drafts/drafter.ts";
import { type Findings, findingsOf, keyOf, type LiveFinding } from "../fixes/findings.ts";
import { isDraftable, isFixable } from "../fixes/fixable.ts";
import { pageLanguage } from "../fixes/page-language.ts";
import { type Suggestion, suggestByModel, suggestByRule } from "../fixes/suggest.ts";
import { fromTopPatterns } from "../fixes/top-patterns.ts";
import type { Verdict } from "../fixes/verdict.ts";
import { verify } from "../fixes/verify.ts";
import type { Fix } from "../model/evidence.ts";
import { COLOUR_MODES, type ColourMode } from "../model/vocabulary.ts";
import { secondLook } from "./second-look.ts";
import type { View } from "./view.ts";

/** Going back to light mode has time of its own, since the screenshots depend on it. */
const TIDYING_MS = 5000;
const CUT_SHORT = "Some fixes are missing: time ran out, or the page stopped answering.";

export interface Remedy {
  locator: string;
  ruleId: string;
  fix: Fix;
}

/** A finding, as each mode that it needs a fix in has it. */
type Wanted = Partial<Record<ColourMode, LiveFinding>>;
type Tried = Suggestion & { verdict: Verdict };

/** Proposes fixes for the page's top patterns, and tries them on it. Never throws. */
export async function remediate(
  view: View,
  drafter: Drafter | undefined,
  deadline: Deadline,
): Promise<Remedy[]> {
  const { tab, frames, record } = view;
  const wanted = wantedFixes(view, drafter !== undefined);
  const modes = COLOUR_MODES.filter((mode) => wanted.some((each) => each[mode]));
  const tried: Tried[] = [];
  try {
    for (const [index, mode] of modes.entries()) {
      const findings = wanted.flatMap((each) => each[mode] ?? []);
      const budget = deadline.share(index < modes.length - 1 ? 0.7 : 1);
      const suggestions = await suggest(view, findings, mode, drafter, budget);
      const reporters = suggestions.flatMap(({ finding }) => finding.tools);
      tried.push(...(await verify(suggestions, secondLook(view, reporters, budget), budget)));
    }
  } catch {
    record.addCoverage({ notes: [CUT_SHORT] });
  }
  await tab.within(new Deadline(TIDYING_MS), () => showIn("light", frames)).catch(() => undefined);

  for (const { finding, review, verdict } of tried) {
    if (review && !("refused" in verdict)) record.reviewImage(finding.description.locator, review);
  }
  return wanted.flatMap((each) => remedyFor(Object.values(each), tried));
}

function wantedFixes({ seen }: View, hasModel: boolean): Wanted[] {
  const inMode = (mode: ColourMode): Findings =>
    findingsOf(seen.filter(({ colourMode }) => colourMode === mode));
  const [light, dark] = [inMode("light"), inMode("dark")];
  const all = [...findingsOf(seen).values()];
  const fixable = all.filter(({ rule, failed }) => failed && isFixable(rule.id));
  const draftable = all.filter(({ rule }) => hasModel && isDraftable(rule.id));
  return [...fromTopPatterns(fixable), ...fromTopPatterns(draftable)].map((finding) => {
    const [inLight, inDark] = [light, dark]
      .map((findings) => findings.get(keyOf(finding)))
      .map((each) => (each?.failed === finding.failed ? each : undefined));
    // Markup is the same in both modes, so one trial does for it.
    const needsDark = inDark && (finding.rule.colour || !inLight);
    return { ...(inLight && { light: inLight }), ...(needsDark && { dark: inDark }) };
  });
}

/** Leaves the page in the mode. */
async function suggest(
  { tab, top, frames, record, session }: View,
  findings: LiveFinding[],
  mode: ColourMode,
  drafter: Drafter | undefined,
  deadline: Deadline,
): Promise<Suggestion[]> {
  const byRule = await tab.within(deadline, async () => {
    await returnToRest(top);
    const hasColour = findings.some(({ rule }) => rule.colour);
    const hasModes = mode === "dark" || (hasColour && (await tryDarkMode(frames)) !== "nothing");
    await showIn(mode, frames);
    const needsLanguage = findings.some(({ rule }) => rule.wcag[0]?.sc === "3.1.1");
    return suggestByRule(findings, {
      level: session.request.level,
      onlyIn: hasModes ? mode : null,
      language: needsLanguage ? await pageLanguage(top) : null,
    });
  });
  if (!drafter) return byRule;
  const draftable = findings.filter(({ rule }) => isDraftable(rule.id));
  const { suggestions, notes } = await suggestByModel(draftable, drafter, deadline.share(0.5));
  record.addCoverage({ notes });
  return [...byRule, ...suggestions];
}

function remedyFor(findings: LiveFinding[], tried: Tried[]): Remedy[] {
  const fixes = tried.filter(({ finding }) => findings.includes(finding)).map(toFix);
  const fix = acrossColourModes(fixes, findings.length);
  const [finding] = findings;
  return fix && finding
    ? [{ locator: finding.description.locator, ruleId: finding.rule.id, fix }]
    : [];
}

function toFix({ proposal, author, verdict }: Tried): Fix {
  const why = verdict.verified ? {} : { note: verdict.note };
  return { ...proposal.wording, author, verified: verdict.verified, ...why };
}
