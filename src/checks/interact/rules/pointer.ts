import { defineRule } from "../../../rules/define-rule.ts";
import { leftPage, type Records } from "../records.ts";

export const hoverPersistent = defineRule(
  "interact",
  "hover-content-persistent",
  ({ control: { ref }, ended }: Records["hoverHeld"], { fail, pass }) => {
    if (!ended) return pass(ref);
    return fail(ref, ended === "by itself" ? "timesOut" : "notHoverable");
  },
);

/** 1.4.13 exempts content that covers nothing, or that tells of an input error. */
export const hoverDismissible = defineRule(
  "interact",
  "hover-content-dismissible",
  (
    { control: { ref }, covers, isInputError, stays }: Records["dismissal"],
    { ask, fail, pass },
  ) => {
    if (!stays || covers === false || isInputError) return pass(ref);
    return covers ? fail(ref, "covers") : ask(ref, "mayCover");
  },
);

export const hoverOnly = defineRule(
  "interact",
  "hover-only-content",
  ({ control: { ref }, shows, links }: Records["hoverByKeys"], { ask, fail, pass }) => {
    if (shows || links === "on the page") return pass(ref);
    return links ? ask(ref, "submenu") : fail(ref, "hoverOnly");
  },
);

/** 2.5.2 exempts the keys of a keyboard or keypad. */
export const pointerCancellation = defineRule(
  "interact",
  "pointer-cancellation",
  ({ control: { ref }, down, after, isKeypadKey }: Records["pointerDown"], { fail, pass }) => {
    if (isKeypadKey) return pass(ref);
    if (leftPage(down)) return fail(ref, "acts");
    if (after.wasStopped) return undefined;
    // What only opens something can be closed again.
    const lasts = (what: "textChanged" | "vanished"): boolean =>
      down[what] && after[what] && !down.hasContent;
    const acted = lasts("textChanged") || lasts("vanished") || (down.message && after.message);
    return acted ? fail(ref, "acts") : pass(ref);
  },
);
