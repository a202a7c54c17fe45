import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { backgroundOf } from "../../browser/dom/backgrounds.page.ts";
import { nameInSteps } from "../../browser/dom/component.page.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { labelsFor } from "../../browser/dom/fields.page.ts";
import { type Focusable, hasHiddenTabStops } from "../../browser/dom/focus.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { refOf } from "../../browser/dom/refs.page.ts";
import { FIELD } from "../../browser/dom/roles.page.ts";
import { renderedDescendants, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isInSight, isVisible } from "../../browser/dom/visible.page.ts";
import { contrastOf, NON_TEXT_RATIO, over } from "../../model/colour.ts";
import { groupBy } from "../../model/group.ts";
import type { IndicatorRecord } from "./records.ts";

const BACKGROUND = ["background-color", "background-image"];
const TEXT = ["color", "text-decoration-line", "font-weight", "transform"];
const LOOK = [...BACKGROUND, ...TEXT, "box-shadow", "border", "border-color", "opacity"];

/** The styles of a tab stop that can show focus. */
export interface Look {
  isInSight: boolean;
  /** A caret, or tab stops of its own that we cannot see. */
  showsByItself: boolean;
  outline: string;
  isOutlineStrong: boolean;
  shadow: string;
  background: string;
}

/** Groups of one kind have the same styles, though they are in different places. */
export type Indicator = IndicatorRecord & { kind: string };

export function lookOf(element: Element): Look {
  const { outlineStyle, outlineWidth, outlineColor, caretColor, boxShadow } =
    getComputedStyle(element);
  const { colour, alpha } = readColour(outlineColor);
  const hasOutline = outlineStyle !== "none" && outlineWidth !== "0px" && alpha > 0;
  const isStrong = (behind: number): boolean =>
    contrastOf(over(colour, alpha, behind), behind) >= NON_TEXT_RATIO;
  const inSight = isInSight(element);
  const hasCaret = element.matches(":read-write") && readColour(caretColor).alpha > 0;
  return {
    isInSight: inSight,
    showsByItself: hasHiddenTabStops(element) || (inSight && hasCaret),
    outline: hasOutline ? [outlineStyle, outlineWidth, outlineColor].join() : "",
    // The browser's own ring is exempt, and has two colours so that it shows on any background.
    isOutlineStrong: hasOutline && (outlineStyle === "auto" || isStrong(colourBehind(element))),
    shadow: boxShadow,
    background: stylesOf(element, BACKGROUND),
  };
}

/** Sorts tab stops, each with the look that Tab gave it, into groups. Call it while none has focus. */
export function groupIndicators(stops: [Focusable, Look][]): Indicator[] {
  const groups = groupBy(stops, ([stop, look]) => {
    const isPlain = look.isInSight && look.isOutlineStrong && look.outline !== lookOf(stop).outline;
    if (look.showsByItself || isPlain) return "plain";
    const place = [
      patternLocator(stop),
      stop.getAttribute("class"),
      stop.ariaCurrent,
      stop.ariaSelected,
      stop.matches(":checked"),
    ];
    return (
      (!look.isInSight && hiddenPartOf(stop)) || JSON.stringify([place, look, restingLook(stop)])
    );
  });
  return [...groups].map(([key, [[first, look], ...rest]]) => {
    const refs: Indicator["refs"] = [refOf(first), ...rest.map(([stop]) => refOf(stop))];
    if (key === "plain") return { refs, sign: key, kind: key };
    const hasBrowserRing = look.outline.startsWith("auto");
    if (typeof key === "string") return { refs, hasBrowserRing, ...signOf(first) };
    const hidden = { part: refOf(key), firstStop: nameInSteps(first) };
    return { refs, hasBrowserRing, sign: "none", kind: patternLocator(key), hidden };
  });
}

export function showsAnything(element: Element): boolean {
  return isInSight(element) || renderedDescendants(element).some((part) => isInSight(part));
}

/** Tab passed too quickly for transitions, so focus is given once more. */
function signOf(stop: Focusable): Pick<Indicator, "sign" | "kind"> {
  const [before, text] = [lookOf(stop), textLook(stop)];
  stop.focus();
  freezeAnimations();
  const [after, focusedText] = [lookOf(stop), textLook(stop)];
  stop.blur();
  freezeAnimations();
  const kind = JSON.stringify([stop.localName, before, after, colourBehind(stop)]);
  const changes = (part: keyof Look): boolean => after.isInSight && before[part] !== after[part];
  if (!after.isInSight) return { kind, sign: "none" };
  if (text !== focusedText || (changes("outline") && after.isOutlineStrong))
    return { kind, sign: "plain" };
  if (changes("outline") || changes("shadow")) return { kind, sign: "shape" };
  return { kind, sign: changes("background") ? "background" : "none" };
}

/** The outermost element around a tab stop that shows nothing. A label may stand in for its field. */
function hiddenPartOf(stop: Element): Element | undefined {
  if (stop.matches("area") || labelsFor(stop).some(showsAnything)) return undefined;
  let part: Element | undefined;
  for (const above of renderedLineage(stop)) {
    if (above === document.body || showsAnything(above)) break;
    part = above;
  }
  // A styled field, or a tab stop that is only empty or transparent, is in its place.
  return part === stop && (stop.matches(FIELD) || !isVisible(stop)) ? undefined : part;
}

/** A change in these shows focus in a way that is no matter of contrast. */
function textLook(element: Element): string {
  return partsOf(element)
    .filter((part) => part.textContent.trim() || part.matches("svg, [type=submit], [type=button]"))
    .map((part) => stylesOf(part, TEXT))
    .join();
}

/** A menu's current item, or a checked box's label, may always look focused, so it is compared apart. */
function restingLook(element: Element): string[] {
  return [element.parentElement ?? element, ...labelsFor(element), ...partsOf(element)].flatMap(
    (part) => [undefined, "::before", "::after"].map((pseudo) => stylesOf(part, LOOK, pseudo)),
  );
}

function partsOf(element: Element): Element[] {
  return [element, ...[...element.querySelectorAll("*")].slice(0, 5)];
}

function stylesOf(element: Element, properties: string[], pseudo?: string): string {
  const style = getComputedStyle(element, pseudo);
  return style.content === "none"
    ? ""
    : properties.map((name) => style.getPropertyValue(name)).join();
}

function colourBehind(element: Element): number {
  return backgroundOf(element.parentElement ?? element);
}
