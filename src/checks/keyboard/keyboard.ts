import { readListeners } from "../../browser/frames/listeners.ts";
import { debug } from "../../model/debug-log.ts";
import { VERSION } from "../../model/package.ts";
import type { Check, CheckedPage, CheckOutput } from "../check.ts";
import { findMouseOnly } from "./clickables.ts";
import { findDroppedFocus } from "./dropped-focus.ts";
import { findFaintFocus } from "./faint-focus.ts";
import { findInvisibleFocus } from "./invisible-focus.ts";
import { Keys } from "./keys.ts";
import { findObscuredFocus } from "./obscured-focus.ts";
import { tabThrough } from "./tab-through.ts";
import { findTraps } from "./traps.ts";

/** Presses Tab through the page, and activates nothing. */
export function keyboardCheck(): Check {
  return { version: VERSION, run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const keys = new Keys(page);
  const listeners = await readListeners(page);
  const outputs = [await findMouseOnly(page, listeners)];
  try {
    const { stuckAt, caps } = await tabThrough(keys, page);
    outputs.push({ caps }, await findTraps(keys, page, stuckAt));
    outputs.push(await findDroppedFocus(keys, page, listeners));
    outputs.push(await findObscuredFocus(keys, page), await findInvisibleFocus(keys, page));
    outputs.push(await findFaintFocus(keys, page));
  } finally {
    const { forward, backward } = keys.presses;
    debug(`pressed keys: ${forward} × Tab, ${backward} × Shift+Tab`);
    await keys.restore();
  }
  return {
    results: outputs.flatMap(({ results = [] }) => results),
    caps: outputs.flatMap(({ caps = [] }) => caps),
  };
}
