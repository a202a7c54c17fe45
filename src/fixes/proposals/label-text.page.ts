import { FIELD, HEADING } from "../../browser/dom/roles.page.ts";
import { leadingText, rootOf } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";

/** Whatever has a label of its own, so that the words beside it belong to no other field. */
const LABELLED = `${FIELD}, input:not([type=hidden]), [role=textbox], [role=combobox], [role=checkbox], [role=radio]`;
const TICK_BOX = "[type=checkbox], [type=radio], [role=checkbox], [role=radio]";
const NOT_A_LABEL = `button, a[href], legend, ${HEADING}`;
const MAX_LABEL_LENGTH = 80;
/** In ems: three lines, with room around them. */
const MAX_LABEL_HEIGHT = 6;
const MAX_WRAPPERS = 3;
const COLON = /[:：][\s*]*$/;
const QUESTION = /[:：?？][\s*]*$/;

type Words = Element | Text;
type Side = "before" | "after";

/** What lies next to a field on one side. */
interface Neighbour {
  node?: Words;
  /** The part of it that could be a label. */
  words?: Words;
  /** The wrappers and line breaks between it and the field. */
  distance: number;
}

interface Field extends Record<Side, Neighbour> {
  element: Element;
}

/** The text that sighted people take for a field's label, or nothing if the markup leaves a doubt. */
export function labelTextOf(element: Element): Words | undefined {
  const field = fieldOf(element);
  const run = [...linkedFields(field, "before").reverse(), field, ...linkedFields(field, "after")];
  const side = element.matches(TICK_BOX) ? sideOfTickBoxes(run) : sideOfTextField(field, run);
  return side && field[side].words;
}

export function textOf(node: Words): string {
  if (node instanceof Element) return leadingText(node, MAX_LABEL_LENGTH * 2);
  return node.data.replace(/\s+/g, " ").trim();
}

/** A side is the run's convention if every box has text there. If both sides do, the clues must agree. */
function sideOfTickBoxes(run: Field[]): Side | undefined {
  const boxes = run.filter(({ element }) => element.matches(TICK_BOX));
  const introducesNext = (box: Field): boolean => box !== run.at(-1) && endsIn(COLON, box.after);
  const fitsBefore = boxes.every(({ before }) => before.words) && !followsOwnLabel(run, boxes);
  const fitsAfter = boxes.every((box) => box.after.words && !introducesNext(box));
  if (fitsBefore !== fitsAfter) return fitsBefore ? "before" : "after";
  if (!fitsBefore) return undefined;

  const clues = new Set<Side>();
  for (const box of boxes) {
    const { before, after } = box;
    if (before.distance !== after.distance)
      clues.add(before.distance < after.distance ? "before" : "after");
    for (const side of ["before", "after"] as const) if (repeatsValue(box, side)) clues.add(side);
  }
  const [first, second] = boxes;
  if (first && second && endsIn(QUESTION, first.before)) clues.add("after");
  return clues.size === 1 ? [...clues][0] : undefined;
}

/** In `[text field] Name [box]`, the words belong to the text field, which has no others. */
function followsOwnLabel([first]: Field[], boxes: Field[]): boolean {
  return first !== undefined && !boxes.includes(first) && !hasLabelBefore(first);
}

/** Text after such a field is a unit or a hint, unless it is a `<label>`. */
function sideOfTextField(field: Field, run: Field[]): Side | undefined {
  const { before, after } = field;
  const labelFollows = isLabel(after) && field === run.at(-1);
  const earlier = run.slice(0, run.indexOf(field));
  const previous = earlier.at(-1);
  const isTaken =
    previous !== undefined &&
    !endsIn(COLON, before) &&
    (!earlier.every(hasLabelBefore) || previous.after.distance < before.distance);
  if (!before.words || isTaken) return labelFollows ? "after" : undefined;
  const isInDoubt =
    isLabel(after) &&
    after.distance < before.distance &&
    !isLabel(before) &&
    !endsIn(COLON, before);
  return isInDoubt ? undefined : "before";
}

function hasLabelBefore({ element, before }: Field): boolean {
  const isNamed = element.matches("[aria-label], [aria-labelledby]");
  return isNamed || Boolean(before.words || (element as HTMLInputElement).labels?.length);
}

function isLabel({ words }: Neighbour): boolean {
  return words instanceof HTMLLabelElement;
}

function endsIn(ending: RegExp, { words }: Neighbour): boolean {
  return words !== undefined && ending.test(textOf(words));
}

function repeatsValue(box: Field, side: Side): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const { words } = box[side];
  return (
    words !== undefined && plain(textOf(words)) === plain(box.element.getAttribute("value") ?? "")
  );
}

/** The fields on one side that compete with this one for text, nearest first. */
function linkedFields(start: Field, side: Side): Field[] {
  const all = [...rootOf(start.element).querySelectorAll(LABELLED)];
  if (side === "before") all.reverse();
  const linked: Field[] = [];
  for (const element of all.slice(all.indexOf(start.element) + 1)) {
    if (!isVisible(element)) continue;
    const [last, next] = [linked.at(-1) ?? start, fieldOf(element)];
    if (!(side === "after" ? areLinked(last, next) : areLinked(next, last))) break;
    linked.push(next);
  }
  return linked;
}

/** One text lies between them, or they are tick boxes of one group with no text between them. */
function areLinked(one: Field, next: Field): boolean {
  if (one.after.words) return one.after.node === next.before.node;
  const areOneGroup =
    [one, next].every(({ element }) => element.matches(TICK_BOX)) &&
    one.element.getAttribute("name") === next.element.getAttribute("name");
  const touch = one.after.node?.contains(next.element) && next.before.node?.contains(one.element);
  return areOneGroup && touch === true;
}

function fieldOf(element: Element): Field {
  return { element, before: neighbourOf(element, "before"), after: neighbourOf(element, "after") };
}

/** Looks outwards, through wrappers that hold no other field, such as a table's cell. */
function neighbourOf(field: Element, side: Side): Neighbour {
  const step = side === "before" ? "previousSibling" : "nextSibling";
  // A number labels a point on a scale. Beside a text field, it is more likely a footnote.
  const wording = field.matches(TICK_BOX) ? /[\p{L}\p{N}]/u : /\p{L}/u;
  let [from, distance] = [field, 0];
  for (let wrappers = 0; wrappers <= MAX_WRAPPERS; wrappers++) {
    for (let node: Node | null = from[step]; node; node = node[step]) {
      if (node instanceof Element && breaksLine(node)) distance++;
      if (!(node instanceof Text || (node instanceof Element && isVisible(node)))) continue;
      if (holds(node, LABELLED)) return { node, distance };
      if (wording.test(textOf(node))) return { node, words: asLabel(node), distance };
    }
    const parent = from.parentElement;
    if (!parent || parent.matches("form, fieldset, main, body, tr, li")) break;
    if (parent.querySelectorAll(LABELLED).length > 1) break;
    if (breaksLine(parent)) distance++;
    from = parent;
  }
  return { distance };
}

function breaksLine(element: Element): boolean {
  return (
    element.matches("br") || !/^(inline|none|contents)/.test(getComputedStyle(element).display)
  );
}

function asLabel(node: Words): Words | undefined {
  if (textOf(node).length > MAX_LABEL_LENGTH || isTall(node)) return undefined;
  if (node instanceof Text) return node;
  const label = node.closest("label") ?? node.querySelector("label");
  if (label) return label.control ? undefined : label;
  const isSentence = /[.!]$/.test(textOf(node)) && textOf(node).split(" ").length > 3;
  return isSentence || holds(node, NOT_A_LABEL) ? undefined : node;
}

/** A block of several lines is the page's content, however few its words. */
function isTall(node: Words): boolean {
  const styled = node instanceof Element ? node : node.parentElement;
  if (!styled || styled.closest("label")) return false;
  const range = document.createRange();
  range.selectNodeContents(node);
  const own = node instanceof Element && !node.matches("td, th") ? node : range;
  const fontSize = Number.parseFloat(getComputedStyle(styled).fontSize);
  return own.getBoundingClientRect().height > fontSize * MAX_LABEL_HEIGHT;
}

function holds(node: Words, selector: string): boolean {
  return (
    node instanceof Element && (node.matches(selector) || node.querySelector(selector) !== null)
  );
}
