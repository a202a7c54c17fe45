import { backgroundOf } from "../../browser/dom/backgrounds.page.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { type Focusable, hasHiddenTabStops } from "../../browser/dom/focus.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { rootOf } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { contrastOf, over } from "../../model/colour.ts";

const HAS_CARET = ":read-write";
const TRANSPARENT = /^rgba\(.*, 0\)$/;
const BOX_PAINT = ["background-color", "background-image", "box-shadow"];
const TEXT_PAINT = ["color", "text-decoration-line"];
const LOOK = [
  ...BOX_PAINT,
  ...TEXT_PAINT,
  "border",
  "border-color",
  "font-weight",
  "opacity",
  "transform",
];

/**
 * Undefined if the focused element has an obvious indicator. Otherwise a key that it shares with
 * elements of the same look and place, so that one pair of screenshots can decide for all of them.
 */
export function comparisonKey(element: Focusable): string | undefined {
  if (hasHiddenTabStops(element)) return undefined;
  const style = getComputedStyle(element);
  const shows = isInSight(element);
  const hasOutline =
    style.outlineStyle !== "none" &&
    style.outlineWidth !== "0px" &&
    !TRANSPARENT.test(style.outlineColor);
  const hasCaret = element.matches(HAS_CARET) && !TRANSPARENT.test(style.caretColor);
  if (shows && (hasOutline || hasCaret)) return undefined;
  const state = [element.getAttribute("class"), element.ariaCurrent, element.ariaSelected, shows];
  return [patternLocator(element), ...state, paintOf(element)].join();
}

/**
 * Undefined if the focused element's indicator is plainly strong enough. Otherwise a key that it
 * shares with elements of the same look, on the same background.
 */
export function measurementKey(element: Focusable): string | undefined {
  if (hasHiddenTabStops(element) || element.matches(HAS_CARET)) return undefined;
  const { outlineStyle, outlineColor, outlineWidth } = getComputedStyle(element);
  // The browser's own ring is exempt, and has two colours so that it shows on any background.
  if (outlineStyle === "auto") return undefined;
  const behind = backgroundOf(element.parentElement ?? element);
  const { colour, alpha } = readColour(outlineColor);
  const hasOutline = outlineStyle !== "none" && outlineWidth !== "0px";
  if (hasOutline && contrastOf(over(colour, alpha, behind), behind) >= 3) return undefined;
  return [
    element.localName,
    element.getAttribute("class"),
    outlineStyle,
    outlineColor,
    behind,
  ].join();
}

/** A change in these shows focus in a way that is no matter of contrast. */
export function textLook(element: Element): string {
  return [element, ...[...element.querySelectorAll("*")].slice(0, 5)]
    .filter((part) => part.textContent.trim() || part.matches("svg"))
    .map((part) => getComputedStyle(part))
    .map(({ color, textDecorationLine, fontWeight, transform }) => [
      color,
      textDecorationLine,
      fontWeight,
      transform,
    ])
    .join();
}

/** The look without focus. A menu's current item may always look focused, so it is compared apart. */
export function unfocusedLook(element: Element): string {
  const parts = [element.parentElement, element, ...[...element.querySelectorAll("*")].slice(0, 5)];
  return parts
    .flatMap((part) =>
      part ? [null, "::before", "::after"].map((pseudo) => getComputedStyle(part, pseudo)) : [],
    )
    .map((style) =>
      style.content === "none" ? "" : LOOK.map((property) => style.getPropertyValue(property)),
    )
    .join();
}

/** Whether focus changes the element's own colours or shadow. If so, no screenshot is needed. */
export function repaintsOnFocus(element: Focusable): boolean {
  const settled = (): string => {
    for (const animation of element.getAnimations()) {
      if (animation instanceof CSSTransition) animation.finish();
    }
    return paintOf(element);
  };
  element.focus();
  if (!element.matches(":focus-visible") || !isVisible(element)) return false;
  const shows = isInSight(element);
  const focused = settled();
  element.blur();
  return shows && settled() !== focused;
}

function paintOf(element: Element): string {
  const style = getComputedStyle(element);
  const paint = element.textContent.trim() ? [...BOX_PAINT, ...TEXT_PAINT] : BOX_PAINT;
  return paint.map((property) => style.getPropertyValue(property)).join();
}

/** In the window, not transparent, and not clipped away by a closed box around it. */
function isInSight(element: Element): boolean {
  if (!element.checkVisibility({ opacityProperty: true })) return false;
  return [...element.getClientRects()].some(({ left, right, top, bottom }) => {
    if (right - left <= 1 && bottom - top <= 1) return false;
    // Not every outline is around something that a pointer can hit.
    if (left === right || top === bottom || getComputedStyle(element).pointerEvents === "none") {
      return right >= 0 && bottom >= 0 && left <= innerWidth && top <= innerHeight;
    }
    const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
    const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
    return rootOf(element).elementsFromPoint(x, y).includes(element);
  });
}
