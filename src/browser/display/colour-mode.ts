import { logged } from "../../model/debug-log.ts";
import type { ColourMode } from "../../model/vocabulary.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import { Deadline } from "../deadline.ts";
import { waitForRedraw } from "../load/wait-for-page.ts";
import type { Palette } from "./colour-mode.page.ts";
import { freezeAnimations } from "./rest-state.ts";

const script = pageScript<typeof import("./colour-mode.page.ts")>("colour-mode");

/** What dark mode changes: nothing, only colours, or which elements show. */
export type DarkChange = "nothing" | "colours" | "content";

/** Leaves the page in dark mode, unless that changes nothing. */
export async function tryDarkMode(frames: Frame[]): Promise<DarkChange> {
  const inEach = <T>(question: (frame: Frame) => Promise<T>): Promise<(T | undefined)[]> =>
    Promise.all(frames.map((frame) => question(frame).catch(logged("a frame has gone"))));
  if (!(await inEach((frame) => frame.call(script, "mayRespond"))).includes(true)) return "nothing";
  const light = await inEach((frame) => frame.call(script, "looks"));
  await showIn("dark", frames);
  const dark = await inEach((frame) => frame.call(script, "looks"));
  const differs = (aspect: "shown" | "colours"): boolean =>
    light.some((looks, index) => looks?.[aspect] !== dark[index]?.[aspect]);
  if (differs("shown")) return "content";
  if (differs("colours")) return "colours";
  await showIn("light", frames);
  return "nothing";
}

/**
 * The page's colours before and after a switch to dark mode, if the switch may not show what a
 * visitor in dark mode sees: a script has asked for the mode, and does not seem to follow it.
 */
export async function doubtfulSwitch(
  top: Frame,
): Promise<{ light: Palette; switched: Palette } | undefined> {
  const { asks, listens } = await top.call(script, "scriptUse");
  if (!asks) return undefined;
  const light = await paletteOf(top);
  try {
    await showIn("dark", [top]);
    const switched = await paletteOf(top);
    const follows = listens && changeBetween(light, switched) !== "nothing";
    return follows ? undefined : { light, switched };
  } finally {
    await showIn("light", [top]);
  }
}

export async function paletteOf(top: Frame): Promise<Palette> {
  await freezeAnimations(top);
  return top.call(script, "palette");
}

/** Content may differ from load to load, so it counts only where some kind of element has new colours. */
export function changeBetween(before: Palette, after: Palette): DarkChange {
  const known = new Map(before.colours);
  const isRecoloured = after.colours.some(([kind, colours]) =>
    colours.some((each) => known.get(kind)?.includes(each) === false),
  );
  if (!isRecoloured) return "nothing";
  return before.shown === after.shown ? "colours" : "content";
}

export async function showIn(mode: ColourMode, frames: Frame[]): Promise<void> {
  const [top] = frames;
  if (!top || top.tab.colourMode === mode) return;
  await top.tab.setColourMode(mode);
  await waitForRedraw(top, new Deadline(2000));
  await Promise.allSettled(frames.map(freezeAnimations));
}
