import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { debug } from "../../model/debug-log.ts";
import { type Framed, isSame, type Keys, script } from "./keys.ts";
import type { Direction, Loop, TrapRecord } from "./records.ts";
import { instructionsAmong, keysNamedIn } from "./trap-rule.ts";

const MAX_SUSPECTS = 5;
/** A longer loop is most of a page, and not a trap within it. */
const LONGEST_LOOP = 40;

/** Tries, one key at a time, to leave each place where focus was held or sent back. */
export async function probeTraps(
  keys: Keys,
  stuck: ElementHandle[],
): Promise<Framed<TrapRecord>[]> {
  const returnedTo = await keys.gather((frame) => frame.call(script, "returnedTo"));
  const records: Framed<TrapRecord>[] = [];
  const known: ElementHandle[] = [];
  for (const suspect of [...returnedTo, ...stuck]) {
    if (known.some((each) => isSame(each, suspect))) continue;
    const record: Framed<TrapRecord> = { frame: suspect.frame, refs: [suspect.ref] };
    known.push(suspect);
    if (records.push(record) > MAX_SUSPECTS) continue;
    debug(`trying element ${suspect.ref} as a keyboard trap`);
    const stops = (await keys.jumpTo(suspect)) ? await loopOf(keys, "forward") : [];
    const isHeld = stops.some((stop) => isSame(stop, suspect));
    const loop = isHeld ? await tryExits(keys, suspect, stops) : null;
    known.push(...stops);
    // A loop that was cut short would look like a way out.
    if (!keys.page.deadline.expired) record.loop = loop;
  }
  const tried = records.filter(({ loop }) => loop !== undefined).length;
  keys.noteLimit(tried, records.length, "places that hold or return focus", ["keyboard-trap"]);
  return records;
}

async function tryExits(keys: Keys, suspect: ElementHandle, stops: ElementHandle[]): Promise<Loop> {
  const { frame } = suspect;
  const refs = stops.filter((stop) => stop.frame === frame).map(({ ref }) => ref);
  const { isDialog, controls, texts } = await frame.call(script, "describeLoop", refs);
  const instructions = instructionsAmong(texts);
  const loop: Loop = { isDialog, controls, instructions, holdsShiftTab: true, keysTried: [] };
  // Escape would close it, and the other checks have yet to see it.
  if (isDialog) return loop;
  loop.holdsShiftTab = (await loopOf(keys, "backward")).length > 0;
  for (const key of [...keysNamedIn(instructions), "Escape"]) {
    const isBack = await keys.jumpTo(suspect);
    if (isBack) await keys.driver.press(key);
    debug(`pressed ${key} to leave a possible keyboard trap`);
    await keys.wait();
    const after = isBack ? await loopOf(keys, "forward") : [];
    const leadsOut = !after.some((stop) => stops.some((held) => isSame(held, stop)));
    loop.keysTried.push({ key, leadsOut });
    if (leadsOut) break;
  }
  return loop;
}

/** The tab stops through which focus cycles. None if it leaves the page, or the loop is long. */
async function loopOf(keys: Keys, direction: Direction): Promise<ElementHandle[]> {
  const { top, deadline } = keys.page;
  const path: ElementHandle[] = [];
  const { departures } = await top.call(script, "progress");
  while (path.length < LONGEST_LOOP * 2 && !deadline.expired) {
    await keys.driver.tab(direction);
    const at = await keys.settledFocus();
    if (!at) break;
    const visits = path.flatMap((stop, index) => (isSame(stop, at) ? index : []));
    path.push(at);
    if (visits.length === 0 && path.length > LONGEST_LOOP) break;
    if (at.innerStops === null || visits.length < at.innerStops * 2) continue;
    const loop = path.slice(visits[0]);
    // A loop that passes through the browser's toolbar has an exit, whatever a script does next.
    // A single tab stop that keeps taking focus back is a trap, even at the edge of the page.
    const departed = (await top.call(script, "progress")).departures > departures;
    return departed && loop.some((stop) => !isSame(stop, at)) ? [] : loop;
  }
  return [];
}
