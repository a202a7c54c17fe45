import { type Box, boxOf, inset } from "../../browser/dom/box.ts";
import { FIELD } from "../../browser/dom/roles.page.ts";
import { queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";

/** Even with no value, these show something inside their edge. */
const NEVER_BLANK = `select, [type=range], [type=color], [type=file], [type^=date], [type=time],
  [type=month], [type=week], input[readonly], :checked`;
const TOGGLES = "[type=checkbox], [type=radio]";
/** A wrapper that is taller than its field by more than this is not the field's edge. */
const WRAPPER_PADDING = 32;

/** Fields that hold no value, and that the page has styled. The browser's own look is exempt. */
export function findEmptyFields(): Element[] {
  return queryDeep(`:is(${FIELD}):not(${NEVER_BLANK})`).filter((field) => {
    const { appearance, borderTopStyle, borderTopColor } = getComputedStyle(field);
    if (!isVisible(field)) return false;
    if (field.matches(TOGGLES)) return appearance === "none";
    const isNative = borderTopStyle === "inset" || borderTopColor === "rgb(118, 118, 118)";
    return !(field as HTMLInputElement).value && !(isNative && appearance !== "none");
  });
}

/** The field's box, and those of the wrappers that may draw its edge. */
export function edgesOf(field: Element): Box[] {
  const own = field.getBoundingClientRect();
  return [...renderedLineage(field)]
    .slice(0, field.matches(TOGGLES) ? 1 : 4)
    .map((each) => boxOf(each.getBoundingClientRect()))
    .filter(({ height }) => height >= own.height - 1 && height <= own.height + WRAPPER_PADDING);
}

/** What must be in view to measure the edges. */
export function surroundingsOf(field: Element): Box {
  return inset(boxOf(field.getBoundingClientRect()), -3);
}
