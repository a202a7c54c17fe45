// Each selector may be used inside `:is()`, or joined to others with a comma.
import { closestRendered } from "./traversal.page.ts";

const withRole = (...roles: string[]): string => roles.map((role) => `[role=${role}]`).join();

export const BUTTON = `button, input:is([type=button], [type=submit], [type=reset], [type=image]),
  [role=button]`;
export const LINK = "a[*|href], area[href], [role=link]";
/** A native form control that holds a value. */
export const FIELD = `select, textarea,
  input:not([type=hidden], [type=button], [type=submit], [type=reset], [type=image])`;
/** Whatever its markup announces as something to operate. */
export const CONTROL = [
  BUTTON,
  LINK,
  FIELD,
  "summary",
  withRole("checkbox", "switch", "radio", "tab", "option", "treeitem", "slider", "spinbutton"),
  withRole("menuitem", "menuitemcheckbox", "menuitemradio", "combobox", "textbox", "searchbox"),
].join();
/** A widget that is one tab stop. The arrow keys reach its items. */
export const COMPOSITE = [
  withRole("listbox", "menu", "menubar", "tree", "grid", "treegrid", "combobox", "application"),
  withRole("tablist", "radiogroup", "toolbar"),
].join();
export const MAIN = "main, [role=main]";
export const HEADING = "h1, h2, h3, h4, h5, h6, [role=heading]";

export const LIVE =
  "[role=alert], [role=status], [role=log], [aria-live=polite], [aria-live=assertive], output";
/** A link to another page, as far as its markup says. */
export const LEAVES_PAGE =
  "a[href]:not([href=''], [href^='#'], [href^='javascript:'], [role=button], [aria-expanded])";
/** What says that the page is busy. */
export const PROGRESS = `progress, [role=progressbar], [role=status], [role=timer], [aria-busy=true], [class*=spin],
  [class*=loading], [class*=loader], [class*=progress], [class*=skeleton], [class*=placeholder]`;

/** A link cannot be `disabled`, so pages also use ARIA or a class. */
export function isDisabled(element: Element): boolean {
  return (
    closestRendered(element, ":disabled, [disabled], [aria-disabled=true i], .disabled") !==
    undefined
  );
}
