import { renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { withClasses } from "../../model/utility-class.ts";
import { ruleText } from "../selectors.ts";
import type { ClassChange } from "../utilities/class-change.ts";
import type { Change, Edit } from "./change.page.ts";
import { openingTag } from "./markup.page.ts";

const NAVIGATION = "nav, [role=navigation], [role=menu], [role=menubar], [role=tablist]";

/** It is tried on every element with the same tag and classes, since one place may write them all. */
export function changeClasses(element: Element, change: ClassChange): Change | undefined {
  const { holder: mark, remove, add, declarations, pseudo = "", conditions } = change;
  const holder = [...renderedLineage(element)].find(
    (each) => !mark || each.classList.contains(mark),
  );
  if (!holder) return undefined;
  const selector = likeSelectorOf(holder);
  if (add.includes("underline") && reachesNavigation(selector, holder)) return undefined;
  const important = declarations?.map((each) => `${each} !important`);
  const effect = important && ruleText(selector + pseudo, important, conditions);
  const edits: Edit[] = effect
    ? [{ kind: "sheet", element: holder, css: effect }]
    : [...rootOf(holder).querySelectorAll(selector)].map((each) => ({
        kind: "attributes",
        element: each,
        attributes: { class: withClasses(each.classList, change) },
      }));
  return {
    edits,
    reach: "nearby",
    summary: summaryOf(change),
    language: "html",
    before: openingTag(holder, { class: holder.getAttribute("class") }),
    after: openingTag(holder, { class: withClasses(holder.classList, change) || null }),
    classes: { remove, add },
    ...(effect && { effect }),
  };
}

export function reachesNavigation(selector: string, beside: Element): boolean {
  return [...rootOf(beside).querySelectorAll(selector)].some((each) => each.closest(NAVIGATION));
}

function likeSelectorOf({ localName, classList }: Element): string {
  const selector = [localName, ...classList].map((name) => CSS.escape(name)).join(".");
  return classList.length > 0 ? selector : `${selector}:not([class])`;
}

function summaryOf({ remove, add }: ClassChange): string {
  const [old, wanted] = [remove.join(" "), add.join(" ")];
  if (old && wanted) return `Change the class ${old} to ${wanted}.`;
  return old ? `Remove the class ${old}.` : `Add ${wanted} to its classes.`;
}
