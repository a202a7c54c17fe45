import { centreOf, intersection, overlap } from "../../browser/dom/box.ts";
import { FOCUSABLE, type Focusable } from "../../browser/dom/focus.page.ts";
import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { leadingText, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { tabStopsIn } from "./dialogs.page.ts";
import { describers } from "./forms.page.ts";
import { isInside, type Snapshot } from "./snapshot.page.ts";
import { WARNS } from "./words.ts";

const ITEM = "[role^=menuitem], [role=option], [role=treeitem]";
const COMPOSITE =
  "[role=menu], [role=menubar], [role=toolbar], [role=listbox], [role=tree], [role=grid], [role=tablist], [role=application]";

export interface Point {
  x: number;
  y: number;
}

/** What decides how a control is operated, and what is expected of it. */
export interface Facts {
  role: string;
  /** The browser gives it its keys and its state. */
  isNative: boolean;
  hasNativeState: boolean;
  isTabStop: boolean;
  /** Focus can reach it in some other way, or a control near it may do the same. */
  hasOtherWayIn: boolean;
  /** The ARIA state that it declares, and its value. */
  state?: { name: string; value: string };
  input: "select" | "toggle" | "text" | undefined;
  warnsOfChange: boolean;
}

export function factsOf(control: Element): Facts {
  const name = ["aria-expanded", "aria-pressed", "aria-checked", "aria-selected"].find((each) =>
    control.hasAttribute(each),
  );
  const around = [
    control.parentElement,
    ...((control as HTMLInputElement).labels ?? []),
    ...describers(control),
  ];
  const isText = control.matches(
    "textarea, input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=range])",
  );
  return {
    role: control.role ?? (control.matches("a[href]") ? "link" : ""),
    isNative: control.matches("button, summary, input, a[href]:not([role])"),
    hasNativeState:
      control.matches("summary, [popovertarget], [commandfor], input") ||
      control.localName.includes("-"),
    isTabStop: control.matches(FOCUSABLE) && (control as Focusable).tabIndex >= 0,
    hasOtherWayIn: hasOtherWayIn(control),
    state: name ? { name, value: control.getAttribute(name) ?? "" } : undefined,
    input: control.matches("select")
      ? "select"
      : control.matches("[type=checkbox], [type=radio]")
        ? "toggle"
        : isText
          ? "text"
          : undefined,
    warnsOfChange: around.some((each) => each && WARNS.test(leadingText(each, 400))),
  };
}

/** Where a pointer can hit an element, once it is scrolled into view. Null if it is covered. */
export function pointAt(element: Element): Point | null {
  const { top, bottom } = element.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight * 0.7)
    element.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
  const point = [...element.getClientRects()]
    .map((box) =>
      centreOf(intersection(box, { x: 0, y: 0, width: innerWidth, height: innerHeight })),
    )
    .find(({ x, y }) => isInside(rootOf(element).elementFromPoint(x, y) ?? undefined, [element]));
  const { offsetLeft = 0, offsetTop = 0 } = visualViewport ?? {};
  return point ? { x: point.x - offsetLeft, y: point.y - offsetTop } : null;
}

/** The tab stop of a group of tabs or radio buttons. */
export function chosenBeside(item: Element): Ref | null {
  const group = item.closest("[role=tablist], [role=radiogroup]") ?? item.parentElement ?? item;
  const [stop] = tabStopsIn([group]);
  return stop ? lastingRefOf(stop) : null;
}

/** Whether what has appeared offers choices, none of which Tab reaches. */
export function needsArrowKeys(roots: Element[]): boolean {
  const items = roots.flatMap((root) => [
    ...root.querySelectorAll(ITEM),
    ...(root.matches(ITEM) ? [root] : []),
  ]);
  return (
    items.length > 1 && !tabStopsIn(roots).some((stop) => stop.matches(ITEM) || stop.closest(ITEM))
  );
}

/** Whether what has appeared lies over other text or controls. */
export function coversContent(roots: Element[], trigger: Element, { shown }: Snapshot): boolean {
  const boxes = roots.filter(isLayered).map((root) => root.getBoundingClientRect());
  return [...shown].some(([element, text]) => {
    if (
      !(text || element.matches("img, input, select, textarea")) ||
      isInside(element, [...roots, trigger])
    )
      return false;
    const lines = [...element.childNodes].flatMap((node) => {
      const range = new Range();
      range.selectNode(node);
      return node instanceof Text && node.data.trim() ? [...range.getClientRects()] : [];
    });
    return (text ? lines : [element.getBoundingClientRect()]).some((line) =>
      boxes.some((box) => overlap(line, box)),
    );
  });
}

function isLayered(element: Element): boolean {
  return [element, element.parentElement ?? element].some((each) =>
    /absolute|fixed/.test(getComputedStyle(each).position),
  );
}

function hasOtherWayIn(control: Element): boolean {
  if (control.querySelector(FOCUSABLE) || control.closest(`${COMPOSITE}, label`)) return true;
  const [, parent, grandparent] = renderedLineage(control);
  if (parent?.closest("a[href], button, summary, [tabindex='0']:is([role=button], [role=link])"))
    return true;
  // A dot of a carousel, or the arrow of a field, repeats a control beside it.
  const isWordless = !/\p{L}/u.test(leadingText(control, 40));
  return (
    isWordless &&
    [parent, grandparent].some(
      (each) =>
        each &&
        !each.matches("body, main, html") &&
        tabStopsIn([each]).some((stop) => !stop.matches("a[href]:not([href^='#'])")),
    )
  );
}
