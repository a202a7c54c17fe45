import { step } from "../../../model/exploring-steps.ts";
import { canBeJudged, didSomething, type Facts, type Probe } from "../records.ts";
import { type Action, LATE_RESPONSE_MS, type User } from "../user.ts";
import { probeDialog } from "./dialog.ts";
import { opensByKeyboard, probePopup } from "./popup.ts";

const DRAG_PIXELS = 40;

/** The keys that a person might try, the role's usual ones first. */
const KEYS: Record<string, string[]> = {
  checkbox: ["Space", "Enter"],
  switch: ["Space", "Enter"],
  combobox: ["ArrowDown", "Enter", "Space", "a"],
  slider: ["ArrowRight", "ArrowLeft", "ArrowUp", "ArrowDown"],
};

/** Presses a control by keyboard, or by pointer if that does nothing, and follows what happens. */
export async function* probePress(control: Facts, user: User): Probe {
  const responses: Record<string, boolean> = {};
  const byKey = await tryKeys(control, keysFor(control), responses, user);
  const first = byKey ?? (await tryPointer(control, user));
  const isIgnored = first && !byKey && !didSomething(first.effect);
  const isDoubleClick = isIgnored && (await user.ask("takesDoubleClicks", control.ref));
  const action = isDoubleClick ? await tryPointer(control, user, "doubleClick") : first;
  if (!action) return;
  const { steps, before, effect } = action;
  // A dot of a carousel swaps slides, which the buttons beside it do in their own way.
  const isSwap = effect.vanished && control.state?.name !== "aria-expanded";
  const opens = control.access === "nearby" && effect.hasContent && !isSwap;
  const words = opens ? await user.ask("wordsIn", effect.appeared) : undefined;
  if (canBeJudged(effect)) {
    // A message that hides itself must outlast its audit, however slow the machine is.
    if (effect.message) await user.driver.cancelTimers();
    yield { kind: "state", steps, appeared: effect.hasContent ? effect.appeared : [] };
    yield* effect.dialog ? probeDialog(action, effect.dialog, user) : probePopup(action, user);
  }
  await user.clearUp(before, effect);

  // Only a page that is back as it was can show whether Space does the same as Enter.
  const isCustomButton = control.role === "button" && !control.isNative;
  if (responses.Enter && isCustomButton && !didSomething(await user.effectSince(before))) {
    const bySpace = await tryKeys(control, ["Space"], responses, user);
    if (bySpace && !bySpace.effect.dialog) await bySpace.again();
    if (bySpace) await user.clearUp(bySpace.before, bySpace.effect);
  }
  const isClosedAgain = opens && !(await user.ask("anyShows", effect.appeared));
  const neighbours = isClosedAgain && (await user.ask("tabStopsBeside", control.ref));
  const key = Object.keys(responses).find((each) => !responses[each]);
  yield {
    kind: "keys",
    steps: key ? [step("focus", { control: control.name }), step("key", { key })] : [],
    control,
    responses,
    click: byKey ? undefined : effect,
    isDoubleClick,
    neighbourOpensIt: neighbours ? await opensByKeyboard(neighbours, user, words) : undefined,
  };
}

function keysFor({ access, role, input, isNative, state }: Facts): string[] {
  if (access !== "own") return [];
  if (input === "toggle") return ["Space"];
  const usual = isNative && !state ? ["Enter"] : ["Enter", "Space", "ArrowDown"];
  return KEYS[role] ?? usual;
}

/** Stops at the first key that does something. */
async function tryKeys(
  control: Facts,
  keys: string[],
  responses: Record<string, boolean>,
  user: User,
): Promise<Action | undefined> {
  if (keys.length === 0) return undefined;
  const { ref, name } = control;
  const unfocused = await user.mark(ref);
  if (!(await user.focus(ref))) return undefined;
  const before = await user.mark(ref);
  const common = { control, steps: [step("press", { control: name })], byKeyboard: true };
  for (const key of keys) {
    await user.press(key);
    let effect = await user.effectSince(before);
    if (!didSomething(effect) && (await user.driver.wait(LATE_RESPONSE_MS)))
      effect = await user.effectSince(before);
    responses[key] = didSomething(effect) || effect.lookChanged || effect.focus === "elsewhere";
    const again = async (): Promise<void> => {
      if (await user.focus(ref)) await user.press(key);
    };
    if (responses[key]) return { ...common, before, effect, again };
  }
  // Focus alone may have opened it, and then the keys have nothing left to do.
  const effect = await user.effectSince(unfocused);
  if (!effect.hasContent) return undefined;
  for (const key of keys) delete responses[key];
  const steps = [step("focus", { control: name })];
  return { ...common, steps, before: unfocused, effect, again: () => user.ask("blur") };
}

async function tryPointer(
  control: Facts,
  user: User,
  how: "click" | "doubleClick" = "click",
): Promise<Action | undefined> {
  const { ref, name, role, state } = control;
  const operate = (): Promise<void> => (role === "slider" ? drag(user) : user.use(how));
  if (!(await user.hover(ref))) return undefined;
  const before = await user.mark(ref);
  await operate();
  const effect = await user.effectSince(before);
  // A click also gives focus, which changes the look of some controls.
  effect.lookChanged &&= state !== undefined;
  const again = async (): Promise<void> => {
    if (await user.hover(ref)) await operate();
  };
  return {
    control,
    steps: [step(how === "click" ? "press" : how, { control: name })],
    before,
    effect,
    byKeyboard: false,
    again,
  };
}

async function drag(user: User): Promise<void> {
  const { x, y } = user.driver.pointer;
  await user.use("pointerDown");
  await user.moveTo({ x: x + DRAG_PIXELS, y }, 2);
  await user.use("pointerUp");
}
