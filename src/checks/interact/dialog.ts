import type { Ref } from "../../browser/dom/refs.page.ts";
import type { Operated, User } from "./user.ts";

const MOST_CLOSERS = 3;

/** Examines where focus goes as a dialog opens, is tabbed through and closes. */
export async function examineDialog(
  { control, steps, effect, byKeyboard }: Operated,
  { ref: dialog, isModal }: { ref: Ref; isModal: boolean },
  user: User,
): Promise<void> {
  const parts = [dialog, ...effect.appeared];
  const stops = await user.ask("tabStopsWithin", parts);
  if (!(await user.ask("focused", parts))?.isInside) {
    // A dialog that leaves the page usable may simply come next in the tab order.
    if (!isModal) await user.press("Tab");
    if (
      isModal ||
      (byKeyboard && stops.length > 0 && !(await user.ask("focused", parts))?.isInside)
    ) {
      await user.fail(
        steps,
        dialog,
        "dialog-without-focus",
        "When it opens, focus stays behind it.",
      );
    }
    if (stops[0] !== undefined) await user.focus(stops[0]);
  }
  const behind = isModal && (await stopBehind(parts, stops, user));
  if (behind)
    await user.fail(
      steps,
      dialog,
      "focus-behind-dialog",
      `${behind.key} leaves it for ${await user.ask("nameOf", behind.ref)}, on the page behind it.`,
    );

  if (!(await user.ask("anyShows", [dialog]))) return;
  if (stops[0] !== undefined && !(await user.ask("focused", parts))?.isInside)
    await user.focus(stops[0]);
  const hadFocus = (await user.ask("focused", parts))?.isInside;
  const closedBy = await close(dialog, user);
  if (closedBy === undefined && isModal) {
    await user.fail(
      steps,
      dialog,
      "dialog-without-exit",
      "Neither Escape nor any control that the keyboard reaches closes it.",
    );
  } else if (closedBy && hadFocus && !(await user.ask("focused"))) {
    await user.fail(
      steps,
      control.ref,
      "lost-focus",
      `When ${closedBy} closes its dialog, focus goes nowhere.`,
    );
  }
}

/** The first place outside the dialog that Tab or Shift+Tab reaches. */
async function stopBehind(
  parts: Ref[],
  stops: Ref[],
  user: User,
): Promise<{ key: string; ref: Ref } | undefined> {
  for (const [key, start] of [
    ["Tab", stops.at(-1)],
    ["Shift+Tab", stops[0]],
  ] as const) {
    if (start === undefined || !(await user.ask("focus", start))) continue;
    // The first press may only reach the dialog itself, a focus guard or the browser's toolbar.
    for (let pressed = 0; pressed < 3; pressed++) {
      await user.press(key);
      const at = await user.ask("focused", parts);
      if (at && !at.isInside && !at.isGuard) return { key, ref: at.ref };
      if (at && stops.includes(at.ref)) break;
    }
  }
  return undefined;
}

/** What closed it. Null if it has a way out that we may not take, and undefined if it has none. */
async function close(dialog: Ref, user: User): Promise<string | null | undefined> {
  await user.press("Escape");
  if (!(await user.ask("anyShows", [dialog]))) return "Escape";
  const { safe, hasOthers } = await user.ask("closers", dialog);
  for (const closer of safe.slice(0, MOST_CLOSERS)) {
    const name = await user.ask("nameOf", closer);
    if (await user.focus(closer)) await user.press("Enter");
    if (!(await user.ask("anyShows", [dialog]))) return name;
  }
  return hasOthers || safe.length > MOST_CLOSERS ? null : undefined;
}
