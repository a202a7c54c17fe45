import { landmarkOf } from "./landmarks.page.ts";
import {
  isStableId,
  stableClasses,
  stableText,
  stableUrl,
  withoutGeneratedTokens,
} from "./tokens.ts";
import { hostOf, leadingText, type Root, rootOf } from "./traversal.page.ts";

const TEXT_LENGTH = 48;
const NAMING_ATTRIBUTES = ["name", "data-testid"];
const ADDRESS_ATTRIBUTES = ["href", "src", "data", "action"];
const MAIN_ID = /^(main|((main|page)[-_]?)?content)$/i;
const ITEM = "li, tr, article, figure, [role=listitem], [role=row]";

/**
 * Makes locators such as `footer nav a[href="/help"]"Help"`: where the element lives, then what it
 * is. Position counts only among elements that are alike in both. An instance holds what it has
 * worked out, so it serves one state of the DOM.
 */
export class Locators {
  private readonly anchors = new Map<Element, string>();
  private readonly located = new Map<Element, string>();

  of(element: Element): string {
    if (!this.located.has(element)) this.locateAll(rootOf(element), element.localName);
    const own = this.located.get(element) ?? identity(element);
    const host = hostOf(element);
    return host ? `${this.of(host)} >>shadow>> ${own}` : own;
  }

  private locateAll(root: Root, tag: string): void {
    const counts = new Map<string, number>();
    for (const element of root.querySelectorAll("*")) {
      if (element.localName !== tag) continue;
      const base = isLocatedById(element)
        ? identity(element)
        : `${this.anchor(element.parentElement)} ${identity(element)}`.trim();
      const position = (counts.get(base) ?? 0) + 1;
      counts.set(base, position);
      // The first has no number, so a twin added below it leaves it alone.
      this.located.set(element, position === 1 ? base : `${base} (${position})`);
    }
  }

  /** The nearest stable id, and the landmarks between it and the element. */
  private anchor(element: Element | null): string {
    if (!element || element.matches("html, body")) return "";
    const anchor = this.anchors.get(element) ?? this.findAnchor(element);
    this.anchors.set(element, anchor);
    return anchor;
  }

  private findAnchor(element: Element): string {
    if (isMain(element)) return this.anchor(element.parentElement);
    if (isLocatedById(element)) return `#${CSS.escape(idOf(element))}`;
    return `${this.anchor(element.parentElement)} ${landmarkOf(element) ?? ""}`.trim();
  }
}

/** Fixes add a `<main>`, or give it an id for a skip link. That must not rename all that is in it. */
function isMain(element: Element): boolean {
  return landmarkOf(element) === "main" || MAIN_ID.test(idOf(element));
}

/** A field gets its id when it gets a label, so it goes by its name. */
function isLocatedById(element: Element): boolean {
  if (!isStableId(idOf(element)) || landmarkOf(element) === "main") return false;
  return !element.matches(":is(input, select, textarea)[name]");
}

/** Leaves out what a fix would change (`alt`, ARIA, styles), so one fix renames no other finding. */
function identity(element: Element): string {
  const tag = element.localName;
  if (element.matches("html, head, body")) return tag;
  if (isLocatedById(element)) return `${tag}#${CSS.escape(idOf(element))}`;
  const marks = attributes(element) + (landmarkOf(element) ? "" : words(element));
  const type = element.matches("input[type]")
    ? attribute("type", element.getAttribute("type"))
    : "";
  if (marks) return tag + type + marks;
  // Nothing of its own to go by: an icon button in a row of a table, say.
  const item = element.parentElement?.closest(ITEM);
  const classes = stableClasses(element.classList).sort();
  return [tag + type, ...classes].join(".") + (item && words(item) ? ` in ${words(item)}` : "");
}

function attributes(element: Element): string {
  const names = element.matches("[type=radio], [type=checkbox]")
    ? [...NAMING_ATTRIBUTES, "value"]
    : NAMING_ATTRIBUTES;
  const read = (name: string): string => element.getAttribute(name) ?? "";
  return [
    ...names.map((name) => attribute(name, withoutGeneratedTokens(read(name).slice(0, 100)))),
    ...ADDRESS_ATTRIBUTES.map((name) => attribute(name, stableUrl(read(name), location.origin))),
  ].join("");
}

function attribute(name: string, value: string | null): string {
  return value && value !== "#" ? `[${name}=${JSON.stringify(value)}]` : "";
}

function words(element: Element): string {
  if (element.matches("textarea, select, time")) return "";
  // Masked before it is cut, or a counter that gains a digit would move the cut.
  const text = stableText(leadingText(element, TEXT_LENGTH * 2)).slice(0, TEXT_LENGTH);
  return text ? JSON.stringify(text) : "";
}

/** A form's `id` property is its field named "id", if it has one. */
export function idOf(element: Element): string {
  return element.getAttribute("id") ?? "";
}
