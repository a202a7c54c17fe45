import { on, type RecordRule } from "./on.ts";

export const DIALOG_RULES: RecordRule[] = [
  // Failure F85 does not apply to a dialog that comes next in the tab order.
  on("dialogOpened", "dialog-focus", ({ dialog, isModal, isNeeded, focus }, { fail, pass }) =>
    focus === "outside" && (isModal || isNeeded) ? fail(dialog, "behind") : pass(dialog),
  ),
  on("dialogOpened", "modal-takes-focus", ({ dialog, isModal, focus }, { fail, pass }) =>
    isModal && focus === "after one Tab" ? fail(dialog, "waits") : pass(dialog),
  ),
  on("dialogTabbed", "dialog-focus-escapes", ({ dialog, behind }, { fail, pass }) =>
    behind ? fail(dialog, "leaves", behind) : pass(dialog),
  ),
  on("dialogExit", "dialog-no-exit", ({ dialog, exit }, { fail, pass }) => {
    if (exit === "untried") return undefined;
    return exit === "none" ? fail(dialog, "stuck") : pass(dialog);
  }),
  // A control that takes no focus has that fault, and not this one too.
  on("closed", "focus-lost", ({ control: { ref, access }, closer, hasFocus }, { fail, pass }) => {
    if (hasFocus) return pass(ref);
    return access === "own" ? fail(ref, "nowhere", { closer }) : undefined;
  }),
];
