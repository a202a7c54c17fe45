import type { Ref } from "../../../browser/dom/refs.page.ts";
import { step } from "../../../model/exploring-steps.ts";
import { didSomething, type Probe } from "../records.ts";
import type { Action, User } from "../user.ts";

const ESCAPE = step("key", { key: "Escape" });

/** Follows a disclosure, a menu, a toggle or a message, and tries to undo it. */
export async function* probePopup(action: Action, user: User): Probe {
  const { control, steps, before, effect, byKeyboard } = action;
  if (!didSomething(effect) && !effect.lookChanged) return;
  yield { kind: "pressed", steps, control, effect };
  if (byKeyboard && effect.hasContent) yield* probeKeysInside(action, user);

  const isOpen = (): Promise<boolean> => user.ask("anyShows", effect.appeared);
  const pressesAgain = effect.appeared.length === 0 || (await isOpen());
  if (pressesAgain) await action.again();
  const by = pressesAgain && !(await isOpen()) ? "control" : "Escape";
  if (!effect.message && (await isOpen())) await user.press("Escape");
  const undone = { control, effect, after: await user.effectSince(before), by } as const;
  yield { kind: "undone", steps: [...steps, ...(by === "control" ? steps : [ESCAPE])], ...undone };
  yield { kind: "message", steps, ...undone };
}

/** Whether the keyboard can get into what has opened, and out again. */
async function* probeKeysInside({ control, steps, effect }: Action, user: User): Probe {
  const { appeared } = effect;
  const [menu] = appeared;
  if (menu !== undefined && (await user.ask("needsArrowKeys", appeared))) {
    const before = await user.ask("activity");
    await user.press("ArrowDown");
    const arrowMoves = (await user.ask("activity")) !== before;
    yield { kind: "menu", steps: [...steps, step("key", { key: "ArrowDown" })], menu, arrowMoves };
  }
  const isInside = async (): Promise<boolean> =>
    (await user.ask("focused", appeared))?.isInside === true;
  const [stop] = await user.ask("tabStopsWithin", appeared);
  const entering: string[] = [];
  if (stop !== undefined && !(await isInside())) {
    entering.push(step("focus", { control: await user.ask("nameOf", stop) }));
    await user.focus(stop);
  }
  if (!(await isInside())) return;
  await user.press("Escape");
  if (await user.ask("anyShows", appeared)) return;
  const hasFocus = (await user.ask("focused")) !== null;
  yield {
    kind: "closed",
    steps: [...steps, ...entering, ESCAPE],
    control,
    closer: "Escape",
    hasFocus,
  };
}

/** Whether focus or a key on one of these brings out any content, or content with these words. */
export async function opensByKeyboard(stops: Ref[], user: User, words?: string): Promise<boolean> {
  for (const stop of stops) {
    const before = await user.mark(stop);
    if (!(await user.focus(stop))) continue;
    let effect = await user.effectSince(before);
    for (const key of (await user.ask("mayOpenSomething", stop))
      ? ["ArrowDown", "Enter"]
      : ["ArrowDown"]) {
      if (effect.hasContent) break;
      await user.press(key);
      effect = await user.effectSince(before);
    }
    const isSame = words === undefined || words === (await user.ask("wordsIn", effect.appeared));
    await user.clearUp(before, effect);
    await user.ask("blur");
    if (effect.hasContent && isSame) return true;
  }
  return false;
}
