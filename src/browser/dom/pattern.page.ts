import { regionOf } from "./landmarks.page.ts";
import { idOf } from "./locator.page.ts";
import { isStableId, stableClasses } from "./tokens.ts";
import { hostOf, lineage } from "./traversal.page.ts";

/** Their ids name one piece of content, as a link target, and not a component. */
const CONTENT = "section, article, li, dt, dd, tr, td, p, span, h1, h2, h3, h4, h5, h6";
const ITEM_DEPTH = 5;

/**
 * The element's kind rather than the element: its landmark, the component around it and its own
 * shape, as in `footer div.social > a.icon`. No text, address or position.
 */
export function patternLocator(element: Element): string {
  if (element.matches("html, head, body")) return element.localName;
  const ancestors = ancestorsInRoot(element);
  const landmark = ancestors.find(regionOf);
  const inside = landmark ? ancestors.slice(0, ancestors.indexOf(landmark)) : ancestors;
  const component = inside.find((ancestor) => componentName(ancestor));
  const parent = inside[0] === component ? undefined : inside[0];
  const own = [
    landmark && regionOf(landmark),
    component && component.localName + componentName(component),
    parent?.localName,
    shape(element),
  ]
    .filter(Boolean)
    .join(" ");
  const host = hostOf(element);
  return host ? `${patternLocator(host)} >>shadow>> ${own}` : own;
}

/** All the element's ancestors, to tell whether it lies in a part that a scan left out. */
export function pathOf(element: Element): string {
  return [...lineage(element)]
    .map((step) => step.localName + (step.matches("html, body") ? "" : pathName(step)))
    .reverse()
    .join(">");
}

function pathName(element: Element): string {
  const name = isStableId(idOf(element)) ? `#${idOf(element)}` : firstClass(element);
  return name.replaceAll(">", "");
}

function ancestorsInRoot(element: Element): Element[] {
  const ancestors: Element[] = [];
  for (let next = element.parentElement; next && !next.matches("html, body"); ) {
    ancestors.push(next);
    next = next.parentElement;
  }
  return ancestors;
}

function shape(element: Element): string {
  const classes = stableClasses(element.classList).sort();
  const name = classes.length > 0 ? `.${classes.join(".")}` : componentId(element);
  const marks = ["role", "type"]
    .filter((mark) => element.hasAttribute(mark))
    .map((mark) => `[${mark}=${JSON.stringify(element.getAttribute(mark)?.slice(0, 40))}]`);
  return element.localName + name + marks.join("");
}

// Later classes tend to describe the item (`card category-news`); the first names the component.
function firstClass(element: Element): string {
  const [first] = stableClasses(element.classList);
  return first ? `.${first}` : "";
}

function componentName(element: Element): string {
  return firstClass(element) || componentId(element);
}

function componentId(element: Element): string {
  const id = idOf(element);
  if (!isStableId(id) || /\d/.test(id) || element.matches(CONTENT)) return "";
  return [...lineage(element)].slice(0, ITEM_DEPTH).some(isRepeated) ? "" : `#${CSS.escape(id)}`;
}

function isRepeated(element: Element): boolean {
  const name = firstClass(element);
  if (!name && !element.matches("li, tr, article")) return false;
  return [element.previousElementSibling, element.nextElementSibling].some(
    (sibling) => sibling?.localName === element.localName && firstClass(sibling) === name,
  );
}
