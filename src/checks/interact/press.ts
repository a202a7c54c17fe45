import type { Control } from "./controls.page.ts";
import { examineDialog } from "./dialog.ts";
import type { Facts } from "./facts.page.ts";
import { examinePopup } from "./popup.ts";
import { didSomething, type Operated, type User } from "./user.ts";

/** A message may follow a short wait, as if for a server. */
const LATE_RESPONSE_MS = 3000;

/** Each role's keys. Any one of a list is enough, and each list is needed. */
const KEYS: Record<string, string[][]> = {
  button: [["Enter"], ["Space"]],
  checkbox: [["Space"]],
  switch: [["Space", "Enter"]],
  combobox: [["ArrowDown", "Enter", "Space", "a"]],
  slider: [["ArrowRight", "ArrowLeft"]],
  link: [["Enter"]],
};

/** Presses a control by keyboard, or by pointer if that does nothing, and examines what follows. */
export async function operate(control: Control, user: User): Promise<boolean> {
  const { ref, name } = control;
  const facts = await user.ask("factsOf", ref);
  const steps = [`Press ${name}`];
  const [first = [], ...more] =
    facts.isNative && facts.role !== "combobox"
      ? [[facts.role === "checkbox" || facts.input === "toggle" ? "Space" : "Enter"]]
      : (KEYS[facts.role] ?? [["Enter", "Space"]]);
  const byKey = facts.isTabStop ? await tryKeys(ref, [...first, ...more.flat()], user) : undefined;
  const acted = byKey ?? (await tryPointer(ref, facts, user));
  if (!acted) return false;
  const operated = { control, facts, steps, ...acted };
  await examine(operated, user);
  if (!didSomething(acted.effect) && !acted.effect.lookChanged) return true;

  if (!facts.isTabStop) {
    if (facts.hasOtherWayIn || !didSomething(acted.effect)) return true;
    const rule = facts.role ? "pointer-only-widget" : "pointer-only";
    await user.fail(
      [],
      ref,
      rule,
      "A click on it changes the page, but it cannot take keyboard focus.",
    );
  } else if (!byKey) {
    if (didSomething(acted.effect))
      await user.fail(
        steps,
        ref,
        "ignores-keys",
        `It responds to a click, but not to ${first.join(" or ")}.`,
      );
  } else if (more[0] && !facts.isNative) {
    // One working key keeps it operable, so the other is only a matter of convention.
    const missing = first.includes(byKey.key)
      ? !(await respondsAgain(operated, more[0], user)) && more[0]
      : first;
    if (missing)
      await user.fail(
        steps,
        ref,
        "lacks-a-key",
        `It responds to ${byKey.key}, but not to ${missing.join(" or ")} as a button does.`,
      );
  }
  return true;
}

type Acted = Pick<Operated, "before" | "effect" | "byKeyboard" | "again">;

async function tryKeys(
  ref: number,
  keys: string[],
  user: User,
): Promise<(Acted & { key: string }) | undefined> {
  const unfocused = await user.mark(ref);
  if (!(await user.focus(ref))) return undefined;
  const before = await user.mark(ref);
  for (const key of keys) {
    await user.press(key);
    let effect = await user.effectSince(before);
    if (!didSomething(effect)) {
      await user.settle(LATE_RESPONSE_MS);
      effect = await user.effectSince(before);
    }
    const again = async (): Promise<void> => {
      if (await user.focus(ref)) await user.press(key);
    };
    if (didSomething(effect) || effect.lookChanged || effect.focus === "elsewhere")
      return { key, before, effect, byKeyboard: true, again };
  }
  // Focus alone may have opened it, and then the keys have nothing left to do.
  const effect = await user.effectSince(unfocused);
  return effect.hasContent
    ? { key: "focus", before: unfocused, effect, byKeyboard: true, again: () => user.ask("blur") }
    : undefined;
}

async function tryPointer(ref: number, facts: Facts, user: User): Promise<Acted | undefined> {
  if (!(await user.hover(ref))) return undefined;
  const before = await user.mark(ref);
  await user.click();
  const effect = await user.effectSince(before);
  const again = async (): Promise<void> => {
    if (await user.hover(ref)) await user.click();
  };
  // A click also gives focus, which changes the look of some controls.
  return {
    before,
    effect: { ...effect, lookChanged: effect.lookChanged && facts.state !== undefined },
    byKeyboard: false,
    again,
  };
}

async function examine(operated: Operated, user: User): Promise<void> {
  const { control, steps, effect } = operated;
  if (effect.routed) await user.ask("goBack");
  if (effect.leftPage || effect.wasStopped) return putBack(operated, user);
  await user.explorer.reach(steps, effect.hasContent ? [...effect.appeared, control.ref] : []);
  if (effect.dialog) await examineDialog(operated, effect.dialog, user);
  else await examinePopup(operated, user);
  await putBack(operated, user);
}

async function putBack({ before, effect }: Acted, user: User): Promise<void> {
  if (effect.routed) await user.settle();
  if (effect.appeared.length === 0 || !(await user.ask("anyShows", effect.appeared))) return;
  await user.press("Escape");
  if (effect.dialog?.isModal) await user.ask("hideByForce", before.id);
}

/** True also if it cannot be told, because the first press has left the page changed. */
async function respondsAgain(
  { control, before }: Operated,
  keys: string[],
  user: User,
): Promise<boolean> {
  if (didSomething(await user.effectSince(before))) return true;
  return (
    (await user.ask("focus", control.ref)) === false || (await respondsTo(control.ref, keys, user))
  );
}

async function respondsTo(ref: number, keys: string[], user: User): Promise<boolean> {
  const acted = await tryKeys(ref, keys, user);
  if (acted?.effect.dialog) await putBack(acted, user);
  else await acted?.again();
  return acted !== undefined;
}
