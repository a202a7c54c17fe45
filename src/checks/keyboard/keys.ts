import type { ElementHandle, Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { Driver } from "../../browser/input/driver.ts";
import type { Cap } from "../../model/page.ts";
import type { RuleId } from "../../rules/catalog/index.ts";
import type { CheckedPage } from "../check.ts";
import type { Focused } from "./records.ts";

export const script = pageScript<typeof import("./keyboard.page.ts")>("keyboard");

/** A script that moves focus later than this is not responding to the key. */
const RESPONSE_MS = 300;

export type Framed<Record> = Record & { frame: Frame };

/** What the probes of one page share: its driver, its focus, and the limits that they reached. */
export class Keys {
  readonly page: CheckedPage;
  readonly driver: Driver;
  readonly caps: Cap[] = [];

  constructor(page: CheckedPage) {
    this.page = page;
    this.driver = new Driver(page.tab, page.frames);
  }

  wait(): Promise<unknown> {
    return this.driver.wait(RESPONSE_MS);
  }

  /** The focused element, in the innermost audited frame. None if focus has left the page. */
  async focused(): Promise<Framed<Focused> | undefined> {
    let found: Framed<Focused> | undefined;
    for (const each of await this.gather((frame) => frame.call(script, "focused"))) {
      if (!each.frame.owner || isSame(each.frame.owner, found)) found = each;
    }
    return found;
  }

  /** The same, once the page's timers have run. Waiting takes a frame, which most pages do not need. */
  async settledFocus(): Promise<Framed<Focused> | undefined> {
    const timers = await this.inEachFrame((frame) => frame.call(script, "pageUses", "timers"));
    if (timers.includes(true)) await this.wait();
    return this.focused();
  }

  /** Moves focus without a key, and hides the blur from any trap. False if the element refuses focus. */
  async jumpTo({ frame, ref }: ElementHandle): Promise<boolean> {
    await this.inEachFrame((each) => each.call(script, "muteBlur", true));
    try {
      // Two traps can pass focus to each other for ever. Muted, their timers run out.
      await this.wait();
      return await frame.call(script, "focus", ref);
    } finally {
      await this.inEachFrame((each) => each.call(script, "muteBlur", false));
    }
  }

  inEachFrame<T>(call: (frame: Frame) => Promise<T>): Promise<T[]> {
    return inEachFrame(this.page.frames, call);
  }

  async gather<Record>(read: (frame: Frame) => Promise<Record[]>): Promise<Framed<Record>[]> {
    const found = await this.inEachFrame(async (frame) =>
      (await read(frame)).map((record) => ({ ...record, frame })),
    );
    return found.flat();
  }

  /** Notes in the page's coverage that only some of these things were tried. */
  noteLimit(tried: number, all: number, things: string, rules: readonly RuleId[]): void {
    const note = `The keyboard check tried ${tried} of ${all} ${things}.`;
    if (tried < all) this.caps.push({ what: "keyboard", limit: tried, note, rules: [...rules] });
  }

  async restore(): Promise<void> {
    // The top frame goes last, since it decides which frame has focus.
    await inEachFrame(this.page.frames.toReversed(), (frame) => frame.call(script, "end"));
  }
}

export function isSame(one: ElementHandle, other: ElementHandle | undefined): boolean {
  return one.frame === other?.frame && one.ref === other.ref;
}
