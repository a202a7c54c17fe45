import { isStableId, stableClasses } from "../../browser/dom/tokens.ts";

const VALUE_LENGTH = 80;
const CHANGED_VALUE_LENGTH = 1000;
const MAX_ATTRIBUTES = 20;

/** The element's opening tag as it would be with these attributes. Other long values are cut. */
export function openingTag(element: Element, changes: Record<string, string | null> = {}): string {
  const kept = element.getAttributeNames().slice(0, MAX_ATTRIBUTES);
  const attributes = [...new Set([...kept, ...Object.keys(changes)])].map((name) => {
    const isChanged = Object.hasOwn(changes, name);
    const value = isChanged ? changes[name] : element.getAttribute(name);
    if (value === null || value === undefined) return "";
    const shown = cut(value, isChanged ? CHANGED_VALUE_LENGTH : VALUE_LENGTH);
    return ` ${cut(name, VALUE_LENGTH)}="${shown.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
  });
  return `<${element.localName}${attributes.join("")}>`;
}

export function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/** The element by its own id or classes. It says where a style goes, and is not meant to single it out. */
export function selectorOf(element: Element): string {
  const id = element.getAttribute("id") ?? "";
  const classes = stableClasses(element.classList).filter((name) =>
    element.classList.contains(name),
  );
  return isStableId(id)
    ? `#${CSS.escape(id)}`
    : [element.localName, ...classes.slice(0, 2)].map(CSS.escape).join(".");
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}
