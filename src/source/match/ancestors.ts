import { stableClasses } from "../../browser/dom/tokens.ts";
import { isComputed, type SourceElement } from "../markup/element.ts";
import { classesOf } from "./attributes.ts";
import { EVIDENCE } from "./evidence.ts";
import type { Ancestor } from "./rendered.ts";

const TELLING_TAGS = /^(header|footer|nav|aside|form|dialog|figure|table|label|button|head)$/;
/** Browsers end a paragraph early and add a table's body, so these may differ from the source. */
const UNRELIABLE = /^(p|tbody)$/;

/**
 * Each element around it in the source must be around it on the page too, in the same order.
 * Others may lie between, from components and scripts, but only an unbroken run counts in favour.
 */
export function ancestorEvidence(element: SourceElement, ancestors: Ancestor[]): number {
  if (ancestors.length === 0) return EVIDENCE.none;
  let [total, next, isUnbroken] = [0, 0, true];
  for (let above = element.parent; above; above = above.parent) {
    // A browser ends a link where another starts inside it.
    if (above.tag === "a" && element.tag === "a") continue;
    const written = above;
    const at = ancestors.findIndex(
      (ancestor, index) => index >= next && likeness(written, ancestor) !== EVIDENCE.against,
    );
    const ancestor = ancestors[at];
    if (UNRELIABLE.test(above.tag) && at !== next && !isAlwaysAround(above, element)) continue;
    if (!ancestor) return EVIDENCE.against;
    isUnbroken &&= ancestors.slice(next, at).every(({ tag }) => UNRELIABLE.test(tag));
    if (isUnbroken) total += likeness(above, ancestor);
    next = at + 1;
  }
  return Math.min(EVIDENCE.strong, total);
}

/** Markdown leaves out a paragraph's tags only in a list, and plugins do so around an image. */
function isAlwaysAround(paragraph: SourceElement, { tag }: SourceElement): boolean {
  return paragraph.syntax === "markdown" && paragraph.parent?.tag !== "li" && tag === "a";
}

function likeness(element: SourceElement, { tag, id, className }: Ancestor): number {
  if (element.tag !== tag) return EVIDENCE.against;
  if (tag === "html" || tag === "body") return EVIDENCE.none;
  const plain = TELLING_TAGS.test(tag) ? EVIDENCE.weak : EVIDENCE.none;
  if (id !== undefined) {
    const written = element.attributes.get("id")?.value;
    if (written === undefined || isComputed(written)) return plain;
    return written === id ? EVIDENCE.fair : EVIDENCE.against;
  }
  const { certain, possible, isOpen } = classesOf(element);
  if (className !== undefined && stableClasses(possible).includes(className)) return EVIDENCE.fair;
  return certain.length > 0 && !(isOpen && className) ? EVIDENCE.against : plain;
}
