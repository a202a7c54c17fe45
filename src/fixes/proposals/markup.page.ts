import { isStableId, stableClasses } from "../../browser/dom/tokens.ts";
import { rootOf } from "../../browser/dom/traversal.page.ts";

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

/** A CSS selector for this element alone, since a change is tried on no other. */
export function selectorOf(element: Element): string {
  const steps: string[] = [];
  for (let next: Element | null = element; next; next = next.parentElement) {
    steps.unshift(stepOf(next));
    if (rootOf(element).querySelectorAll(steps.join(" > ")).length === 1) break;
  }
  return steps.join(" > ");
}

function stepOf(element: Element): string {
  const id = element.getAttribute("id") ?? "";
  const classes = stableClasses(element.classList).filter((name) =>
    element.classList.contains(name),
  );
  const step = isStableId(id)
    ? `#${CSS.escape(id)}`
    : [element.localName, ...classes.slice(0, 2)].map(CSS.escape).join(".");
  const siblings = [...(element.parentNode?.children ?? [])];
  const hasTwin = siblings.some((each) => each !== element && each.matches(step));
  return hasTwin ? `${step}:nth-child(${siblings.indexOf(element) + 1})` : step;
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}
