import { logged } from "../../model/debug-log.ts";
import type { ColourMode } from "../../model/vocabulary.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import { Deadline } from "../deadline.ts";
import { waitForRedraw } from "../load/wait-for-page.ts";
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

export async function showIn(mode: ColourMode, frames: Frame[]): Promise<void> {
  const [top] = frames;
  if (!top || top.tab.colourMode === mode) return;
  await top.tab.setColourMode(mode);
  await waitForRedraw(top, new Deadline(2000));
  await Promise.allSettled(frames.map(freezeAnimations));
}
