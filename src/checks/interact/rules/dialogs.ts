import { defineRule } from "../../../rules/define-rule.ts";
import type { Records } from "../records.ts";

/** Failure F85 does not apply to a dialog that comes next in the tab order. */
export const dialogFocus = defineRule(
  "interact",
  "dialog-focus",
  ({ dialog, isModal, isNeeded, focus }: Records["dialogOpened"], { fail, pass }) =>
    focus === "outside" && (isModal || isNeeded) ? fail(dialog, "behind") : pass(dialog),
);

export const modalTakesFocus = defineRule(
  "interact",
  "modal-takes-focus",
  ({ dialog, isModal, focus }: Records["dialogOpened"], { fail, pass }) =>
    isModal && focus === "after one Tab" ? fail(dialog, "waits") : pass(dialog),
);

export const dialogFocusEscapes = defineRule(
  "interact",
  "dialog-focus-escapes",
  ({ dialog, behind }: Records["dialogTabbed"], { fail, pass }) =>
    behind ? fail(dialog, "leaves", behind) : pass(dialog),
);

export const dialogNoExit = defineRule(
  "interact",
  "dialog-no-exit",
  ({ dialog, exit }: Records["dialogExit"], { fail, pass }) => {
    if (exit === "untried") return undefined;
    return exit === "none" ? fail(dialog, "stuck") : pass(dialog);
  },
);

/** A control that takes no focus has that fault, and not this one too. */
export const focusLost = defineRule(
  "interact",
  "focus-lost",
  ({ control: { ref, access }, closer, hasFocus }: Records["closed"], { fail, pass }) => {
    if (hasFocus) return pass(ref);
    return access === "own" ? fail(ref, "nowhere", { closer }) : undefined;
  },
);
