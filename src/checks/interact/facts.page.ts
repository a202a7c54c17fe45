import { holdsPage } from "../../browser/dom/dialogs.page.ts";
import { labelsFor } from "../../browser/dom/fields.page.ts";
import { keyboardAccess } from "../../browser/dom/mouse-only.page.ts";
import { describers } from "../../browser/dom/name.page.ts";
import { lastingRefOf } from "../../browser/dom/refs.page.ts";
import { FIELD } from "../../browser/dom/roles.page.ts";
import { uniqueNameOf } from "../../browser/dom/step-name.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import type { Facts } from "./records.ts";
import { WARNS } from "./words.ts";

const STATES = ["aria-expanded", "aria-pressed", "aria-checked", "aria-selected"];

const FEWEST_KEYS = 9;

export function factsOf(control: Element): Facts {
  return {
    ref: lastingRefOf(control),
    name: uniqueNameOf(control),
    role: control.role ?? "",
    access: keyboardAccess(control),
    isNative: control.matches("button, summary, input, a[href]:not([role])"),
    hasNativeState:
      control.matches("summary, [popovertarget], [commandfor], input") ||
      control.localName.includes("-"),
    state: declaredState(control),
    input: inputOf(control),
  };
}

export function declaredState(control: Element): Facts["state"] {
  const name = STATES.find((each) => control.hasAttribute(each));
  return name ? { name, value: control.getAttribute(name) ?? "" } : undefined;
}

export function warnsOfChange(field: Element): boolean {
  return [field.parentElement, ...labelsFor(field), ...describers(field)].some(
    (each) => each && WARNS.test(renderedText(each, 400, "select")),
  );
}

/** One of many keys that each bear a character or two. */
export function isKeypadKey(control: Element): boolean {
  const isKey = (each: Element): boolean => /^.{1,2}$/u.test(renderedText(each, 5));
  const around = [...renderedLineage(control)].slice(1, 4).filter((each) => !holdsPage(each));
  return around.some((pad) => {
    const keys = [...pad.querySelectorAll(control.localName)];
    const count = keys.filter(isKey).length;
    return count >= FEWEST_KEYS && count > keys.length / 2;
  });
}

function inputOf(control: Element): Facts["input"] {
  if (control.matches("select, [type=range]")) return "select";
  if (control.matches("[type=checkbox], [type=radio]")) return "toggle";
  return control.matches(FIELD) ? "text" : undefined;
}
