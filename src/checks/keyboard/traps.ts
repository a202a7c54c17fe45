import type { ElementHandle } from "../../browser/frame.ts";
import type { Outcome } from "../../model/vocabulary.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { type Direction, isSame, type Keys, script } from "./keys.ts";

const MAX_TRIALS = 5;
/** A longer loop is most of a page, and not a trap within it. */
const LONGEST_LOOP = 40;

interface Verdict {
  outcome: Outcome;
  message: string;
}

/** Tries, one key at a time, to get away from each place where the walk was held or sent back. */
export async function findTraps(
  keys: Keys,
  page: CheckedPage,
  stuckAt: ElementHandle[],
): Promise<CheckOutput> {
  await keys.rest();
  const returnedTo = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "trapSuspects")).map((ref) => ({ frame, ref })),
  );
  const results: ElementResult[] = [];
  const tried: ElementHandle[] = [];
  let trials = 0;
  for (const suspect of [...returnedTo.flat(), ...stuckAt]) {
    if (tried.some((each) => isSame(each, suspect))) continue;
    if (trials === MAX_TRIALS || page.deadline.expired) {
      const note = `Only ${trials} of the places that hold or return focus were tried as traps.`;
      return {
        results,
        caps: [{ what: "keyboard", limit: trials, note, rules: ["keyboard-trap"] }],
      };
    }
    trials++;
    const trial = new Trial(keys, page, suspect);
    const verdict = await trial.run();
    tried.push(suspect, ...trial.loop);
    if (verdict) results.push({ ...suspect, rule: "trap", ...verdict });
  }
  return { results };
}

class Trial {
  /** The stops among which Tab goes round. */
  loop: ElementHandle[] = [];
  private readonly keys: Keys;
  private readonly page: CheckedPage;
  private readonly suspect: ElementHandle;

  constructor(keys: Keys, page: CheckedPage, suspect: ElementHandle) {
    this.keys = keys;
    this.page = page;
    this.suspect = suspect;
  }

  async run(): Promise<Verdict | undefined> {
    const { frame, ref } = this.suspect;
    if (!(await this.keys.jumpTo(this.suspect))) return undefined;
    this.loop = (await this.loopOf("forward")) ?? [];
    if (!this.loop.some((stop) => isSame(stop, this.suspect))) return undefined;
    const refs = this.loop.filter((stop) => stop.frame === frame).map((stop) => stop.ref);
    const trap = await frame.call(script, "describeTrap", [ref, ...refs]);
    if (trap.isMeant) return undefined;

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
    await this.keys.rest();
    const loop = await this.loopOf("forward");
    return !loop?.some((stop) => this.loop.some((held) => isSame(held, stop)));
  }

  /** The stops that focus goes round for ever. None if it gets out of the page, or far away. */
  private async loopOf(direction: Direction): Promise<ElementHandle[] | undefined> {
    const path: ElementHandle[] = [];
    const departures = await this.page.top.call(script, "departures");
    while (path.length < LONGEST_LOOP * 2 && !this.page.deadline.expired) {
      await this.keys.tab(direction);
      await this.keys.rest();
      const at = await this.keys.focused();
      if (!at) return undefined;
      const visits = path.flatMap((stop, index) => (isSame(stop, at) ? index : []));
      path.push(at);
      if (visits.length === 0 && path.length > LONGEST_LOOP) return undefined;
      if (visits.length < 2) continue;
      if (visits.length < (await at.frame.call(script, "stopsWithin", at.ref)) * 2) continue;
      const loop = path.slice(visits[0]);
      // A loop that passes through the browser's own controls has a way out, whatever a script does
      // next. A stop that keeps focus to itself is a trap wherever on the page it stands.
      const departed = (await this.page.top.call(script, "departures")) > departures;
      return departed && loop.some((stop) => !isSame(stop, at)) ? undefined : loop;
    }
    return undefined;
  }
}
