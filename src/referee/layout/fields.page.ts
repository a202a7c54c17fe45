import { BUTTON, FIELD, isDisabled } from "../../browser/dom/roles.page.ts";
import { visibleText } from "../../browser/dom/text.page.ts";
import {
  closestRendered,
  queryRendered,
  renderedLineage,
} from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import type { UnlabelledField } from "../../rules/rulings/forms.ts";

const NEAR = 48;
const SUBMITS = "button:not([type=button], [type=reset]), input:is([type=submit], [type=image])";

export function describeUnlabelledField(field: Element): UnlabelledField {
  const isAloneIn = (group: Element): boolean =>
    queryRendered(group, FIELD).every((each) => each === field || !isVisible(each));
  const group = [...renderedLineage(field)].slice(1, 4).findLast(isAloneIn);
  const near = (selector: string): Element[] =>
    group ? queryRendered(group, selector).filter(isVisible) : [];
  const form = closestRendered(field, "form");
  const [label] = near("label").filter((each) => !(each as HTMLLabelElement).control);
  return {
    type: field instanceof HTMLInputElement ? field.type : "",
    isDisabled: isDisabled(field),
    isSearch: !!closestRendered(field, "[type=search], [role=searchbox], search, [role=search]"),
    form: formOf(field),
    isAloneInForm: !form || isAloneIn(form),
    labelBeside: label ? visibleText(label, 100) : "",
    buttonsBeside: near(BUTTON)
      .filter((button) => isBeside(button, field))
      .map((button) => ({ submits: button.matches(SUBMITS) })),
  };
}

export function formOf(field: Element): string {
  const form = closestRendered(field, "form");
  return form ? String([...document.forms].indexOf(form as HTMLFormElement)) : "";
}

function isBeside(button: Element, field: Element): boolean {
  const [own, other] = [field.getBoundingClientRect(), button.getBoundingClientRect()];
  const gap = Math.max(other.left - own.right, own.left - other.right);
  return other.top < own.bottom && other.bottom > own.top && gap < NEAR;
}
