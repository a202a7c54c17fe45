import { VERSION } from "../../model/package.ts";
import type { Check, CheckedPage, CheckOutput } from "../check.ts";
import { findMouseOnly } from "./clickables.ts";
import { findCovering } from "./covered.ts";
import { findInvisibleFocus } from "./invisible.ts";
import { Keys } from "./keys.ts";
import { findTraps } from "./traps.ts";
import { walk } from "./walk.ts";

/** Presses Tab through the page, and activates nothing. */
export function keyboardCheck(): Check {
  return { version: VERSION, run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const keys = new Keys(page);
  const outputs = [await findMouseOnly(page)];
  try {
    const { stuckAt, caps } = await walk(keys, page);
    outputs.push({ caps }, await findTraps(keys, page, stuckAt));
    outputs.push(await findCovering(keys, page), await findInvisibleFocus(keys, page));
  } finally {
    await keys.putBack();
  }
  return {
    results: outputs.flatMap(({ results = [] }) => results),
    caps: outputs.flatMap(({ caps = [] }) => caps),
  };
}
