import { leftPage } from "../records.ts";
import { on, type RecordRule } from "./on.ts";

export const POINTER_RULES: RecordRule[] = [
  on("hoverHeld", "hover-content-persistent", ({ control: { ref }, ended }, { fail, pass }) => {
    if (!ended) return pass(ref);
    return fail(ref, ended === "by itself" ? "timesOut" : "notHoverable");
  }),
  // 1.4.13 exempts content that covers nothing, or that tells of an input error.
  on(
    "dismissal",
    "hover-content-dismissible",
    ({ control: { ref }, covers, isInputError, stays }, { ask, fail, pass }) => {
      if (!stays || covers === false || isInputError) return pass(ref);
      return covers ? fail(ref, "covers") : ask(ref, "mayCover");
    },
  ),
  on(
    "hoverByKeys",
    "hover-only-content",
    ({ control: { ref }, shows, links }, { ask, fail, pass }) => {
      if (shows || links === "on the page") return pass(ref);
      return links ? ask(ref, "submenu") : fail(ref, "hoverOnly");
    },
  ),
  // 2.5.2 exempts the keys of a keyboard or keypad.
  on(
    "pointerDown",
    "pointer-cancellation",
    ({ control: { ref }, down, after, isKeypadKey }, { fail, pass }) => {
      if (isKeypadKey) return pass(ref);
      if (leftPage(down)) return fail(ref, "acts");
      if (after.wasStopped) return undefined;
      // What only opens something can be closed again.
      const lasts = (what: "textChanged" | "vanished"): boolean =>
        down[what] && after[what] && !down.hasContent;
      const acted = lasts("textChanged") || lasts("vanished") || (down.message && after.message);
      return acted ? fail(ref, "acts") : pass(ref);
    },
  ),
];
