import { debugError } from "../../model/debug-log.ts";
import { Deadline } from "../deadline.ts";
import { forgetSession, hasLastingSenders } from "../display/rest-state.ts";
import { Frame } from "./frame.ts";
import { HOUSEKEEPING_MS, type Tab } from "./tab.ts";

const STORAGE = "local_storage,indexeddb,cache_storage,file_systems,service_workers";

/**
 * Readies the tab for another page, and says whether that worked. Only a page that kept to one
 * origin can be wiped for certain; after any other, the whole profile is thrown away.
 */
export async function wipeTab(tab: Tab): Promise<boolean> {
  if (!tab.isReusable || tab.traffic.origins.size !== 1) return false;
  try {
    await new Deadline(HOUSEKEEPING_MS).race(clear(tab));
    if (tab.isReusable) await tab.lockdown.end();
    return tab.isReusable;
  } catch (error) {
    debugError("the tab could not be wiped", error);
    return false;
  }
}

async function clear(tab: Tab): Promise<void> {
  const [origin = ""] = tab.traffic.origins;
  // With scripts off, the page cannot write anything as it unloads.
  await tab.send("Emulation.setScriptExecutionDisabled", { value: true });
  const top = await Frame.attach(tab, tab.traffic.frameId);
  if (!(await forgetSession(top))) return tab.retire();
  // They could still send something after the network is back.
  if (await hasLastingSenders(top)) return tab.retire();
  await tab.leavePage();
  await Promise.all([
    tab.send("Storage.clearDataForOrigin", { origin, storageTypes: STORAGE }),
    tab.send("Network.clearBrowserCookies"),
    tab.send("Emulation.setScriptExecutionDisabled", { value: false }),
    tab.colourMode !== "light" && tab.setColourMode("light"),
  ]);
  // Chrome refuses this in mid-navigation. The commands above were held until it had ended.
  await tab.send("Page.resetNavigationHistory");
  tab.traffic.origins.clear();
}
