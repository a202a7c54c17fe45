import { nameInSteps } from "../../browser/dom/component.page.ts";
import { leadingText, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";
import { isInside, LIVE, newTexts, type Snapshot } from "./snapshot.page.ts";

const FIELD =
  "select, textarea, input:not([type=hidden], [type=submit], [type=button], [type=reset], [type=image])";
const HAS_FORMAT =
  "[type=email], [type=url], [type=tel], [pattern], [name*=mail i], [autocomplete=email]";
const SAYS_NOTHING =
  /^\W*(error|invalid|wrong|incorrect|not valid|invalid (input|value|entry|data|format)|there (was|is) an error|something went wrong)\W*$/i;
const ERROR_WORDS =
  /error|invalid|required|must|enter|select|choose|missing|please|fehler|erreur|obligatoire|obligatorio|pflicht|verplicht/i;

type Field = HTMLInputElement;

/** Each field's look, and the attributes in which an error could be put into words. */
export type FieldLooks = Map<Field, { paint: string; words: string }>;

export function submitButtonOf(form: Element): Element | undefined {
  const buttons = [
    ...form.querySelectorAll(
      "button:not([type=button], [type=reset]), [type=submit], [type=image]",
    ),
  ];
  return buttons.find((button) => isVisible(button) && !button.matches(":disabled"));
}

/** None for a search form, which is not wrong when it is empty. */
export function fieldsOf(form: Element): Field[] {
  const fields = [...form.querySelectorAll<Field>(FIELD)].filter(
    (each) => each.checkVisibility() && !each.matches(":disabled, [readonly]"),
  );
  const isSearch =
    fields.length === 1 &&
    (form.closest("search, [role=search]") ||
      fields[0]?.matches("[type=search], [name=q], [name=s]"));
  return isSearch ? [] : fields;
}

export function fieldsWithFormat(form: Element): Field[] {
  return fieldsOf(form).filter((field) => field.matches(HAS_FORMAT));
}

/** Call it while no field has focus, since focus changes a field's look too. */
export function looksOf(form: Element): FieldLooks {
  return new Map(
    fieldsOf(form).map((field) => {
      const paint = [field, field.labels?.[0] ?? field].map((each) => {
        const { borderColor, backgroundColor, color, boxShadow, outlineColor } =
          getComputedStyle(each);
        return [borderColor, backgroundColor, color, boxShadow, outlineColor];
      });
      const generated = [field.labels?.[0], field.parentElement].flatMap((each) =>
        each
          ? ["::before", "::after"].map((pseudo) =>
              getComputedStyle(each, pseudo).content.replace(/none|\P{L}/gu, ""),
            )
          : [],
      );
      return [
        field,
        { paint: paint.join(), words: [field.placeholder, field.title, generated].join() },
      ];
    }),
  );
}

export interface Submission {
  before: Snapshot;
  after: Snapshot;
  looksBefore: FieldLooks;
  looksAfter: FieldLooks;
  wasWrong: boolean;
}

/** What is wrong with the way in which a form showed its errors. */
export function judgeErrors({
  before,
  after,
  looksBefore,
  looksAfter,
  wasWrong,
}: Submission): RawResult[] {
  const fields = [...looksAfter.keys()];
  const changed = (field: Field, what: "paint" | "words"): boolean =>
    looksBefore.has(field) && looksBefore.get(field)?.[what] !== looksAfter.get(field)?.[what];
  const marked = fields.filter(
    (field) =>
      field.ariaInvalid === "true" ||
      (changed(field, "paint") && (!field.value || !field.validity.valid || wasWrong)),
  );
  const messages = newTexts(before, after).filter((each) => !each.closest("button, option"));
  const fail = (
    on: Element | undefined,
    rule: string,
    message: string,
    outcome: RawResult["outcome"] = "failed",
  ): RawResult[] => resultOn(on, { rule, outcome, message });
  if (messages.length === 0) {
    // Errors from an earlier attempt may still show.
    const hasText = (field: Field): boolean =>
      changed(field, "words") ||
      describers(field).some((each) => after.shown.has(each) && ERROR_WORDS.test(each.textContent));
    const silent = marked.filter((field) => changed(field, "paint") && !hasText(field));
    return silent.flatMap((field) =>
      fail(field, "error-without-text", "Only its colours change, and no text says what is wrong."),
    );
  }
  const owners = new Map(messages.map((message) => [message, ownerOf(message, fields)]));
  const errors = messages.filter(
    (each) => marked.length > 0 || ERROR_WORDS.test(`${each.textContent} ${each.className}`),
  );
  const isAnnounced =
    after.live !== before.live ||
    errors.some((each) => each.closest(LIVE)) ||
    after.focus !== before.focus;
  const results = errors.flatMap((message) => {
    const [field, text] = [owners.get(message), leadingText(message, 80)];
    const isBare =
      SAYS_NOTHING.test(text) &&
      errors.every(
        (other) => SAYS_NOTHING.test(leadingText(other, 80)) || owners.get(other) !== field,
      );
    if (!field)
      return isBare && fields.length > 1 && errors.length === 1
        ? fail(message, "error-without-text", `“${text}” does not say which field is wrong.`)
        : [];
    return [
      ...(isTied(message, field)
        ? []
        : fail(
            field,
            "error-not-tied",
            `The error “${text}” appears beside ${nameInSteps(field)}, but is neither in its label nor named by its aria-describedby.`,
          )),
      ...(isBare && wasWrong
        ? fail(
            field,
            "error-without-advice",
            `“${text}” does not say how to put it right.`,
            "cantTell",
          )
        : []),
    ];
  });
  const unannounced = isAnnounced
    ? []
    : fail(
        errors[0],
        "silent-message",
        "The errors appear outside any live region, and focus does not move to them.",
      );
  return [...results, ...unannounced];
}

/** The field that a message stands beside: the only one, or the only group, in some ancestor of both. */
function ownerOf(message: Element, fields: Field[]): Field | undefined {
  for (const group of [...renderedLineage(message)].slice(1, 4)) {
    const inside = fields.filter((field) => group.contains(field));
    if (group.matches("form") || new Set(inside.map((each) => each.name || each)).size > 1) break;
    if (inside[0]) return inside[0];
  }
  return fields.find((field) => field.nextElementSibling === message);
}

function isTied(message: Element, field: Field): boolean {
  const groups = [...renderedLineage(field)].filter(
    (each) => each === field || each.matches("fieldset, [role=group], [role=radiogroup]"),
  );
  const legends = groups.flatMap((group) => group.querySelector(":scope > legend") ?? []);
  const ties = [...(field.labels ?? []), ...legends, ...groups.flatMap(describers)];
  return isInside(message, ties) || ties.some((tie) => message.contains(tie));
}

export function describers(element: Element): Element[] {
  const ids = ["aria-describedby", "aria-errormessage", "aria-labelledby"].flatMap(
    (name) => element.getAttribute(name)?.split(/\s+/) ?? [],
  );
  return ids.flatMap((id) => rootOf(element).getElementById(id) ?? []);
}
