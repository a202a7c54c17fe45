import { descendantsOf, isComputed, type SourceElement } from "../markup/element.ts";
import type { SourceText } from "../text.ts";
import { ancestorEvidence } from "./ancestors.ts";
import { attributeEvidence, classEvidence } from "./attributes.ts";
import { EVIDENCE } from "./evidence.ts";
import { marksOf, type Rendered } from "./rendered.ts";
import { wordsOf } from "./words.ts";

/** A page has one of each. */
export const UNIQUE_TAGS = new Set(["html", "head", "body", "main"]);

/** Browsers add these, or end them early. */
const IMPLIED = /^(html|head|body|tbody|p)$/;

/** The evidence that this element of the source wrote that one of the page. Undefined if it cannot have. */
export function fitOf(
  element: SourceElement,
  rendered: Rendered,
  source: SourceText,
): number | undefined {
  if (element.tag !== rendered.tag) return undefined;
  let total: number = UNIQUE_TAGS.has(element.tag) ? EVIDENCE.strong : EVIDENCE.none;
  for (const evidenceOf of KINDS) {
    total += evidenceOf(element, rendered, source);
    if (total === EVIDENCE.against) return undefined;
  }
  return total;
}

/** For an element that fits, in a whole page: it is not just a placeholder that resembles what a script made. */
export function isCopyOf(element: SourceElement, { text, isCut, ancestors }: Rendered): boolean {
  const around: string[] = [];
  for (let above = element.parent; above; above = above.parent) around.push(above.tag);
  const depthOf = (tags: string[]): number => tags.filter((tag) => !IMPLIED.test(tag)).length;
  const written = wordsOf(element).join("");
  return (
    depthOf(around) === depthOf(ancestors.map(({ tag }) => tag)) &&
    (isCut ? written.startsWith(text) : written === text)
  );
}

/** The cheapest first. */
const KINDS: ((element: SourceElement, rendered: Rendered, source: SourceText) => number)[] = [
  textEvidence,
  classEvidence,
  attributeEvidence,
  (element, { ancestors }) => ancestorEvidence(element, ancestors),
  contentEvidence,
];

function textEvidence(element: SourceElement, { text, isCut, attributes }: Rendered): number {
  if (isCut && text === "") return EVIDENCE.none;
  const parts = wordsOf(element);
  const [whole = ""] = parts;
  if (parts.length > 1) {
    const found = parts.filter((part) => part.length >= 4 && text.includes(part)).join("").length;
    if (found >= 12) return EVIDENCE.strong;
    return found > 0 ? EVIDENCE.weak : EVIDENCE.none;
  }
  if (isCut ? whole.startsWith(text) : whole === text)
    return text.length >= 3 ? EVIDENCE.strong : Math.min(EVIDENCE.fair, text.length * 2);
  // Scripts fill an empty container, and rewrite an element that they find by its id.
  const id = element.attributes.get("id")?.value;
  const isFilled = element.children.every((child) => "text" in child) && whole === "";
  return isFilled || (id && id === attributes.get("id")) ? EVIDENCE.none : EVIDENCE.against;
}

/** Tells apart controls that differ only in their icon. */
function contentEvidence(element: SourceElement, { text, innerMarks }: Rendered): number {
  if (text !== "" || innerMarks.size === 0) return EVIDENCE.none;
  const marks = [...descendantsOf(element)].flatMap(marksOf).filter((mark) => !isComputed(mark));
  const isSame = marks.length > 0 && marks.every((mark) => innerMarks.has(mark));
  return isSame ? EVIDENCE.fair : EVIDENCE.none;
}
