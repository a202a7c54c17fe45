import { COMPUTED, isElement, type SourceElement } from "../markup/element.ts";

/** More than a finding's snippet holds. */
const ENOUGH = 1000;

const known = new WeakMap<SourceElement, string[]>();

/**
 * An element's text, split wherever a part is computed. Only letters and digits count, since
 * builds change spaces, quotation marks and dashes.
 */
export function wordsOf(element: SourceElement): string[] {
  let words = known.get(element);
  if (!words) {
    words = textOf(element).split(new RegExp(`${COMPUTED}+`));
    known.set(element, words);
  }
  return words;
}

export function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}\ufdd0]+/gu, "").toLowerCase();
}

function textOf({ children }: SourceElement): string {
  let text = "";
  for (const child of children) {
    if (text.length > ENOUGH) return text + COMPUTED;
    if (!isElement(child)) text += lettersOf(child.text);
    else if (child.isComponent && !child.tag)
      text += COMPUTED + wordsOf(child).join(COMPUTED) + COMPUTED;
    else text += wordsOf(child).join(COMPUTED);
  }
  return text;
}
