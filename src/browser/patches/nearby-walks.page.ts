import { inset, intersection, unionOf } from "../dom/box.ts";
import { elementsInPart, scope } from "../dom/scope.page.ts";
import { queryDeep, renderedLineage } from "../dom/traversal.page.ts";

/** Further than any rule looks for a neighbour. */
const NEAR = 100;

/**
 * To judge the contrast of a tooltip, axe would work out how all the page's elements are stacked, and
 * AccessLint would judge all its text. While a part is audited, their walks meet only what is near it.
 */
export async function withNearbyWalks<T>(work: () => T | Promise<T>): Promise<T> {
  // Where scripts are forbidden, a walker's filter is never called.
  if (scope.part.length === 0 || matchMedia("(scripting: none)").matches) return work();
  const { createTreeWalker } = Document.prototype;
  let near: Set<Node | null> | undefined;
  const keepNear = (node: Node): number => {
    near ??= elementsNearPart();
    const isNear = near.has(node instanceof Element ? node : node.parentNode);
    return isNear ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_REJECT;
  };
  Document.prototype.createTreeWalker = function (root, whatToShow, filter) {
    const own = filter ?? (root === document.body ? keepNear : null);
    return createTreeWalker.call(this, root, whatToShow, own);
  };
  try {
    return await work();
  } finally {
    Document.prototype.createTreeWalker = createTreeWalker;
  }
}

/** With their ancestors. */
function elementsNearPart(): Set<Element> {
  const part = new Set(elementsInPart());
  const boxes = [...part].flatMap((each) => [...each.getClientRects()]);
  const area = boxes.length > 0 && inset(unionOf(boxes), -NEAR);
  const isNear = (element: Element): boolean => {
    const { width = 0, height = 0 } = area
      ? intersection(element.getBoundingClientRect(), area)
      : {};
    return part.has(element) || width * height > 0;
  };
  return new Set(
    queryDeep("*")
      .filter(isNear)
      .flatMap((each) => [...renderedLineage(each)]),
  );
}
