import { elementOf, type Ref, refOf } from "../browser/dom/refs.page.ts";
import type { FixableRule, RestyledRule } from "./fixable.ts";
import { enlarge, type RuleContext, showFocus, underline } from "./proposals/added-rule.page.ts";
import {
  fixAttributeNames,
  fixAttributeValues,
  fixRole,
  fixUnsupportedAttributes,
} from "./proposals/aria.page.ts";
import type { Change, Wording } from "./proposals/change.page.ts";
import { changeClasses } from "./proposals/classes.page.ts";
import { type ContrastGoal, fixContrast } from "./proposals/contrast.page.ts";
import { type AppliedEdit, applyEdit } from "./proposals/editing.page.ts";
import { hideIcon } from "./proposals/icon.page.ts";
import { interfere, involvedIn } from "./proposals/independence.page.ts";
import { fixLabel } from "./proposals/label.page.ts";
import { fixLang, type PageLanguage } from "./proposals/lang.page.ts";
import { giveText, type Subject, subjectOf } from "./proposals/subject.page.ts";
import { addTabStop, fixTabindex } from "./proposals/tabindex.page.ts";
import { fixViewport } from "./proposals/zoom.page.ts";
import type { ClassChange } from "./utilities/class-change.ts";

export { languageHints } from "./proposals/lang.page.ts";

export interface FixContext extends ContrastGoal {
  language: PageLanguage | null;
}

/** A change that waits in the page, as Node knows it. */
export interface Proposal {
  id: number;
  wording: Wording;
  reach: Change["reach"];
  involves: Ref[];
  /** Earlier proposals in this frame that it must be tried apart from. */
  clashesWith: number[];
}

const REMEDIES: Record<FixableRule, (on: Element, given: FixContext) => Change | undefined> = {
  "color-contrast": fixContrast,
  "color-contrast-enhanced": fixContrast,
  label: fixLabel,
  "select-name": fixLabel,
  "html-has-lang": (root, { language }) => fixLang(root, language),
  "html-lang-valid": (root, { language }) => fixLang(root, language),
  "meta-viewport": fixViewport,
  "meta-viewport-large": fixViewport,
  "aria-valid-attr": fixAttributeNames,
  "aria-valid-attr-value": fixAttributeValues,
  "aria-allowed-attr": fixUnsupportedAttributes,
  "aria-roles": fixRole,
  tabindex: fixTabindex,
  "scrollable-region-focusable": addTabStop,
  "svg-img-alt": hideIcon,
};

const NEW_RULES: Record<RestyledRule, (on: Element, given: RuleContext) => Change | undefined> = {
  "link-in-text-block": underline,
  "focus-visible": showFocus,
  "focus-contrast": showFocus,
  "focus-colour-only": showFocus,
  "target-size": enlarge,
};

const changes: Change[] = [];
const applied: (AppliedEdit & { id: number })[] = [];

export function propose(ref: Ref, rule: FixableRule, given: FixContext): Proposal | undefined {
  return register(REMEDIES[rule](elementOf(ref), given));
}

export function proposeRule(
  ref: Ref,
  rule: RestyledRule,
  given: RuleContext,
): Proposal | undefined {
  return register(NEW_RULES[rule](elementOf(ref), given));
}

export function proposeClasses(ref: Ref, change: ClassChange): Proposal | undefined {
  return register(changeClasses(elementOf(ref), change));
}

export function hasTheme(selector: string): boolean {
  return document.querySelector(`:is(html, body)${selector}`) !== null;
}

export function describeSubject(ref: Ref): Subject | undefined {
  return subjectOf(elementOf(ref));
}

export function proposeText(ref: Ref, text: string): Proposal | undefined {
  return register(giveText(elementOf(ref), text));
}

/** Returns each element that was added, with the one whose text it took over. */
export function apply(ids: number[]): [added: Ref, parent: Ref][] {
  return ids.flatMap((id) =>
    (changes[id]?.edits ?? []).flatMap((edit): [Ref, Ref][] => {
      const done = applyEdit(edit);
      applied.push({ ...done, id });
      return done.added ? [[refOf(done.added), refOf(edit.element)]] : [];
    }),
  );
}

/** Undoes all that was applied. Returns the proposals that the page had not left in place. */
export function rollBack(): number[] {
  const lost = applied.filter(({ holds }) => !holds()).map(({ id }) => id);
  while (applied.length > 0) applied.pop()?.undo();
  return lost;
}

/** Two findings that one edit settles get the same proposal. */
function register(change: Change | undefined): Proposal | undefined {
  if (!change) return undefined;
  const { edits, reach, ...wording } = change;
  const isSame = (each: Change): boolean =>
    change.effect
      ? each.effect === change.effect && each.summary === change.summary
      : each.after === change.after && each.edits[0]?.element === edits[0]?.element;
  const known = changes.findIndex(isSame);
  const id = known < 0 ? changes.push(change) - 1 : known;
  const clashesWith = changes.flatMap((each, other) =>
    other < id && interfere(each, change) ? other : [],
  );
  return { id, wording, reach, involves: involvedIn(change).map(refOf), clashesWith };
}
