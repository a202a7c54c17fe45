import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";

const script = pageScript<typeof import("./same-elements.page.ts")>("same-elements");

/** The text that could be seen in light mode. If it vanishes in dark mode, nobody meant to hide it. */
export const shownInLight = new WeakMap<Frame, Set<Ref>>();

/** Tells a second load of a page, in dark mode, which text the first one showed. */
export async function shareShownText(light: Frame, dark: Frame): Promise<void> {
  const locators = await light.call(script, "locatorsOf", [...(shownInLight.get(light) ?? [])]);
  const refs = await dark.call(script, "refsAt", locators);
  shownInLight.set(dark, new Set([...(shownInLight.get(dark) ?? []), ...refs]));
}
