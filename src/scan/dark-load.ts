import type { Tab } from "../browser/chrome/tab.ts";
import type { TabPool } from "../browser/chrome/tab-pool.ts";
import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import {
  changeBetween,
  type DarkChange,
  doubtfulSwitch,
  paletteOf,
} from "../browser/display/colour-mode.ts";
import type { LoadedPage } from "../browser/load/load-page.ts";
import { debug, debugError, timed } from "../model/debug-log.ts";

/** The same page, loaded in dark mode in a tab of its own. */
export interface DarkLoad {
  loaded: LoadedPage;
  change: DarkChange;
}

/** Undefined where switching the first tab's mode shows the dark theme, as it mostly does. */
export type DarkSource = DarkLoad | "failed" | undefined;

interface Loader {
  tabs: Pick<TabPool, "use">;
  load(tab: Tab): Promise<LoadedPage>;
}

/**
 * Runs a page's audit, and gives it a second load if a script chooses the dark theme only while the
 * page loads. That takes another tab, since nothing may be requested once a page has loaded.
 */
export async function withDarkLoad(
  light: LoadedPage,
  { tabs, load }: Loader,
  deadline: Deadline,
  audit: (page: LoadedPage, dark: DarkSource) => Promise<void>,
): Promise<void> {
  const { tab } = light.top;
  const { viewport } = tab;
  const palettes = await tab
    .within(deadline.share(0.25), () => doubtfulSwitch(light.top))
    .catch((error: unknown) => {
      debugError("the colour mode could not be tried", error);
      return error instanceof TimeoutError ? ("hung" as const) : undefined;
    });
  if (!palettes) return audit(light, undefined);
  // A page that hangs in dark mode must not lose its audit in light mode, so it starts afresh.
  if (palettes === "hung")
    return tabs.use(async (fresh) => audit(await load(fresh), undefined), viewport);

  const loadInDark = async (second: Tab): Promise<DarkSource> => {
    await second.within(deadline.share(0.25), () => second.setColourMode("dark"));
    const loaded = await timed("loading in dark mode", () => load(second));
    if (isOtherPage(loaded, light)) return "failed";
    const palette = await second.within(deadline.share(0.25), () => paletteOf(loaded.top));
    if (changeBetween(palettes.switched, palette) === "nothing") return undefined;
    return { loaded, change: changeBetween(palettes.light, palette) };
  };
  const outcome = await tabs.use(async (second) => {
    const dark = await loadInDark(second).catch((error: unknown) => {
      debugError("the page did not load in dark mode", error);
      return "failed" as const;
    });
    if (typeof dark !== "object") return dark;
    debug(`a script chooses the theme while the page loads; dark mode changes ${dark.change}`);
    await audit(light, dark);
    return "audited";
  }, viewport);
  if (outcome !== "audited") await audit(light, outcome);
}

/** A query may differ on each load, as a session's id does. */
function isOtherPage(a: LoadedPage, b: LoadedPage): boolean {
  return a.finalUrl.split(/[?#;]/)[0] !== b.finalUrl.split(/[?#;]/)[0];
}
