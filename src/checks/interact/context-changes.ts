import type { Control } from "./controls.page.ts";
import { didSomething, type Effect, type User } from "./user.ts";

const CHARACTERS = [..."abcdefghijklmnopqrstuvwxyz0123456789/?.,+-[]"];

/** Gives a control focus, and a field a new value. Neither may take a person anywhere. */
export async function examineField({ ref, name }: Control, user: User): Promise<boolean> {
  const { input, warnsOfChange } = await user.ask("factsOf", ref);
  const unfocused = await user.mark(ref);
  await user.focus(ref);
  const onFocus = await user.effectSince(unfocused);
  const focusSteps = [`Move focus to ${name}`];
  await user.explorer.reach(focusSteps);
  const focusFault = changeOfContext(onFocus);
  if (focusFault)
    await user.fail(
      focusSteps,
      ref,
      "context-on-focus",
      `As soon as it gets focus, ${focusFault}.`,
    );
  if (!input || focusFault || (await user.ask("focused"))?.ref !== ref)
    return leave(onFocus, unfocused.id, user);

  const before = await user.mark(ref);
  if (input === "text") await user.type("1234");
  else await user.press(input === "select" ? "ArrowDown" : "Space");
  const effect = await user.effectSince(before);
  const steps = [`Change ${name}`];
  await user.explorer.reach(steps, effect.hasContent && !effect.wasStopped ? effect.appeared : []);
  // A script may put a filter into the address without showing another page.
  const fault = effect.routed && !effect.wasStopped ? undefined : changeOfContext(effect);
  const moved = effect.focus === "elsewhere" && "focus moves elsewhere";
  if ((fault || moved) && !warnsOfChange) {
    await user.fail(
      steps,
      ref,
      "context-on-input",
      `As soon as its value changes, ${fault ?? moved}, with no warning beforehand.`,
      fault ? "failed" : "cantTell",
    );
  } else if (
    effect.message &&
    !effect.announced &&
    !effect.wasStopped &&
    effect.focus === "same" &&
    input !== "toggle"
  ) {
    await user.fail(
      steps,
      effect.message.ref,
      "silent-message",
      `“${effect.message.text}” appears outside any live region.`,
      "cantTell",
    );
  }
  if (await user.ask("focus", ref)) {
    const undo = { text: ["ControlOrMeta+a", "Delete"], select: ["ArrowUp"], toggle: ["Space"] }[
      input
    ];
    for (const key of undo) await user.pressQuickly(key);
    await user.settle();
  }
  return leave(effect, before.id, user);
}

/** Presses the pointer on a control, and lets go elsewhere, as someone does who has changed their mind. */
export async function examinePointerDown({ ref, name }: Control, user: User): Promise<boolean> {
  if (!(await user.hover(ref))) return false;
  const before = await user.mark(ref);
  await user.useButton("mousePressed");
  const down = await user.effectSince(before);
  await user.moveAway();
  await user.useButton("mouseReleased");
  const after = await user.effectSince(before);
  const steps = [`Hold the pointer down on ${name}`];
  await user.explorer.reach(steps);
  // What only opens something can be closed again, and a counted click is no action.
  const acted =
    down.leftPage ||
    (!down.hasContent && after.textChanged) ||
    (down.message && after.message) ||
    (down.vanished && after.vanished && !down.hasContent);
  if (acted)
    await user.fail(
      steps,
      ref,
      "acts-on-down",
      "It acts as soon as the pointer goes down, and moving away before letting go does not undo that.",
    );
  return leave(after, before.id, user);
}

/** Presses each character while nothing has focus. */
export async function findShortcuts(user: User): Promise<void> {
  const root = await user.ask("root");
  const pressAll = async (keys: string[]): Promise<boolean> => {
    await user.ask("blur");
    const before = await user.mark(root);
    for (const key of keys) await user.pressQuickly(key);
    await user.settle();
    const effect = await user.effectSince(before);
    await leave(effect, before.id, user);
    return (
      didSomething({ ...effect, wasStopped: false, stateChanged: false }) || effect.focus !== "same"
    );
  };
  const steps = ["Press a letter, digit or sign while nothing has focus"];
  const responds = await pressAll(CHARACTERS);
  await user.explorer.reach(steps);
  if (!responds || (await user.ask("offersShortcutSetting"))) return;
  await user.fail(
    steps,
    root,
    "single-key",
    "A single character key changes the page or moves focus, and no control on the page turns that off.",
  );
}

function changeOfContext({ leftPage, dialog, alerted }: Effect): string | undefined {
  if (leftPage) return "the page goes elsewhere or opens a window";
  return dialog?.isModal || alerted ? "a dialog opens" : undefined;
}

async function leave({ dialog, routed }: Effect, mark: number, user: User): Promise<true> {
  if (dialog?.isModal) await user.ask("hideByForce", mark);
  if (routed) await user.ask("goBack");
  return true;
}
