import { boxOf } from "../../browser/dom/box.ts";
import { nameInSteps } from "../../browser/dom/component.page.ts";
import type { Focusable } from "../../browser/dom/focus.page.ts";
import { refOf } from "../../browser/dom/refs.page.ts";
import { FIELD } from "../../browser/dom/roles.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isInSight } from "../../browser/dom/visible.page.ts";
import type { Step, Stop } from "./records.ts";

/** The steps between these tab stops that an author has reordered. Floats and columns are ordinary. */
export function reorderedSteps(order: Focusable[]): Step[] {
  return order.slice(1).flatMap((to, index) => {
    const from = order[index] ?? to;
    const around = new Set(renderedLineage(to));
    const ancestors = [...renderedLineage(from)].filter((each) => around.has(each));
    const reorderedBy = ancestors[0] && causeOf(from, to, ancestors[0]);
    if (!reorderedBy || !isInSight(from) || !isInSight(to)) return [];
    const isRightToLeft = getComputedStyle(from).direction === "rtl";
    return {
      from: stopOf(from),
      to: stopOf(to),
      reorderedBy,
      isRightToLeft,
      ancestors: ancestors.map(refOf),
    };
  });
}

function causeOf(from: Focusable, to: Focusable, group: Element): Step["reorderedBy"] | undefined {
  if (from.tabIndex > 0) {
    const isEarlier = from.compareDocumentPosition(to) & Node.DOCUMENT_POSITION_PRECEDING;
    // After the last positive value, Tab starts again at the top. That misleads only within a form.
    const counts = to.tabIndex > 0 || from.closest("form")?.contains(to);
    return isEarlier && counts ? "tabindex" : undefined;
  }
  const { display, flexDirection } = getComputedStyle(group);
  const [first, second] = [from, to].map((stop) => {
    const lineage = [...renderedLineage(stop)];
    return getComputedStyle(lineage[lineage.indexOf(group) - 1] ?? stop);
  });
  const isMoved = /flex|grid/.test(display)
    ? flexDirection.endsWith("reverse") ||
      first?.order !== second?.order ||
      first?.gridArea !== second?.gridArea
    : from.matches(FIELD) && (first?.float === "right" || first?.position === "absolute");
  return isMoved ? "css" : undefined;
}

/** Of a link that wraps, its first line. */
function stopOf(element: Element): Stop {
  const box = boxOf(element.getClientRects()[0] ?? element.getBoundingClientRect());
  return { ref: refOf(element), name: nameInSteps(element), box, isField: element.matches(FIELD) };
}
