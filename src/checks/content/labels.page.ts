import { leadingText, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { doubt, exposed, fail, nameOf, quoted } from "./exposed.page.ts";
import { bare, wordsFor } from "./words.page.ts";

const HEADING = "h1, h2, h3, h4, h5, h6, [role=heading]";
const FIELD =
  "select, textarea, input:not([type=hidden], [type=submit], [type=button], [type=reset], [type=image])";
const HINT = /(^|[-_ ])(hint|help|helper|form-text|helptext)($|[-_ ])/i;
const ERROR_TEXT = /error|invalid-feedback/i;
const ERROR = "[role=alert], [class*=error i], [id*=error i]";
/** These say nothing of what to enter in a field of a particular type. */
const NO_SUBJECT = /^(info|data|value|text|input|enter)$/;

export function judgeHeadings(): RawResult[] {
  const seen: Set<string>[] = [];
  return exposed(HEADING).flatMap((heading) => {
    const [name, level] = [nameOf(heading), Number(heading.ariaLevel ?? heading.localName[1]) || 2];
    seen.length = Math.min(level, 9) + 1;
    const siblings = seen[level] ?? new Set();
    seen[level] = siblings;
    // Cards and landmarks give their headings a context of their own.
    const key = heading.closest(
      "article, li, nav, aside, footer, [role=navigation], [role=tabpanel]",
    )
      ? ""
      : bare(name);
    const isRepeat = key !== "" && siblings.has(key);
    siblings.add(key);
    if (wordsFor(heading)?.placeholder.test(bare(name)))
      return fail(heading, "placeholder-heading", `${quoted(name)} is a placeholder.`);
    return isRepeat
      ? doubt(
          heading,
          "repeated-heading",
          `Another heading at its level, in the same section, also reads ${quoted(name)}.`,
        )
      : [];
  });
}

export function judgeLabels(): RawResult[] {
  const headings = exposed(HEADING);
  const seen = new Map<Element | undefined, Set<string>>();
  return exposed(FIELD).flatMap((field) => {
    const name = nameOf(field);
    const words = wordsFor(field);
    const hasType = field.matches(
      "[type=date], [type=email], [type=tel], [type=password], [type=url], [type=time]",
    );
    if (words?.placeholder.test(bare(name)) || (words && hasType && NO_SUBJECT.test(bare(name)))) {
      return fail(field, "placeholder-label", `${quoted(name)} does not say what to enter.`);
    }
    if (
      !name ||
      field.matches("[type=radio], [type=checkbox], [type=search], [aria-describedby]") ||
      !isVisible(field)
    )
      return judgeHint(field);
    const group = field.closest("fieldset, [role=group], tr, li, section, form") ?? undefined;
    const heading = headings.findLastIndex(
      (each) => each.compareDocumentPosition(field) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    const names = seen.get(group) ?? new Set();
    seen.set(group, names);
    const isRepeat = group !== undefined && names.has(`${heading} ${bare(name)}`);
    names.add(`${heading} ${bare(name)}`);
    return [
      ...(isRepeat
        ? fail(
            field,
            "repeated-label",
            `Another field in the same group is also labelled ${quoted(name)}.`,
          )
        : []),
      ...judgeHint(field),
    ];
  });
}

/** Errors that a server has put on the page, and that name no field. */
export function judgeShownErrors(): RawResult[] {
  return exposed(ERROR).flatMap((error) => {
    const text = leadingText(error, 100);
    const fields = error.closest("form")?.querySelectorAll(FIELD) ?? [];
    const standsAlone =
      error.parentElement?.querySelectorAll(FIELD).length === fields.length && !isReferredTo(error);
    const othersSay =
      error.closest("form")?.querySelector("[aria-invalid=true]") ||
      (error.closest("form")?.querySelectorAll(ERROR).length ?? 0) > 1;
    if (
      fields.length < 2 ||
      !standsAlone ||
      othersSay ||
      !wordsFor(error)?.bareError?.test(bare(text))
    )
      return [];
    return fail(error, "bare-error", `${quoted(text)} does not say which field is wrong.`);
  });
}

function judgeHint(field: Element): RawResult[] {
  const isWrong = field.ariaInvalid === "true" || /error|invalid/i.test(field.className);
  const [hint, error] = [untiedText(field, HINT), isWrong && untiedText(field, ERROR_TEXT)];
  const untied = "is neither in its label nor named by its aria-describedby.";
  return [
    ...(hint && hint !== error
      ? fail(field, "untied-hint", `The hint ${quoted(hint)} ${untied}`)
      : []),
    ...(error ? fail(field, "untied-error", `The error ${quoted(error)} ${untied}`) : []),
  ];
}

/** The words beside a field in an element that is named so, unless the field refers to them. */
function untiedText(field: Element, names: RegExp): string | undefined {
  const group = [...renderedLineage(field)]
    .slice(1, 3)
    .findLast(
      (each) => each.querySelectorAll(FIELD).length === 1 && !each.matches("form, main, body"),
    );
  const near = group
    ? [...group.querySelectorAll("[class], [id]")]
    : [field.previousElementSibling, field.nextElementSibling];
  const hint = near.find(
    (each) =>
      each &&
      names.test(`${each.getAttribute("class")} ${each.id}`) &&
      each.matches("p, span, div, small") &&
      !each.contains(field),
  );
  if (
    !hint ||
    !isVisible(hint) ||
    hint.closest("label, legend, a, button") ||
    isReferredTo(hint) ||
    field.hasAttribute("aria-description")
  )
    return undefined;
  const text = leadingText(hint, 80);
  if (
    !/\p{L}{2}/u.test(text) ||
    hint.querySelector("a, button")?.textContent.trim() === text ||
    nameOf(field).includes(text)
  )
    return undefined;
  return text;
}

function isReferredTo(element: Element): boolean {
  const ids = [element, element.parentElement, ...element.querySelectorAll("[id]")].flatMap(
    (each) => each?.id || [],
  );
  const selectors = ids.flatMap((id) =>
    ["describedby", "labelledby", "errormessage", "details"].map(
      (name) => `[aria-${name}~="${CSS.escape(id)}"]`,
    ),
  );
  return selectors.length > 0 && rootOf(element).querySelector(selectors.join()) !== null;
}
