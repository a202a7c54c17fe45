import { Locators } from "../dom/locator.page.ts";
import { XPaths } from "../dom/xpath.page.ts";
import { untilMutation } from "../input/changes.page.ts";

/** To name one element is to compare it with all the others, so that work is kept while it holds. */
export function currentNames(): { locators: Locators; xpaths: XPaths } {
  return untilMutation("names", () => ({ locators: new Locators(), xpaths: new XPaths() }));
}
