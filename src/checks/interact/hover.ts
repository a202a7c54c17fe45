import type { Ref } from "../../browser/dom/refs.page.ts";
import type { Control } from "./controls.page.ts";
import type { User } from "./user.ts";

/** Content that goes within this time, while its trigger is still hovered, goes too soon. */
const READING_MS = 10_000;
const STEPS_TO_CONTENT = 5;
const STAYS = "It covers other content, and Escape does not dismiss it.";

/** Examines what appears while a control is hovered, or else while it has focus. */
export async function examineHover({ ref, name }: Control, user: User): Promise<boolean> {
  await user.ask("pointAt", ref);
  const [atRest, tipAtRest] = [await user.mark(ref), await user.ask("generatedTooltip", ref)];
  if (!(await user.hover(ref))) return false;
  const { appeared, hasContent, wasStopped } = await user.effectSince(atRest);
  const steps = [`Hover over ${name}`];
  if ((await user.ask("generatedTooltip", ref)) !== tipAtRest) {
    await user.explorer.reach(steps);
    await user.press("Escape");
    if (await user.ask("generatedTooltip", ref))
      await user.fail(
        steps,
        ref,
        "hover-stays",
        "Escape does not dismiss its tooltip.",
        "cantTell",
      );
    return true;
  }
  if (!hasContent || wasStopped) return examineFocus({ ref, name }, user);
  const shows = (): Promise<boolean> => user.ask("anyShows", appeared);
  const hoverAgain = async (): Promise<boolean> => {
    await user.moveAway();
    return (await user.hover(ref)) && (await user.effectSince(atRest)).hasContent;
  };
  const covers = await user.ask("coversContent", appeared, ref);
  const target = await user.ask("pointInside", appeared, user.position);
  await user.explorer.reach(steps, appeared);

  const faults: [rule: string, message: string][] = [];
  if ((await shows()) || (await hoverAgain())) {
    await user.settle(READING_MS);
    const stays = async (): Promise<boolean> => (await user.effectSince(atRest)).hasContent;
    if (!(await stays()))
      faults.push([
        "hover-vanishes",
        "What it shows goes away by itself, while the pointer is still on it.",
      ]);
    else if (target) {
      await user.moveTo(target, STEPS_TO_CONTENT);
      if (!(await stays()))
        faults.push([
          "hover-vanishes",
          "What it shows goes away when the pointer moves on to that.",
        ]);
    }
    if (covers && ((await stays()) || (await hoverAgain()))) {
      await user.press("Escape");
      if (await stays()) faults.push(["hover-stays", STAYS]);
    }
  }
  await user.moveAway();
  // Content that stays was opened by the pointer, and is no tooltip.
  if (!(await user.effectSince(atRest)).hasContent && !(await showsByKeyboard(ref, user))) {
    faults.push([
      "hover-only",
      "What it shows on hover does not show on focus, or when it is pressed.",
    ]);
  }
  if (faults.length > 0) await hoverAgain();
  for (const [rule, message] of faults) await user.fail(steps, ref, rule, message);
  return true;
}

async function examineFocus(
  { ref, name }: Pick<Control, "ref" | "name">,
  user: User,
): Promise<boolean> {
  await user.moveAway();
  const before = await user.mark(ref);
  if (!(await user.focus(ref))) return true;
  const { appeared, hasContent, wasStopped, dialog } = await user.effectSince(before);
  if (!hasContent || wasStopped || dialog) return true;
  const steps = [`Move focus to ${name}`];
  const covers = await user.ask("coversContent", appeared, ref);
  await user.explorer.reach(steps, appeared);
  await user.press("Escape");
  if (covers && (await user.ask("anyShows", appeared)))
    await user.fail(steps, ref, "hover-stays", STAYS);
  return true;
}

/** By focus on the control or on a tab stop in it, by Tab from there, or by a key that opens. */
async function showsByKeyboard(ref: Ref, user: User): Promise<boolean> {
  const before = await user.mark(ref);
  const shows = async (): Promise<boolean> => (await user.effectSince(before)).hasContent;
  for (const stop of await user.ask("tabStopsNear", ref)) {
    if (!(await user.focus(stop.ref))) continue;
    let found = await shows();
    for (const key of stop.mayBePressed ? ["ArrowDown", "Enter"] : ["ArrowDown"]) {
      if (found) break;
      await user.press(key);
      found = await shows();
    }
    await user.press("Escape");
    await user.ask("blur");
    if (found) return true;
  }
  return false;
}
