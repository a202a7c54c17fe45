import { distinct } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import { NAMELESS_CONTROL } from "../../rules/nameless-controls.ts";

/** How `componentOf` describes a control that has no words. */
const ICON = /^\w+ with the “(.+)” icon$/;
const PREFIX = "icon ";
/** More icons than this in one component come from a loop, whose template is the one edit. */
const MOST_BY_HAND = 8;

/** Each icon needs a name of its own, so it sets a control apart from others in its component. */
export function iconPartOf({ rule, component }: Finding): string {
  const icon = NAMELESS_CONTROL.has(rule) && ICON.exec(component)?.[1];
  return icon ? PREFIX + icon : "";
}

export function areIconsOfLoop(parts: string[]): boolean {
  return distinct(parts.filter((part) => part.startsWith(PREFIX))).length > MOST_BY_HAND;
}
