import { setsInternally } from "../../browser/dom/activity-events.page.ts";
import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { lineage, queryDeep, rootOf } from "../../browser/dom/traversal.page.ts";
import {
  isAriaHidden,
  isExposed,
  isInert,
  isRendered,
  isVisible,
} from "../../browser/dom/visible.page.ts";
import type { Markup } from "../../rules/rulings/markup.ts";

export { describeLabels } from "./labels.page.ts";

/** They have no box of their own, so Chrome never calls them rendered. */
const BOXLESS = "html, head, head *, area, map, option, optgroup, audio, col, colgroup, svg *";
const STATES = ["aria-checked", "aria-expanded", "aria-level", "aria-valuenow", "aria-selected"];
const REFERENCES = /^aria-(labelledby|describedby|controls|owns|errormessage|details|flowto)$/;

export function describeMarkup(refs: Ref[]): Markup[] {
  return refs.map(elementOf).map((element) => {
    const aria = [...element.attributes].filter(({ name }) => /^(role$|aria-)/.test(name));
    return {
      tag: element.localName,
      aria: Object.fromEntries(aria.map(({ name, value }) => [name, value])),
      dangling: aria.map(({ name }) => name).filter((name) => isDangling(element, name)),
      internalStates: STATES.filter((state) => isCustom(element) && setsInternally(element, state)),
      hidden: whyHidden(element),
      isAriaHidden: isAriaHidden(element),
      nearCustomElement: [element, element.parentElement, ...element.children].some(isCustom),
      hasStrayItem: hasStrayItem(element),
    };
  });
}

export function hasCustomElements(): boolean {
  return queryDeep("*").some(isCustom);
}

export function rootElement(): Element[] {
  return [document.documentElement];
}

/** Elements that name a label which is not there. */
export function withDanglingLabel(): Ref[] {
  return queryDeep("[aria-labelledby]")
    .filter((element) => isDangling(element, "aria-labelledby") && isVisible(element))
    .filter((element) => isExposed(element))
    .map(lastingRefOf);
}

/** Where to report a control that no engine can see. Null if the engines can see it. */
export function placeOfUnseen(node: Node): Ref | null {
  if (!(node instanceof Element)) return null;
  const closed = [...lineage(node)]
    .map(rootOf)
    .findLast((root) => "mode" in root && root.mode === "closed");
  if (closed instanceof ShadowRoot) return lastingRefOf(closed.host);
  return isCustom(node) && !node.hasAttribute("role") ? lastingRefOf(node) : null;
}

function isCustom(element: Element | null): boolean {
  return element instanceof HTMLElement && element.localName.includes("-");
}

function isDangling(element: Element, attribute: string): boolean {
  const ids = element.getAttribute(attribute)?.trim();
  if (!ids || !REFERENCES.test(attribute)) return false;
  return ids.split(/\s+/).every((id) => !rootOf(element).getElementById(id));
}

function whyHidden(element: Element): Markup["hidden"] {
  if (!element.isConnected || element.matches(BOXLESS)) return undefined;
  // The ancestors of a modal dialog are inert, but what is wrong with them may reach into it.
  if (isInert(element) && !element.querySelector("dialog:modal")) return "inert";
  // A canvas's fallback is exposed without a box. The browser itself opens the other two on a search.
  if (element.parentElement?.closest("canvas, details, [hidden=until-found]")) return undefined;
  return isRendered(element) || [...element.querySelectorAll("*")].some(isRendered)
    ? undefined
    : "unrendered";
}

function hasStrayItem(element: Element): boolean {
  const widgets = [
    element,
    element.parentElement?.closest("[role]:not([role=none], [role=presentation])"),
  ];
  return widgets.some(
    (widget) =>
      widget?.matches("[role]:not([role=list])") &&
      widget.querySelector(":scope > li:not([role]), :scope > * > li:not([role])"),
  );
}
