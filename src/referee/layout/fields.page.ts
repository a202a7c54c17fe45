import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";

const FIELD =
  "input:not([type=hidden], [type=submit], [type=button], [type=image]), textarea, select";
const BUTTON = "button, input:is([type=submit], [type=button], [type=image])";
const NEAR = 48;

/** WCAG lets the button beside a lone field label it, as in a search form. */
export function isLabelledByButton(field: Element): string | undefined {
  const own = field.getBoundingClientRect();
  const isBeside = (button: Element): boolean => {
    const { left, right, top, bottom } = button.getBoundingClientRect();
    const gap = Math.max(left - own.right, own.left - right);
    return isVisible(button) && top < own.bottom && bottom > own.top && gap < NEAR;
  };
  const isLabelled = [...renderedLineage(field)]
    .slice(1, 4)
    .filter((group) => group.querySelectorAll(FIELD).length === 1)
    .some((group) => [...group.querySelectorAll(BUTTON)].some(isBeside));
  return isLabelled ? "The button beside it shows what it is for." : undefined;
}

export function isUsername(field: Element): string | undefined {
  const isAllowed =
    field.matches("input[type=email i]") &&
    /^username( webauthn)?$/i.test(field.getAttribute("autocomplete")?.trim() ?? "");
  return isAllowed ? "HTML allows an email field to hold a user name." : undefined;
}

export function takesFocusItself(region: Element): string | undefined {
  const isField = region.matches(":is(select, textarea, input):not([tabindex^='-'])");
  return isField ? "It is a form field, which the keyboard reaches and scrolls." : undefined;
}
