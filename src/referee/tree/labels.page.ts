import { overlap } from "../../browser/dom/box.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { labelsFor } from "../../browser/dom/fields.page.ts";
import { showsAsIcon } from "../../browser/dom/icon-font.page.ts";
import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { CONTROL, FIELD } from "../../browser/dom/roles.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { renderedText, visibleText } from "../../browser/dom/text.page.ts";
import { queryDeep, renderedDescendants } from "../../browser/dom/traversal.page.ts";
import { isExposed, isInSight } from "../../browser/dom/visible.page.ts";
import type { ShownLabel } from "../../rules/rulings/label-in-name.ts";

/** What these show is their value, and not their label. */
const HOLDS_VALUE = `${FIELD}, [role=combobox], [role=textbox], [role=searchbox], [role=slider],
  [role=spinbutton]`;
const RENAMES = "[aria-label], [aria-labelledby]";
const UNREAD = `[aria-hidden=true], ${RENAMES}`;
const LENGTH = 400;

interface Labelled extends ShownLabel {
  ref: Ref;
  /** It is compared whatever the engines say. */
  isOwn: boolean;
}

/** The visible labels of these controls, and of all others whose name may differ from what they show. */
export function describeLabels(claimed: Ref[]): Labelled[] {
  const own = new Set(queryDeep(`:is(${CONTROL}):not(${HOLDS_VALUE})`).filter(mayBeRenamed));
  return [...new Set([...own, ...claimed.map(elementOf)])].flatMap((control) => {
    const shown = labelOf(control);
    const isOwn = own.has(control) && !!shown?.label;
    if (!shown || !(isOwn || claimed.includes(lastingRefOf(control)))) return [];
    return { ...shown, ref: lastingRefOf(control), isOwn };
  });
}

function mayBeRenamed(control: Element): boolean {
  return (
    (control.matches(RENAMES) || isReadOtherwise(control)) &&
    isInScope(control) &&
    isExposed(control)
  );
}

function isReadOtherwise(control: Element): boolean {
  // Finding what is visible is slow, and hidden words can split a label only between two pieces of text.
  const holders = [control, ...renderedDescendants(control)].filter((each) => ownText(each) !== "");
  if (holders.length < 2 && !control.querySelector(UNREAD)) return false;
  return !renderedText(control, 2 * LENGTH, UNREAD).includes(visibleText(control, LENGTH));
}

/** Nothing, if we cannot tell what a person sees. */
function labelOf(control: Element): ShownLabel | undefined {
  if (control.matches(HOLDS_VALUE)) {
    const [label] = labelsFor(control);
    const text = label && visibleText(label, LENGTH);
    return text ? { label: text, parts: [] } : undefined;
  }
  if (!isInSight(control)) return undefined;
  if (control instanceof HTMLInputElement) {
    return control.type === "image" || !control.value
      ? undefined
      : { label: control.value, parts: [] };
  }
  const inside = renderedDescendants(control).slice(0, 50);
  const unread = [control, ...inside].filter(hidesItsWords).map((each) => ownText(each));
  const read = (element: Element): string =>
    unread.reduce((text, words) => text.replace(words, ""), visibleText(element, LENGTH)).trim();
  const blocks = inside.filter((each) => getComputedStyle(each).display !== "inline");
  const parts = blocks.map(read).filter(Boolean);
  return { label: read(control), parts: parts.length > 0 ? [...parts, ownText(control)] : [] };
}

/** An icon font draws them as one glyph, or an image stands in for them. */
function hidesItsWords(element: Element): boolean {
  const words = ownText(element);
  if (words === "") return false;
  const { color, backgroundClip } = getComputedStyle(element);
  const isClear = readColour(color).alpha === 0 && !backgroundClip.includes("text");
  const range = new Range();
  range.selectNodeContents(element);
  const isInBox = overlap(range.getBoundingClientRect(), element.getBoundingClientRect());
  const isMoved = isInSight(element) && !isInBox;
  return isClear || isMoved || showsAsIcon(element, words);
}

function ownText({ childNodes }: Element): string {
  const texts = [...childNodes].flatMap((node) => (node instanceof Text ? node.data : []));
  return texts.join(" ").replace(/\s+/g, " ").trim();
}
