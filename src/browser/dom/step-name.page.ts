import { nameInSteps } from "./component.page.ts";
import { accessibleName } from "./name.page.ts";
import { CONTROL } from "./roles.page.ts";
import { visibleText } from "./text.page.ts";
import { queryDeep } from "./traversal.page.ts";
import { isRendered } from "./visible.page.ts";
import { XPaths } from "./xpath.page.ts";

const LONGEST_NAME = 40;

/** A name by which a stranger finds this control and no other. */
export function uniqueNameOf(control: Element): string {
  const [name, written] = [shortNameOf(control), nameInSteps(control)];
  const isNamesake = (each: Element): boolean =>
    !each.contains(control) &&
    nameInSteps(each) === written &&
    isRendered(each) &&
    shortNameOf(each) === name;
  const controls = queryDeep(CONTROL);
  const place = controls.indexOf(control);
  const isEnough = place >= 0 && name.startsWith("“") && !controls.slice(0, place).some(isNamesake);
  return isEnough ? name : `${name} at ${new XPaths().of(control)}`;
}

/** The words in its markup, unless a person neither sees nor hears those. */
export function shortNameOf(control: Element): string {
  const name = nameInSteps(control);
  const known = [accessibleName(control), visibleText(control, LONGEST_NAME * 2)];
  // An icon font's characters are from the private use area.
  const words = known
    .find((each) => /[\p{L}\p{N}]/u.test(each))
    ?.replace(/\p{Co}/gu, "")
    .trim();
  if (!words || known.some((each) => each.includes(name.replace(/^“|…?”$/g, "")))) return name;
  const end = words.length > LONGEST_NAME ? "…" : "";
  return `“${words.slice(0, LONGEST_NAME).toWellFormed()}${end}”`;
}
