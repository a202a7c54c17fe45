import { step } from "../../../model/exploring-steps.ts";
import { canBeJudged, type Facts, type Probe } from "../records.ts";
import type { User } from "../user.ts";
import { opensByKeyboard } from "./popup.ts";

/** Content that goes within this time, while its trigger is still hovered, goes too soon. */
const READING_MS = 10_000;
const STEPS_TO_CONTENT = 5;
const ESCAPE = step("key", { key: "Escape" });

/** Follows what appears while a control is hovered, or else while it has focus. */
export async function* probeHover(control: Facts, user: User): Probe {
  const { ref, name } = control;
  const [atRest, tipAtRest] = [await user.mark(ref), await user.ask("generatedTooltip", ref)];
  if (!(await user.hover(ref))) return;
  const effect = await user.effectSince(atRest);
  const steps = [step("hover", { control: name })];
  if ((await user.ask("generatedTooltip", ref)) !== tipAtRest) {
    await user.press("Escape");
    const stays = (await user.ask("generatedTooltip", ref)) !== "";
    return yield {
      kind: "dismissal",
      steps: [...steps, ESCAPE],
      control,
      isInputError: false,
      stays,
    };
  }
  if (!canBeJudged(effect)) return;
  if (!effect.hasContent) return yield* probeFocus(control, user);

  const { covers, isInputError, links, point } = await user.ask(
    "describePopup",
    effect.appeared,
    ref,
    user.driver.pointer,
  );
  const shows = async (): Promise<boolean> => (await user.effectSince(atRest)).hasContent;
  const showAgain = async (): Promise<boolean> => {
    await user.moveAway();
    return (await user.hover(ref)) && shows();
  };
  yield { kind: "state", steps, appeared: effect.appeared };

  // The audit may have scrolled, and a slow one may have outlasted the content.
  if (await showAgain()) {
    await user.driver.wait(READING_MS);
    const timesOut = !(await shows());
    if (point && !timesOut) await user.moveTo(point, STEPS_TO_CONTENT);
    const ended = timesOut ? "by itself" : (await shows()) ? undefined : "under the pointer";
    const isShown = !ended || (await showAgain());
    const held = [...steps, step(timesOut ? "wait" : "hoverContent")];
    yield { kind: "hoverHeld", steps: held, control, ended };
    if (isShown && covers) await user.press("Escape");
    const stays = await shows();
    if (isShown)
      yield { kind: "dismissal", steps: [...steps, ESCAPE], control, covers, isInputError, stays };
  }
  await user.moveAway();
  // Content that stays was opened by the pointer, and is no tooltip.
  if (await shows()) return;
  // A control that is only transparent is a tab stop, and may show itself when it gets focus.
  const [inner] = await user.ask("tabStopsWithin", effect.appeared);
  const showsItself = inner !== undefined && (await user.focus(inner)) && (await shows());
  const byKeys = showsItself || (await opensByKeyboard(await user.ask("tabStopsAt", ref), user));
  if (!byKeys) await showAgain();
  yield { kind: "hoverByKeys", steps, control, shows: byKeys, links };
}

async function* probeFocus(control: Facts, user: User): Probe {
  const { ref, name } = control;
  await user.moveAway();
  const before = await user.mark(ref);
  await user.focus(ref);
  const effect = await user.effectSince(before);
  const steps = [step("focus", { control: name })];
  if (!canBeJudged(effect) || effect.dialog) return user.clearUp(before, effect);
  yield { kind: "hoverByKeys", steps, control, shows: true };
  if (!effect.hasContent) return;
  const { covers, isInputError } = await user.ask(
    "describePopup",
    effect.appeared,
    ref,
    user.driver.pointer,
  );
  yield { kind: "state", steps, appeared: effect.appeared };
  await user.press("Escape");
  const stays = await user.ask("anyShows", effect.appeared);
  yield { kind: "dismissal", steps: [...steps, ESCAPE], control, covers, isInputError, stays };
}
