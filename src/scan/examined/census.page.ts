import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { elementsInPart, isInScope } from "../../browser/dom/scope.page.ts";
import { queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import { contentKey, elementKey } from "../../browser/frames/keys.ts";
import { currentNames } from "../../browser/frames/names.page.ts";

export { readContent } from "./page-content.page.ts";

/** These have no box even when they are in use, so they show if their parent does. */
const BOXLESS =
  "head, title, meta, link, style, script, option, optgroup, map, area, audio, source, track, svg *";

export interface Census {
  shown: number[];
  hidden: number[];
  /** The content of each frame, whether it shows or not. */
  frames: number[];
}

const keysAtRest = new WeakMap<Element, number>();

/** The keys of all the elements of this frame. `frame` is the key of its content. */
export function takeCensus(frame: number): Census {
  const { locators } = currentNames();
  const census: Census = { shown: [], hidden: [], frames: [] };
  for (const element of queryDeep("*")) {
    const key = elementKey(locators.of(element), frame);
    keysAtRest.set(element, key);
    census[shows(element) ? "shown" : "hidden"].push(key);
    if (element.matches("iframe, frame, object, embed")) census.frames.push(contentKey(key));
  }
  return census;
}

/** The elements of the last census that show now, in the part that is being audited. */
export function shownNow(): Ref[] {
  return elementsInPart()
    .filter((element) => keysAtRest.has(element) && shows(element))
    .map(refOf);
}

export function keysAtRestOf(refs: Ref[]): number[] {
  return refs.flatMap((ref) => keysAtRest.get(elementOf(ref)) ?? []);
}

/** An element may have two keys, since its text can change while the page is used. */
export function keysOf(lists: Ref[][], frame: number): number[][] {
  const { locators } = currentNames();
  return lists.map((refs) =>
    refs.map(elementOf).flatMap((element) => {
      const now = element.isConnected ? elementKey(locators.of(element), frame) : undefined;
      return [keysAtRest.get(element), now].filter((key) => key !== undefined);
    }),
  );
}

function shows(element: Element): boolean {
  if (!isInScope(element)) return false;
  if (!element.matches(BOXLESS)) return isRendered(element);
  const boxed = [...renderedLineage(element)].find((each) => !each.matches(BOXLESS));
  return boxed !== undefined && isRendered(boxed);
}
