import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.page.ts";
import { allRoots, type Root } from "../../browser/dom/traversal.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";
import { type Cut, clippingBoxes, findCuts } from "./clipping.page.ts";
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
export function clippedBySpacing(): RawResult[] {
  if (boxesAtRest.length === 0) return [];
  for (const root of allRoots()) root.adoptedStyleSheets = [...ownSheets(root), spacing];
  freezeAnimations();
  const cuts = findCuts(boxesAtRest).filter(({ text }) => !cutAtRest.has(text));
  return report(cuts, "spacing-clip", "With WCAG's text spacing");
}

export function removeSpacing(): void {
  if (boxesAtRest.length === 0) return;
  for (const root of allRoots()) root.adoptedStyleSheets = ownSheets(root);
}

/** Our isolated world lists adopted sheets in `styleSheets` for the engines, with a detached owner. */
function ownSheets(root: Root): CSSStyleSheet[] {
  return Array.from(root.styleSheets).filter(
    (sheet) => sheet !== spacing && !sheet.ownerNode?.isConnected,
  );
}

export function clippedByZoom(): RawResult[] {
  freezeAnimations();
  // A cut between lines counts as deliberate if it is there at any size, or leaves exactly one line.
  const cuts = findCuts(clippingBoxes()).filter(
    ({ text, sliced, oneLine }) => sliced || !(cutAtRest.has(text) || oneLine),
  );
  return report(cuts, "zoom-clip", "At 200% zoom");
}

export function tooWide(): RawResult[] {
  freezeAnimations();
  return findTooWide().flatMap(({ element, excess }) =>
    resultOn(element, {
      rule: "sideways-scroll",
      outcome: "failed",
      message: `In a window ${innerWidth} pixels wide, its content lies ${Math.round(excess)} pixels past the edge, so the page scrolls sideways.`,
    }),
  );
}

/** One fix serves a whole box, so each is reported once: on the first text that it cuts. */
function report(cuts: Cut[], rule: string, when: string): RawResult[] {
  return [...Map.groupBy(cuts, ({ box }) => box)].flatMap(([box, [first]]) =>
    resultOn(first?.text, {
      rule,
      outcome: "failed",
      message: `${when}, text is cut off by the ${first?.side} of a <${box.localName}> that hides its overflow.`,
    }),
  );
}
