import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { languageOf } from "../../browser/dom/text.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isExposed } from "../../browser/dom/visible.page.ts";

/** What every record of this check has. */
export interface Worded {
  ref: Ref;
  text: string;
  /** Such as `en`. Empty if the page names none. */
  language: string;
}

export function worded(element: Element, text: string): Worded {
  const [language = ""] = languageOf(element).toLowerCase().split("-");
  return { ref: lastingRefOf(element), text: text.slice(0, 600).toWellFormed(), language };
}

/** The matching elements that a screen reader meets. */
export function exposed(selector: string): Element[] {
  return queryDeep(selector).filter((each) => isExposed(each) && isInScope(each));
}
