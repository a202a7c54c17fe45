import type { Ref } from "../../../browser/dom/refs.page.ts";
import { step } from "../../../model/exploring-steps.ts";
import type { Probe } from "../records.ts";
import type { Action, User } from "../user.ts";

const MOST_CLOSERS = 3;
/** The first press may only reach the dialog itself, a focus guard or the browser's toolbar. */
const MOST_TABS = 3;
const LONGEST_NOTICE_MS = 60_000;

/** Follows focus as a dialog opens, is tabbed through and closes. */
export async function* probeDialog(
  { control, steps, effect, byKeyboard }: Action,
  { ref: dialog, isModal }: { ref: Ref; isModal: boolean },
  user: User,
): Probe {
  const parts = [dialog, ...effect.appeared];
  const isInside = async (): Promise<boolean> =>
    (await user.ask("focused", parts))?.isInside === true;
  const isOpen = (): Promise<boolean> => user.ask("anyShows", [dialog]);
  if (!(await isOpen())) return;
  const stops = await user.ask("tabStopsWithin", parts);

  const tookFocus = effect.focus === "inside" || (await isInside());
  if (!tookFocus) await user.press("Tab");
  yield {
    kind: "dialogOpened",
    steps: tookFocus ? steps : [...steps, step("key", { key: "Tab" })],
    dialog,
    isModal,
    isNeeded: byKeyboard && stops.length > 0,
    focus: tookFocus ? "inside" : (await isInside()) ? "after one Tab" : "outside",
  };
  if (isModal) yield* probeTabbing(dialog, parts, stops, steps, user);

  if (!(await isOpen())) return;
  if (stops[0] !== undefined && !(await isInside())) await user.focus(stops[0]);
  const hadFocus = await isInside();
  const { safe, hasOthers } = await user.ask("closers", dialog);
  await user.press("Escape");
  let [closer, closing] = ["Escape", step("key", { key: "Escape" })];
  const escaping = [...steps, closing];
  for (const button of safe.slice(0, MOST_CLOSERS)) {
    if (!(await isOpen())) break;
    closer = await user.ask("nameOf", button);
    closing = step("press", { control: closer });
    if (await user.focus(button)) await user.press("Enter");
  }
  const isClosed = !(await isOpen());
  if (isClosed && hadFocus) {
    const hasFocus = (await user.ask("focused")) !== null;
    yield { kind: "closed", steps: [...steps, closing], control, closer, hasFocus };
  }
  if (!isModal) return;
  // A notice may go by itself.
  if (!isClosed) await user.driver.wait(LONGEST_NOTICE_MS);
  const hasUntried = hasOthers || safe.length > MOST_CLOSERS;
  const exit = !(await isOpen()) ? "found" : hasUntried ? "untried" : "none";
  yield { kind: "dialogExit", steps: escaping, dialog, exit };
}

/** Tabs on from its last stop, and back from its first. */
async function* probeTabbing(
  dialog: Ref,
  parts: Ref[],
  stops: Ref[],
  steps: string[],
  user: User,
): Probe {
  for (const [key, start] of [
    ["Tab", stops.at(-1)],
    ["Shift+Tab", stops[0]],
  ] as const) {
    if (start === undefined || !(await user.focus(start))) continue;
    const taken = [...steps, step("focus", { control: await user.ask("nameOf", start) })];
    for (let pressed = 0; pressed < MOST_TABS; pressed++) {
      await user.press(key);
      taken.push(step("key", { key }));
      const at = await user.ask("focused", parts);
      if (at && stops.includes(at.ref)) break;
      if (!at || at.isInside || at.isGuard) continue;
      const behind = { key, control: await user.ask("nameOf", at.ref) };
      return yield { kind: "dialogTabbed", steps: taken, dialog, behind };
    }
  }
  yield { kind: "dialogTabbed", steps, dialog };
}
