import { shortDigest } from "../../browser/dom/digest.ts";
import { hasTextOverContent, ownTextOf, tagOf } from "../../browser/dom/fingerprint.page.ts";
import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { elementsInPart, scope } from "../../browser/dom/scope.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { contextOf } from "./context.page.ts";

const MOST_ELEMENTS = 500;
/** What these show is in no style or attribute. */
const OPAQUE = "canvas, iframe, object, embed, video";
const MEANINGFUL = /^(role|aria-|lang$|tabindex$|inert$|disabled$|href$|for$)/;
const BEHIND = ["background-color", "background-image", "opacity", "filter", "mix-blend-mode"];
const LOOK = [
  ...BEHIND,
  ...["display", "visibility", "overflow", "clip", "clip-path", "pointer-events", "cursor"],
  ...["color", "-webkit-text-fill-color", "fill", "text-shadow", "text-decoration-line"],
  ...["font", "letter-spacing", "word-spacing", "border-color", "border-width", "box-shadow"],
];

/**
 * The elements of the part that is being audited, and a digest of all that its audit goes by. Null
 * if that would take in the rest of the page.
 */
export function describePart(): { key: string; members: Ref[] } | null {
  const elements = elementsInPart();
  if (elements.length > MOST_ELEMENTS || elements.some((each) => each.matches(OPAQUE))) return null;
  if (hasTextOverContent(elements)) return null;
  const ancestors = scope.part.flatMap((root) => [...renderedLineage(root)].slice(1));
  const facts = [
    location.origin,
    elements.map(ownFacts),
    contextOf(elements, LOOK),
    ancestors.map(factsOfAncestor),
  ];
  return { key: shortDigest(facts.join()), members: elements.map(lastingRefOf) };
}

function ownFacts(element: Element): unknown[] {
  const { x, y, width, height } = element.getBoundingClientRect();
  const pseudos = ["::before", "::after", "::placeholder"].map((pseudo) => {
    const style = getComputedStyle(element, pseudo);
    return style.content !== "none" && [style.content, style.color, style.background, style.inset];
  });
  // A library gives a tooltip a new number each time.
  const tag = tagOf(element).replace(/( id=\D*)\d{5,}/, "$1");
  return [tag, element.childElementCount, ownTextOf(element), x, y, width, height, pseudos];
}

function factsOfAncestor(element: Element): unknown[] {
  const style = getComputedStyle(element);
  return [
    element.localName,
    [...element.attributes].flatMap(({ name, value }) =>
      MEANINGFUL.test(name) ? [name, value] : [],
    ),
    BEHIND.map((property) => style.getPropertyValue(property)),
  ];
}
