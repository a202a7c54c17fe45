import { setTimeout as sleep } from "node:timers/promises";
import { debug } from "../../model/debug-log.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Tab } from "../chrome/tab.ts";
import { Deadline } from "../deadline.ts";
import type { Point } from "../dom/box.ts";
import { inEachFrame } from "../frames/each-frame.ts";

const script = pageScript<typeof import("./waiting.page.ts")>("waiting");

/** Timers of up to this delay are part of the response to an action. A longer one may end it. */
const RESPONSE_MS = 1000;
const LOADING_MS = 1500;
const POLL_MS = 10;
const TAB = { key: "Tab", code: "Tab", windowsVirtualKeyCode: 9 };
const SHIFT = 8;

/**
 * The keyboard and the pointer of one page. Before it does anything, it locks the page's network
 * down. No input waits for the page's response: `wait` does that.
 */
export class Driver {
  /** Where the pointer is. */
  pointer: Point = { x: 0, y: 0 };
  private readonly target: Tab;
  private readonly frames: Frame[];
  private locksDown = true;
  private isPointerDown = false;

  /** `frames` are those whose timers and animations `wait` attends to. */
  constructor(tab: Tab, frames: Frame[]) {
    this.target = tab;
    this.frames = frames;
  }

  /** A journey's steps do what their author asked, so the page may send what it likes. */
  static forJourney(tab: Tab): Pick<Driver, "press"> {
    const driver = new Driver(tab, []);
    driver.locksDown = false;
    return driver;
  }

  /** Call it before a script of ours moves focus. Every other input calls it by itself. */
  async begin(): Promise<void> {
    if (this.locksDown) await this.target.lockdown.start();
  }

  /** The key has Playwright's name for it, such as `Shift+Tab`. */
  async press(key: string): Promise<void> {
    await this.begin();
    await this.target.page.keyboard.press(key);
  }

  /** As if Tab were held down: the page handles the presses in order, with no round trip between. */
  async tab(direction: "forward" | "backward", times = 1): Promise<void> {
    await this.begin();
    const key = { ...TAB, modifiers: direction === "backward" ? SHIFT : 0 };
    const events = [...Array<"rawKeyDown">(times).fill("rawKeyDown"), "keyUp" as const];
    await Promise.all(
      events.map((type) => this.target.send("Input.dispatchKeyEvent", { type, ...key })),
    );
  }

  async type(text: string): Promise<void> {
    await this.begin();
    await this.target.page.keyboard.type(text);
  }

  /** In a straight line, stopping this many times on the way. */
  async moveTo(to: Point, steps = 1): Promise<void> {
    const from = this.pointer;
    for (let step = 1; step <= steps; step++) {
      const along = (axis: keyof Point): number =>
        from[axis] + ((to[axis] - from[axis]) * step) / steps;
      this.pointer = { x: along("x"), y: along("y") };
      await this.sendPointer("mouseMoved");
    }
  }

  pointerDown(): Promise<void> {
    return this.sendPointer("mousePressed");
  }

  pointerUp(): Promise<void> {
    return this.sendPointer("mouseReleased");
  }

  async click(): Promise<void> {
    await this.pointerDown();
    await this.pointerUp();
  }

  async doubleClick(): Promise<void> {
    await this.click();
    for (const type of ["mousePressed", "mouseReleased"] as const) await this.sendPointer(type, 2);
  }

  /**
   * Lets the page finish what it has begun. Its timeouts of up to this delay run at once, and its
   * clock moves with them. Its animations end, and its requests get a moment to be answered.
   * It says whether there was anything to wait for.
   */
  async wait(longestTimerMs = RESPONSE_MS): Promise<boolean> {
    await this.begin();
    const settle = (): Promise<boolean[]> =>
      inEachFrame(this.frames, (frame) => frame.call(script, "settle", longestTimerMs));
    const wasBusy = (await settle()).includes(true);
    const { traffic } = this.target;
    if (!traffic.busy) return wasBusy;
    debug(`waiting for ${traffic.awaitedUrls.length} requests`);
    for (const limit = new Deadline(LOADING_MS); traffic.busy && !limit.expired; )
      await sleep(POLL_MS);
    await settle();
    return true;
  }

  /** As if this much time went by: the clock moves, and every timer that would be due runs once. */
  async idle(ms: number): Promise<void> {
    await inEachFrame(this.frames, (frame) => frame.call(script, "advanceClock", ms));
    await this.runAllTimers(ms);
  }

  /** Runs every timer of up to this delay once, intervals too, and says whether there was any. */
  async runAllTimers(longestMs: number): Promise<boolean> {
    await this.begin();
    const ran = await inEachFrame(this.frames, (frame) => frame.call(script, "runAll", longestMs));
    return ran.includes(true);
  }

  /** Drops the page's pending timers, so that nothing more changes by itself. */
  async cancelTimers(): Promise<void> {
    await inEachFrame(this.frames, (frame) => frame.call(script, "cancelTimers"));
  }

  private async sendPointer(
    type: "mouseMoved" | "mousePressed" | "mouseReleased",
    clicks = 1,
  ): Promise<void> {
    await this.begin();
    const isMove = type === "mouseMoved";
    if (!isMove) this.isPointerDown = type === "mousePressed";
    const button = {
      button: isMove && !this.isPointerDown ? ("none" as const) : ("left" as const),
      buttons: Number(this.isPointerDown),
      clickCount: isMove ? 0 : clicks,
    };
    await this.target.send("Input.dispatchMouseEvent", { type, ...this.pointer, ...button });
  }
}
