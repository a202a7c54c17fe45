import type { Effect, Operated, User } from "./user.ts";

/** Examines a disclosure, a menu, a toggle or a message, and closes it again. */
export async function examinePopup(operated: Operated, user: User): Promise<void> {
  const { control, facts, steps, before, effect, byKeyboard } = operated;
  const { ref } = control;
  const opened = await user.ask("factsOf", ref);
  if (
    effect.hasContent &&
    facts.state?.name === "aria-expanded" &&
    !effect.vanished &&
    opened.state?.value !== "true" &&
    facts.state.value !== "true"
  ) {
    await user.fail(
      steps,
      ref,
      "stale-state",
      `It has opened something, but its aria-expanded is still “${opened.state?.value}”.`,
    );
  }
  if (byKeyboard && effect.hasContent) await examineKeys(operated, user);

  const isOpen = effect.appeared.length > 0 && (await user.ask("anyShows", effect.appeared));
  if (isOpen || effect.appeared.length === 0) await operated.again();
  const last = await user.effectSince(before);
  const toggles = last.appeared.length === 0 && !last.vanished && !last.textChanged;
  const closed = await user.ask("factsOf", ref);
  if (
    toggles &&
    effect.hasContent &&
    opened.state?.value === "true" &&
    closed.state?.value === "true" &&
    facts.state?.name === "aria-expanded"
  ) {
    await user.fail(
      steps,
      ref,
      "stale-state",
      "It has closed again, but its aria-expanded is still “true”.",
    );
  }
  const unexposed = !facts.hasNativeState && unexposedState(operated, last, toggles);
  if (unexposed) await user.fail(steps, ref, "stale-state", unexposed);

  const { message } = effect;
  if (
    message &&
    !effect.announced &&
    effect.focus === "same" &&
    !facts.state &&
    !(toggles && effect.appeared.length > 0) &&
    !facts.hasNativeState
  ) {
    await user.fail(
      steps,
      message.ref,
      "silent-message",
      `“${message.text}” appears outside any live region, and focus does not move to it.`,
    );
  }
}

/** Says how the control changed on screen while nothing about it changed for a screen reader. */
function unexposedState(
  { facts, effect }: Operated,
  last: Effect,
  toggles: boolean,
): string | undefined {
  if (effect.stateChanged || effect.announced || effect.focus === "inside") return undefined;
  const { name, value } = facts.state ?? {};
  if (name === "aria-expanded") {
    return effect.vanished && !effect.hasContent && toggles
      ? `It has closed something, but its aria-expanded is still “${value}”.`
      : undefined;
  }
  if (name)
    return effect.lookChanged || effect.hasContent
      ? `Its look changes, but its ${name} is still “${value}”.`
      : undefined;
  if (!toggles || !facts.isTabStop || effect.focus !== "same") return undefined;
  // A carousel with two slides comes back too, but it replaces one with the other.
  if (effect.hasContent !== effect.vanished)
    return "It shows and hides content, but has no aria-expanded, and its name stays the same.";
  const isToggle = effect.lookChanged && !last.lookChanged && !effect.vanished;
  return isToggle
    ? "Its look switches on and off, but it has no aria-pressed, and its name stays the same."
    : undefined;
}

/** Whether the keyboard can get into what has opened, and out again. */
async function examineKeys({ control, steps, effect }: Operated, user: User): Promise<void> {
  const { appeared } = effect;
  if (await user.ask("needsArrowKeys", appeared)) {
    const [focus, mutations] = [await user.ask("focused"), await user.ask("mutationCount")];
    await user.press("ArrowDown");
    const moved =
      (await user.ask("focused"))?.ref !== focus?.ref ||
      (await user.ask("mutationCount")) !== mutations;
    if (!moved)
      await user.fail(
        steps,
        appeared[0] ?? control.ref,
        "ignores-keys",
        "Tab does not reach its items, and the Down arrow does not move among them.",
      );
  }
  const [stop] = await user.ask("tabStopsWithin", appeared);
  if (stop !== undefined && !(await user.ask("focused", appeared))?.isInside)
    await user.focus(stop);
  const wasInside = (await user.ask("focused", appeared))?.isInside;
  if (!wasInside) return;
  await user.press("Escape");
  if (!(await user.ask("anyShows", appeared)) && !(await user.ask("focused"))) {
    await user.fail(
      steps,
      control.ref,
      "lost-focus",
      "When Escape closes what it opened, focus goes nowhere.",
    );
  }
}
