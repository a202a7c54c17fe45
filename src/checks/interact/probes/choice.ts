import { step } from "../../../model/exploring-steps.ts";
import { canBeJudged, didSomething, type Effect, type Facts, type Probe } from "../records.ts";
import type { User } from "../user.ts";

/** Chooses another tab or radio button of a group, by keyboard or else by pointer. */
export async function* probeChoice(control: Facts, user: User): Probe {
  const { ref, name, role } = control;
  const isTabStop = control.access === "own";
  const { entry, chosen } = await user.ask("groupOf", ref);
  const start = isTabStop ? ref : entry;
  const unfocused = await user.mark(ref);
  const hasFocus = start !== null && (await user.focus(start));
  // Focus alone may have chosen it.
  const before = (await user.ask("isChosen", ref)) ? unfocused : await user.mark(ref);
  const works = (effect: Effect): boolean =>
    didSomething(effect) || (isTabStop && effect.lookChanged);

  let effect = await user.effectSince(before);
  let keysReach = isTabStop;
  for (const key of hasFocus ? ["ArrowRight", "ArrowDown", "Enter", "Space"] : []) {
    if (works(effect) || key.startsWith("Arrow") === keysReach) continue;
    await user.press(key);
    effect = await user.effectSince(before);
    keysReach ||= effect.focus !== "same" || works(effect);
  }
  const by = works(effect) ? "keys" : "pointer";
  if (by === "pointer") {
    if (!(await user.hover(ref))) return;
    await user.use("click");
    effect = await user.effectSince(before);
  }
  // The arrow key may have chosen a neighbour instead.
  const focus = (await user.ask("focused"))?.ref;
  const neighbour = focus !== undefined && focus !== chosen && (await user.ask("factsOf", focus));
  const target = neighbour && neighbour.role === role ? neighbour : control;
  const isMarked = await user.ask("isChosen", target.ref);

  const steps = [step("choose", { control: target === control ? name : target.name })];
  if (canBeJudged(effect))
    yield { kind: "state", steps, appeared: effect.hasContent ? effect.appeared : [] };
  yield { kind: "choice", steps, control, effect, by, keysReach, isMarked };
  if (effect.routed) await user.ask("goBack");
  if (chosen !== null && (await user.hover(chosen))) await user.use("click");
}
