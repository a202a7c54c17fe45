import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { debug } from "../../model/debug-log.ts";
import type { Outcome } from "../../model/vocabulary.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import type { Direction } from "./direction.ts";
import { isSame, type Keys, script } from "./keys.ts";

const MAX_SUSPECTS = 5;
/** A longer loop is most of a page, and not a trap within it. */
const LONGEST_LOOP = 40;

interface TrapResult {
  outcome: Outcome;
  message: string;
}

/** Tries, one key at a time, to leave each place where focus was held or sent back. */
export async function findTraps(
  keys: Keys,
  page: CheckedPage,
  stuckAt: ElementHandle[],
): Promise<CheckOutput> {
  await keys.waitForTimers();
  const returnedTo = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "trapSuspects")).map((ref) => ({ frame, ref })),
  );
  const results: ElementResult[] = [];
  const tried: ElementHandle[] = [];
  let tested = 0;
  for (const suspect of [...returnedTo.flat(), ...stuckAt]) {
    if (tried.some((each) => isSame(each, suspect))) continue;
    if (tested === MAX_SUSPECTS || page.deadline.expired) {
      const note = `Only ${tested} of the places that hold or return focus were tried as traps.`;
      return {
        results,
        caps: [{ what: "keyboard", limit: tested, note, rules: ["keyboard-trap"] }],
      };
    }
    tested++;
    const test = new TrapTest(keys, page, suspect);
    const result = await test.run();
    tried.push(suspect, ...test.loop);
    if (result) results.push({ ...suspect, rule: "trap", ...result });
  }
  return { results };
}

class TrapTest {
  /** The tab stops through which Tab cycles. */
  loop: ElementHandle[] = [];
  private readonly keys: Keys;
  private readonly page: CheckedPage;
  private readonly suspect: ElementHandle;

  constructor(keys: Keys, page: CheckedPage, suspect: ElementHandle) {
    this.keys = keys;
    this.page = page;
    this.suspect = suspect;
  }

  async run(): Promise<TrapResult | undefined> {
    const { frame, ref } = this.suspect;
    if (!(await this.keys.jumpTo(this.suspect))) return undefined;
    this.loop = (await this.loopOf("forward")) ?? [];
    if (!this.loop.some((tabStop) => isSame(tabStop, this.suspect))) return undefined;
    const refs = this.loop
      .filter((tabStop) => tabStop.frame === frame)
      .map((tabStop) => tabStop.ref);
    const trap = await frame.call(script, "describeTrap", [ref, ...refs]);
    if (trap.isIntended) return undefined;

    const holdsBackward = (await this.loopOf("backward")) !== undefined;
    for (const key of [...trap.documentedKeys, "Escape"]) {
      if (await this.isFreedBy(key)) return undefined;
    }
    if (this.page.deadline.expired) return undefined;
    if (!holdsBackward) {
      const message = "Tab does not get past it, though Shift+Tab leads away.";
      return { outcome: "cantTell", message };
    }
    const held = "Tab, Shift+Tab and Escape all fail to move focus on from here.";
    if (trap.untried) return { outcome: "cantTell", message: `${held} Try “${trap.untried}”.` };
    const [key] = trap.documentedKeys;
    return {
      outcome: "failed",
      message: key ? `${held} So does ${key}, which the page names.` : held,
    };
  }

  private async isFreedBy(key: string): Promise<boolean> {
    if (!(await this.keys.jumpTo(this.suspect))) return true;
    await this.page.tab.keyboard.press(key);
    debug(`pressed ${key} to leave a possible keyboard trap`);
    await this.keys.waitForTimers();
    const loop = await this.loopOf("forward");
    return !loop?.some((tabStop) => this.loop.some((held) => isSame(held, tabStop)));
  }

  /** The tab stops through which focus cycles. Undefined if it leaves the page or the loop is long. */
  private async loopOf(direction: Direction): Promise<ElementHandle[] | undefined> {
    const path: ElementHandle[] = [];
    const departures = await this.page.top.call(script, "departures");
    while (path.length < LONGEST_LOOP * 2 && !this.page.deadline.expired) {
      await this.keys.tab(direction);
      await this.keys.waitForTimers();
      const at = await this.keys.focused();
      if (!at) return undefined;
      const visits = path.flatMap((tabStop, index) => (isSame(tabStop, at) ? index : []));
      path.push(at);
      if (visits.length === 0 && path.length > LONGEST_LOOP) return undefined;
      if (visits.length < 2) continue;
      if (visits.length < (await at.frame.call(script, "tabStopsWithin", at.ref)) * 2) continue;
      const loop = path.slice(visits[0]);
      // A loop that passes through the browser's toolbar has an exit, whatever a script does next.
      // A single tab stop that keeps taking focus back is a trap, even at the edge of the page.
      const departed = (await this.page.top.call(script, "departures")) > departures;
      return departed && loop.some((tabStop) => !isSame(tabStop, at)) ? undefined : loop;
    }
    return undefined;
  }
}
