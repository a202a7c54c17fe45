import { allRoots } from "../dom/traversal.page.ts";

const NAMES = new Set(["qw-selector", "qw-css-rules", "_documentSelector"]);

/**
 * QualWeb keeps its notes in attributes on every element. In our world these attributes are kept
 * in a map instead, so the page, the other engines and the snippets never see them. Returns a
 * function that empties the map.
 */
export function keepAttributesOffThePage(): () => void {
  let values = new Map<Element, Record<string, string | null>>();
  const divert = (prototype: Element): void => {
    const { getAttribute, setAttribute, removeAttribute } = prototype;
    const store = (element: Element, name: string, value: string | null): void => {
      values.set(element, Object.assign(values.get(element) ?? {}, { [name]: value }));
    };
    prototype.getAttribute = function (name) {
      return NAMES.has(name) ? (values.get(this)?.[name] ?? null) : getAttribute.call(this, name);
    };
    prototype.setAttribute = function (name, value) {
      return NAMES.has(name) ? store(this, name, value) : setAttribute.call(this, name, value);
    };
    prototype.removeAttribute = function (name) {
      return NAMES.has(name) ? store(this, name, null) : removeAttribute.call(this, name);
    };
  };
  for (const view of reachableWindows(window)) divert(view.Element.prototype);
  return () => {
    values = new Map();
  };
}

/** QualWeb goes into same-origin frames, and each has prototypes of its own. */
function* reachableWindows(view: typeof window): Generator<typeof window> {
  yield view;
  for (const frame of queryFrames(view.document)) {
    const inner = frame.contentDocument?.defaultView;
    if (inner) yield* reachableWindows(inner);
  }
}

function queryFrames(root: Document): HTMLIFrameElement[] {
  return [...allRoots(root)].flatMap((each) => [...each.querySelectorAll("iframe")]);
}
