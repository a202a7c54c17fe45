import { pageScript } from "../../browser/chrome/page-script.ts";
import { freezeAnimations } from "../../browser/display/rest-state.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import type { PageFrames } from "../../browser/frames/frames.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { PageTrials } from "../../model/shared-fix.ts";
import { type CssChange, declarationsIn, modeOf } from "../css-changes.ts";
import { StyleEditor } from "../style-edit.ts";
import { appearedIn, countsAgainst, mismatchOf, type Run, titlesOf } from "../verdict.ts";
import { editsFor, type Match, type Sheets } from "./sheet-edits.ts";

const script = pageScript<typeof import("./shared-fixes.page.ts")>("shared-fixes");

const MAX_TRIALS = 16;

/** A fix that was verified on another page. */
export interface OtherFix {
  id: string;
  /** Of the element that had the finding. */
  tag: string;
  /** For a colour. */
  changes: CssChange[];
  /** Where the finding had its colour from. Without it, from its own `style` attribute. */
  sheet: string | undefined;
  references: [name: string, value: string][];
  /** For new classes or a new rule: the CSS that they come to. */
  effect?: string;
}

/** What must be audited to see all that a fix can do. */
export type Scope = "colour" | "focus" | "layout";

export interface Outcome {
  harms: PageTrials["harms"];
  /** The ids of the fixes about which the trial proves nothing. */
  untried: string[];
}

interface Candidate extends OtherFix {
  matches: Match[];
}

/** Tries other pages' fixes on a page, in the state and the colour mode that it is in. */
export class PageTrial {
  private readonly page: PageFrames;
  private readonly sheets: Sheets;
  private readonly audit: (scope: Scope) => Promise<Run>;
  private readonly outcome: Outcome = { harms: [], untried: [] };
  private trials = 0;

  constructor(page: PageFrames, sheets: Sheets, audit: (scope: Scope) => Promise<Run>) {
    this.page = page;
    this.sheets = sheets;
    this.audit = audit;
  }

  async run(fixes: OtherFix[]): Promise<Outcome> {
    const candidates: Candidate[] = [];
    for (const fix of fixes) {
      await this.checkReferences(fix);
      candidates.push(...(await this.ifUsedHere(fix)));
    }
    for (const [scope, alike] of groupBy(candidates, scopeOf)) {
      const before = await this.audit(scope);
      for (const group of groupsOf(alike)) await this.settle(group, before);
    }
    return this.outcome;
  }

  private async checkReferences({ id, tag, references }: OtherFix): Promise<void> {
    for (const [name, value] of references) {
      const works = await inEachFrame(this.page.frames, (frame) =>
        frame.call(script, "hasWorkingReference", tag, name, value),
      );
      if (works.includes(true))
        this.outcome.harms.push({ id, effect: `takes away an ${name} that works there` });
    }
  }

  private async ifUsedHere(fix: OtherFix): Promise<Candidate[]> {
    if (fix.effect) {
      const selectors = declarationsIn(fix.effect).map(({ selector }) => selector);
      const uses = await inEachFrame(this.page.frames, (frame) =>
        frame.call(script, "hasAny", selectors),
      );
      return uses.includes(true) ? [{ ...fix, matches: [] }] : [];
    }
    const { colourMode } = this.page.tab;
    const changes = fix.changes.filter((change) => (modeOf(change) ?? colourMode) === colourMode);
    const [first] = changes;
    if (!first) return [];
    if (fix.sheet === undefined) {
      const uses = await inEachFrame(this.page.frames, (frame) =>
        frame.call(script, "hasOwnColour", fix.tag, first.old.property, first.old.value),
      );
      return uses.includes(true) ? [{ ...fix, changes, matches: [] }] : [];
    }
    const matches = changes.flatMap((change) => this.sheets.matchesOf(change));
    // The very sheet has the declaration, so not finding it there proves nothing.
    const isLost = matches.length === 0 && this.sheets.has(fix.sheet);
    if (isLost || changes.some((change) => this.sheets.mayHide(change)))
      this.outcome.untried.push(fix.id);
    return matches.length > 0 ? [{ ...fix, changes, matches }] : [];
  }

  /** Halves a group in which a finding appears, until the fix at fault stands alone. Says whether all were harmless. */
  private async settle(group: Candidate[], before: Run): Promise<boolean> {
    const after = ++this.trials <= MAX_TRIALS && (await this.auditWith(group));
    if (!after || before.capped || mismatchOf(before, after)) {
      this.outcome.untried.push(...group.map(({ id }) => id));
      return false;
    }
    const appeared = appearedIn(before, after).filter((each) => countsAgainst(each, "css"));
    if (appeared.length === 0) return true;
    const effect = `brings a new finding, ${titlesOf(appeared)}`;
    if (group.length === 1) return this.blame(group, effect);
    const halves = [group.slice(0, group.length / 2), group.slice(group.length / 2)] as const;
    const areHarmless = [
      await this.settle(halves[0], before),
      await this.settle(halves[1], before),
    ];
    return (
      !areHarmless.includes(false) && this.blame(halves[1], `${effect}, together with other fixes`)
    );
  }

  private blame(group: Candidate[], effect: string): false {
    for (const { id, matches } of group) {
      const sheets =
        matches.length > 0 ? distinct(matches.map(({ sheet }) => sheet.url)) : [undefined];
      for (const sheet of sheets) this.outcome.harms.push({ id, sheet, effect });
    }
    return false;
  }

  private async auditWith(group: Candidate[]): Promise<Run> {
    const { tab, frames } = this.page;
    const editor = new StyleEditor(tab);
    const inline = group
      .filter(({ sheet }) => sheet === undefined)
      .flatMap(({ tag, changes }) =>
        changes.map(({ old, value }) => ({ tag, property: old.property, old: old.value, value })),
      );
    await editor.apply(editsFor(group.flatMap(({ matches }) => matches)));
    await inEachFrame(frames, (frame) => frame.call(script, "recolour", inline));
    const css = group.flatMap(({ effect }) => effect ?? []).join("\n");
    await inEachFrame(frames, (frame) => frame.call(script, "addSheet", css));
    await inEachFrame(frames, freezeAnimations);
    const run = await this.audit(scopeOf(group[0]));
    await inEachFrame(frames, (frame) => frame.call(script, "restoreStyles"));
    await editor.undo();
    await inEachFrame(frames, freezeAnimations);
    return run;
  }
}

function scopeOf({ effect = "" }: Partial<OtherFix> = {}): Scope {
  if (effect.includes(":focus-visible")) return "focus";
  return effect.includes("min-height") ? "layout" : "colour";
}

/**
 * Rival values for one declaration are tried apart. The rest are tried all together, and also by property,
 * since a new text colour may pass only with a new background that is never written.
 */
function groupsOf(candidates: Candidate[]): Candidate[][] {
  const rivals = groupBy(candidates, ({ changes: [change], sheet, tag, effect }) => {
    if (effect) return JSON.stringify({ ...declarationsIn(effect)[0], value: 0 });
    return JSON.stringify(
      sheet === undefined ? [tag, change?.old.property, change?.old.value] : change?.old,
    );
  });
  const numbered = [...rivals.values()].flatMap((all) =>
    all.map((each, round) => ({ each, round })),
  );
  return [...groupBy(numbered, ({ round }) => round).values()].flatMap((inRound) => {
    const together = inRound.map(({ each }) => each);
    const byProperty = groupBy(
      together,
      ({ changes, effect = "" }) =>
        /^(color|background|)/.exec(
          (changes[0]?.old ?? declarationsIn(effect)[0])?.property ?? "",
        )?.[0],
    );
    return byProperty.size > 1 ? [together, ...byProperty.values()] : [together];
  });
}
