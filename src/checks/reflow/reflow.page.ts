import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { adopt } from "../../browser/dom/adopted-sheets.page.ts";
import { lastingRefOf, refOf } from "../../browser/dom/refs.page.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.page.ts";
import { allRoots } from "../../browser/dom/traversal.page.ts";
import { type Cut, clippingBoxes, findCuts } from "./clipping.page.ts";
import type { CutText, TooWide } from "./rules.ts";
import { findTooWide } from "./sideways.page.ts";

/** The values of WCAG 1.4.12. Within a layer, they beat the page's own `!important`. */
const SPACING = `@layer {
  * { line-height: 1.5 !important; letter-spacing: 0.12em !important; word-spacing: 0.16em !important }
  p { margin-bottom: 2em !important }
}`;

/** Unlike a `<style>` element, a constructed sheet is allowed by any content security policy. */
const spacing = new CSSStyleSheet();
spacing.replaceSync(SPACING);

let boxesAtRest: Element[] = [];
let cutAtRest = new Set<Text>();
let dropSpacing: (() => void) | undefined;
let restoreScrolling: (() => void) | undefined;

export function begin(): void {
  restoreScrolling = rememberScrolling();
  boxesAtRest = clippingBoxes();
  cutAtRest = new Set(findCuts(boxesAtRest).map(({ text }) => text));
}

export function end(): void {
  freezeAnimations();
  restoreScrolling?.();
}

/** Leaves the spacing on, for the screenshot. */
export function cutWithSpacing(): CutText[] {
  if (boxesAtRest.length === 0) return [];
  dropSpacing = adopt(spacing, [...allRoots()]);
  freezeAnimations();
  return findCuts(boxesAtRest).flatMap(describe);
}

export function removeSpacing(): void {
  dropSpacing?.();
}

export function cutAtThisSize(): CutText[] {
  freezeAnimations();
  return findCuts(clippingBoxes()).flatMap(describe);
}

export function tooWide(): TooWide[] {
  freezeAnimations();
  return findTooWide().map(({ element, excess }) => ({
    ref: lastingRefOf(element),
    width: innerWidth,
    excess,
  }));
}

function describe({ text, box, ...cut }: Cut): CutText[] {
  const holder = text.parentElement ?? (text.parentNode as ShadowRoot | null)?.host;
  if (!holder) return [];
  const refs = { ref: lastingRefOf(holder), box: refOf(box) };
  return [{ ...cut, ...refs, tag: box.localName, wasCutAtRest: cutAtRest.has(text) }];
}
