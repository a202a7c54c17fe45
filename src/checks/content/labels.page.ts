import { accessibleName, isReferredTo } from "../../browser/dom/name.page.ts";
import { refOf } from "../../browser/dom/refs.page.ts";
import { FIELD, HEADING } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { closestRendered, precedes, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { exposed, type Worded, worded } from "./worded.page.ts";

const HINT = /(^|[-_ ])(hint|help|helper|form-text|helptext)($|[-_ ])/i;
const TIES = ["aria-describedby", "aria-labelledby", "aria-errormessage", "aria-details"];
const ERROR = "[role=alert], [class*=error i], [id*=error i]";

export interface Heading extends Worded {
  level: number;
  /** A card or a landmark gives it a context of its own. */
  isInCard: boolean;
  textAfter: string;
}

export interface Field extends Worded {
  type: string;
  /** Its fieldset, row or form, and the heading before it. Null if something else tells it apart. */
  group: string | null;
  /** Texts beside it, to which it does not refer. */
  looseHint?: string;
  looseError?: string;
}

export function readHeadings(): Heading[] {
  return exposed(HEADING).map((heading) => ({
    ...worded(heading, accessibleName(heading)),
    level: Math.min(Number(heading.ariaLevel ?? heading.localName[1]) || 2, 9),
    isInCard: !!closestRendered(
      heading,
      "article, li, nav, aside, footer, [role=navigation], [role=tabpanel]",
    ),
    textAfter: heading.nextElementSibling ? renderedText(heading.nextElementSibling, 300) : "",
  }));
}

export function readFields(): Field[] {
  const headings = exposed(HEADING);
  return exposed(FIELD).map((field) => {
    const group = closestRendered(field, "fieldset, [role=group], tr, li, section, form");
    const heading = headings.findLastIndex((each) => precedes(each, field));
    const isToldApart =
      !isVisible(field) ||
      field.matches("[type=radio], [type=checkbox], [type=search], [aria-describedby]");
    const isWrong = field.ariaInvalid === "true" || /error|invalid/i.test(field.className);
    return {
      ...worded(field, accessibleName(field)),
      type: field.getAttribute("type") ?? "",
      group: group && !isToldApart ? `${refOf(group)} ${heading}` : null,
      looseHint: looseText(field, HINT),
      looseError: isWrong ? looseText(field, /error|invalid-feedback/i) : undefined,
    };
  });
}

/** An error that a server has put on a form of several fields, with nothing to show which is wrong. */
export function readErrors(): Worded[] {
  return exposed(`form :is(${ERROR})`).flatMap((error) => {
    const count = (around: Element | null, selector: string): number =>
      around?.querySelectorAll(selector).length ?? 0;
    const form = error.closest("form");
    const standsAlone =
      count(error.parentElement, FIELD) === count(form, FIELD) && !isReadWithField(error);
    const isOnlySign = count(form, `${ERROR}, [aria-invalid=true]`) === 1;
    return count(form, FIELD) > 1 && standsAlone && isOnlySign
      ? worded(error, renderedText(error, 100))
      : [];
  });
}

/** The words beside a field in an element whose class or id matches, unless the field refers to them. */
function looseText(field: Element, names: RegExp): string | undefined {
  const group = [...renderedLineage(field)]
    .slice(1, 3)
    .findLast(
      (each) => each.querySelectorAll(FIELD).length === 1 && !each.matches("form, main, body"),
    );
  const near = group
    ? [...group.querySelectorAll("[class], [id]")]
    : [field.previousElementSibling, field.nextElementSibling];
  const note = near
    .filter((each) =>
      each?.matches(":is(p, span, div, small):not(:is(label, legend, a, button) *)"),
    )
    .find((each) => each && names.test(`${each.className} ${each.id}`) && !each.contains(field));
  if (!note || !isVisible(note) || isReadWithField(note) || field.ariaDescription) return undefined;
  const text = renderedText(note, 80, "a, button");
  return /\p{L}{2}/u.test(text) && !accessibleName(field).includes(text) ? text : undefined;
}

function isReadWithField(note: Element): boolean {
  const parts = [note, note.parentElement ?? note, ...note.querySelectorAll("[id]")];
  return parts.some((part) => isReferredTo(part, TIES));
}
