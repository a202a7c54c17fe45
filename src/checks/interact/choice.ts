import type { Control } from "./controls.page.ts";
import { didSomething, type Effect, type User } from "./user.ts";

/** Chooses another tab or radio button of a group, by keyboard or else by pointer. */
export async function choose({ ref, name }: Control, user: User): Promise<boolean> {
  const steps = [`Choose ${name}`];
  const facts = await user.ask("factsOf", ref);
  const first = await user.ask("chosenBeside", ref);
  const start = facts.isTabStop ? ref : first;
  const hasFocus = start !== null && (await user.focus(start));
  const before = await user.mark(ref);
  const works = (effect: Effect): boolean =>
    didSomething(effect) || (facts.isTabStop && effect.lookChanged);

  let effect = await user.effectSince(before);
  let moved = facts.isTabStop;
  for (const key of hasFocus && !moved ? ["ArrowRight", "ArrowDown"] : []) {
    if (moved) break;
    await user.press(key);
    effect = await user.effectSince(before);
    moved = effect.focus !== "same" || works(effect);
  }
  for (const key of hasFocus && moved ? ["Enter", "Space"] : []) {
    if (works(effect)) break;
    await user.press(key);
    effect = await user.effectSince(before);
  }
  // Focus alone may have chosen it.
  const isChosen = (await user.ask("factsOf", ref)).state?.value === "true";
  if (!works(effect) && !isChosen) {
    if (!(await user.hover(ref))) return false;
    await user.click();
    effect = await user.effectSince(before);
    const keys = moved
      ? "Enter and Space do not"
      : "Tab does not reach it, and the arrow keys do not";
    if (didSomething(effect))
      await user.fail(steps, ref, "ignores-keys", `A click chooses it, but ${keys}.`);
  }
  if (effect.leftPage || effect.wasStopped) return true;
  await user.explorer.reach(steps, effect.hasContent ? effect.appeared : []);

  // The arrow key may have chosen a neighbour instead.
  const focus = (await user.ask("focused"))?.ref;
  const neighbour = focus !== undefined && focus !== first && (await user.ask("factsOf", focus));
  const chosen =
    neighbour && neighbour.role === facts.role ? neighbour : await user.ask("factsOf", ref);
  if ((effect.hasContent || effect.textChanged) && chosen.state?.value !== "true") {
    await user.fail(
      steps,
      ref,
      "stale-state",
      "Its content shows, but it is not marked as selected.",
    );
  }
  if (first !== null && (await user.hover(first))) await user.click();
  return true;
}
