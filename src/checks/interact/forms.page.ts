import { fieldBeside, formOf, isTied, legendsOf } from "../../browser/dom/fields.page.ts";
import { accessibleName, describers } from "../../browser/dom/name.page.ts";
import { lastingRefOf } from "../../browser/dom/refs.page.ts";
import { BUTTON, FIELD, isDisabled } from "../../browser/dom/roles.page.ts";
import { shortNameOf } from "../../browser/dom/step-name.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { closestRendered, queryRendered } from "../../browser/dom/traversal.page.ts";
import { isRendered, isVisible } from "../../browser/dom/visible.page.ts";
import { newTexts, type Snapshot, snapshot } from "../../browser/input/snapshot.page.ts";
import type { Field, FormMessage, Records } from "./records.ts";
import { ERROR_WORDS } from "./words.ts";

const SUBMITS = "button:not([type=button], [type=reset]), [type=submit], [type=image]";
const HAS_FORMAT =
  "[type=email], [type=url], [type=tel], [pattern], [name*=mail i], [autocomplete=email]";

type Input = HTMLInputElement;
export type Errors = Pick<Records["submission"], "form" | "fields" | "messages">;

/** Each field's colours, and the places in which an error could be put into words without new text. */
export type Looks = Map<Input, { paint: string; words: string }>;

/** Whether it is the first button that sends a form in which something can be wrong. */
export function sendsItsForm(control: Element): boolean {
  const form = control.matches(SUBMITS) && formOf(control);
  if (!form || fieldsOf(form).length === 0) return false;
  return (
    control === queryRendered(form, SUBMITS).find((each) => isVisible(each) && !isDisabled(each))
  );
}

export function fieldWithFormat(form: Element): Element | undefined {
  return fieldsOf(form).find((field) => field.matches(HAS_FORMAT));
}

/** Call it while no field has focus, since focus changes a field's look too. */
export function looksOf(form: Element): Looks {
  return new Map(
    fieldsOf(form).map((field) => {
      const label = field.labels?.[0] ?? field;
      const paint = [field, label].map((each) => {
        const { borderColor, backgroundColor, color, boxShadow, outlineColor } =
          getComputedStyle(each);
        return [borderColor, backgroundColor, color, boxShadow, outlineColor];
      });
      const generated = [label, field.parentElement ?? field].flatMap((each) =>
        ["::before", "::after"].map((pseudo) =>
          getComputedStyle(each, pseudo).content.replace(/none|\P{L}/gu, ""),
        ),
      );
      return [
        field,
        { paint: paint.join(), words: [field.placeholder, field.title, generated].join() },
      ];
    }),
  );
}

/** What a form shows now that it did not before it was sent. */
export function errorsOf(
  form: Element,
  before: Snapshot,
  earlier: Looks,
  wasEmpty: boolean,
): Errors {
  const [after, looks] = [snapshot(), looksOf(form)];
  const inputs = [...looks.keys()];
  const changed = (field: Input, what: "paint" | "words"): boolean =>
    earlier.has(field) && earlier.get(field)?.[what] !== looks.get(field)?.[what];
  const isError = (text: Element): boolean =>
    ERROR_WORDS.test(`${text.textContent} ${text.getAttribute("class")}`);
  // A form may also paint the fields that are right. Its markup tells which, if it has any rules.
  const mayBeWrong = (field: Input): boolean => {
    if (inputs.some(({ validity }) => !validity.valid)) return !field.validity.valid;
    return wasEmpty ? !field.value : field === fieldWithFormat(form);
  };
  const fields = inputs.map(
    (field): Field => ({
      ref: lastingRefOf(field),
      name: shortNameOf(field),
      label: [field, ...legendsOf(field)]
        .map((each) => accessibleName(each) || renderedText(each, 80))
        .join(" "),
      isMarkedInvalid: field.ariaInvalid === "true",
      isRepainted: changed(field, "paint") && mayBeWrong(field),
      hasErrorText:
        changed(field, "words") ||
        describers(field).some((each) => after.shown.has(each) && isError(each)),
    }),
  );
  const texts = newTexts(before, after).filter(
    (each) => !closestRendered(each, `${BUTTON}, option`),
  );
  const messages = texts.map((message): FormMessage => {
    const field = fieldBeside(message, inputs);
    return {
      ref: lastingRefOf(message),
      text: renderedText(message, 120),
      readsAsError: isError(message),
      beside: field && { field: lastingRefOf(field), isTied: isTied(message, field) },
    };
  });
  return { form: lastingRefOf(form), fields, messages };
}

export function tryPasting(field: Input): Pick<Records["paste"], "isSignIn" | "isRefused"> {
  const [before, clipboardData] = [field.value, new DataTransfer()];
  clipboardData.setData("text/plain", "pasted");
  const options = { clipboardData, bubbles: true, cancelable: true, composed: true };
  // A script may cancel the event only to put the text in by itself.
  const isRefused =
    !field.dispatchEvent(new ClipboardEvent("paste", options)) && field.value === before;
  const passwords = queryRendered(formOf(field) ?? document.body, "[type=password]").filter(
    isRendered,
  );
  return { isRefused, isSignIn: passwords.length === 1 && field.autocomplete !== "new-password" };
}

/** None for a search form, which is not wrong when it is empty. */
function fieldsOf(form: Element): Input[] {
  const fields = queryRendered(form, FIELD).filter(
    (each) => isRendered(each) && !each.matches(":disabled, [readonly]"),
  );
  const isSearch =
    closestRendered(form, "search, [role=search]") ||
    fields[0]?.matches("[type=search], [name=q], [name=s]");
  return fields.length === 1 && isSearch ? [] : (fields as Input[]);
}
