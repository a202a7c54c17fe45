import { setTimeout as sleep } from "node:timers/promises";
import type { ElementHandle, Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { Deadline } from "../../browser/deadline.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import type { CheckedPage } from "../check.ts";
import type { Direction } from "./direction.ts";

export const script = pageScript<typeof import("./keyboard.page.ts")>("keyboard");

/** A script that moves focus later than this is not responding to the key. */
const TIMER_MS = 300;
const POLL_MS = 10;
const TAB = { key: "Tab", code: "Tab", windowsVirtualKeyCode: 9 };
const SHIFT = 8;

/** The keyboard of one page, and the focus that it moves. */
export class Keys {
  /** How often Tab and Shift+Tab were pressed, for the debug log. */
  readonly presses: Record<Direction, number> = { forward: 0, backward: 0 };
  private readonly page: CheckedPage;

  constructor(page: CheckedPage) {
    this.page = page;
  }

  /** As if the key were held down: the page handles the presses in order, with no round trip between. */
  async tab(direction: Direction, times = 1): Promise<void> {
    this.presses[direction] += times;
    const key = { ...TAB, modifiers: direction === "backward" ? SHIFT : 0 };
    const events = [...Array<"rawKeyDown">(times).fill("rawKeyDown"), "keyUp" as const];
    await Promise.all(
      events.map((type) => this.page.tab.send("Input.dispatchKeyEvent", { type, ...key })),
    );
  }

  /** Waits for the page's short timers to fire. */
  async waitForTimers(): Promise<void> {
    for (const limit = new Deadline(TIMER_MS); !limit.expired; await sleep(POLL_MS)) {
      const waiting = await this.inEachFrame((frame) => frame.call(script, "awaitsTimer"));
      if (!waiting.includes(true)) return;
    }
  }

  /** The focused element, in the innermost audited frame. None if focus has left the page. */
  async focused(): Promise<ElementHandle | undefined> {
    const answers = await this.inEachFrame(async (frame) => ({
      frame,
      ref: await frame.call(script, "focusedRef"),
    }));
    let found: ElementHandle | undefined;
    for (const { frame, ref } of answers) {
      if (ref !== null && (!frame.owner || isSame(frame.owner, found))) found = { frame, ref };
    }
    return found;
  }

  /** Moves focus without a key, and hides the blur from any trap. False if the element refuses focus. */
  async jumpTo({ frame, ref }: ElementHandle): Promise<boolean> {
    return this.withBlurMuted(() => frame.call(script, "focus", ref));
  }

  async restore(): Promise<void> {
    // The top frame goes last, since it decides which frame has focus.
    await inEachFrame(this.page.frames.toReversed(), (frame) => frame.call(script, "end"));
  }

  inEachFrame<T>(call: (frame: Frame) => Promise<T>): Promise<T[]> {
    return inEachFrame(this.page.frames, call);
  }

  private async withBlurMuted<T>(move: () => Promise<T>): Promise<T> {
    await this.inEachFrame((frame) => frame.call(script, "muteBlur", true));
    try {
      // Two traps can pass focus to each other for ever, and `waitForTimers` ignores such chains.
      await sleep(TIMER_MS);
      return await move();
    } finally {
      await this.inEachFrame((frame) => frame.call(script, "muteBlur", false));
    }
  }
}

export function isSame(one: ElementHandle, other: ElementHandle | undefined): boolean {
  return one.frame === other?.frame && one.ref === other.ref;
}
