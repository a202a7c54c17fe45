import { holdsPage } from "../dom/dialogs.page.ts";
import { scope } from "../dom/scope.page.ts";
import { isInside, queryDeep, renderedLineage } from "../dom/traversal.page.ts";
import { hasModalDialog, isInert } from "../dom/visible.page.ts";

let fades: Animation[] = [];
let shutOff: Element[] = [];

/**
 * Turns the audit from the dialog that `findDialog` found to all that it leaves within reach.
 * False if the browser itself blocks the rest.
 */
export function lookBehind(): boolean {
  const parts = scope.dialog;
  if (hasModalDialog()) return false;
  const around = new Set(parts.flatMap((part) => [...renderedLineage(part)]));
  shutOff = queryDeep("*").filter(
    (each) =>
      !around.has(each) &&
      (around.has(each.parentElement ?? each) || holdsPage(each)) &&
      !isInside(each, parts) &&
      (each.ariaHidden === "true" || isInert(each)),
  );
  // A backdrop would dim every colour. An animation changes no markup, and leaves the focus where it is.
  const clear = { opacity: 0, pointerEvents: "none" };
  fades = parts.map((part) => part.animate([clear, clear], { fill: "both" }));
  Object.assign(scope, { dialog: [], leftOut: [...parts, ...shutOff] });
  return true;
}

/** Shows the dialog again. It is then in scope, with all that it leaves within reach. */
export function stopLooking(): void {
  for (const fade of fades) fade.cancel();
  scope.leftOut = shutOff;
}
