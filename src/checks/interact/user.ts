import type { Frame } from "../../browser/chrome/frame.ts";
import { isAwaited } from "../../browser/chrome/lockdown.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Point } from "../../browser/dom/box.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { Driver } from "../../browser/input/driver.ts";
import type { Interruptions } from "../../browser/input/interruptions.ts";
import { debug } from "../../model/debug-log.ts";
import type { Effect, Facts } from "./records.ts";

type Script = typeof import("./interact.page.ts");
const script = pageScript<Script>("interact");

/** A message may follow a pause in typing, or a short wait as if for a server. */
export const LATE_RESPONSE_MS = 3000;
const CORNER: Point = { x: 0, y: 0 };

/** The page at one moment, to compare with later. */
export interface Mark extends Interruptions {
  id: number;
  stopped: number;
}

/** A control that has just been operated. */
export interface Action {
  control: Facts;
  steps: string[];
  before: Mark;
  effect: Effect;
  byKeyboard: boolean;
  /** Operates it in the same way once more. */
  again(): Promise<void>;
}

/** A person at the top frame of a page, who waits for the page to respond to each thing that they do. */
export class User {
  readonly driver: Driver;
  private readonly frame: Frame;
  private readonly counts: Readonly<Interruptions>;
  private hasClicked = false;

  constructor(frame: Frame, counts: Readonly<Interruptions>) {
    this.frame = frame;
    this.counts = counts;
    this.driver = new Driver(frame.tab, [frame]);
  }

  /** Calls the page script. */
  ask<Name extends keyof Script>(
    name: Name,
    ...args: Parameters<Script[Name]>
  ): Promise<Awaited<ReturnType<Script[Name]>>> {
    return this.frame.call(script, name, ...(args as never)) as never;
  }

  async mark(control: Ref): Promise<Mark> {
    const id = await this.ask("mark", control);
    return { id, stopped: this.frame.tab.lockdown.stopped.length, ...this.counts };
  }

  async effectSince({ id, stopped, alerts, departures }: Mark): Promise<Effect> {
    // A key that only scrolls may bring out a sticky bar, and that is not the control's doing.
    if (await this.ask("scrollBack", id)) await this.driver.wait();
    return {
      ...(await this.ask("changeSince", id)),
      departed: this.counts.departures > departures,
      wasStopped: this.frame.tab.lockdown.stopped.slice(stopped).some(isAwaited),
      alerted: this.counts.alerts > alerts,
    };
  }

  async press(key: string): Promise<void> {
    debug(`pressed ${key}`);
    await this.driver.press(key);
    await this.driver.wait();
  }

  async type(text: string): Promise<void> {
    await this.driver.type(text);
    await this.driver.wait(LATE_RESPONSE_MS);
    // A field may be polled for its value. The first poll may come too soon after the last key.
    for (let polls = 0; polls < 2 && (await this.driver.runAllTimers(LATE_RESPONSE_MS)); polls++)
      await this.driver.wait();
  }

  /** As if by Tab. Says whether it took focus. */
  async focus(ref: Ref): Promise<boolean> {
    // After a click, `:focus-visible` matches only once a key has been pressed.
    if (this.hasClicked) await this.driver.press("Shift");
    this.hasClicked = false;
    const arrived = await this.ask("focus", ref);
    await this.driver.wait();
    return arrived;
  }

  /** Says whether the pointer could reach it. */
  async hover(ref: Ref): Promise<boolean> {
    const point = await this.ask("pointAt", ref);
    if (point) await this.moveTo(point);
    return point !== null;
  }

  /** The page's timers get no time on the way. */
  async moveTo(point: Point, steps = 1): Promise<void> {
    await this.driver.moveTo(point, steps);
    await this.driver.wait();
  }

  async moveAway(): Promise<void> {
    const { x, y } = this.driver.pointer;
    if (x !== CORNER.x || y !== CORNER.y) await this.moveTo(CORNER);
  }

  /** Works the button where the pointer is. */
  async use(action: "click" | "doubleClick" | "pointerDown" | "pointerUp"): Promise<void> {
    debug(action);
    this.hasClicked = true;
    await this.driver[action]();
    await this.driver.wait();
  }

  /** Clears away what an action has left, so that the next control can be reached. */
  async clearUp(before: Mark, effect: Effect): Promise<void> {
    if (effect.routed) {
      await this.ask("goBack");
      await this.driver.wait();
    }
    if (await this.ask("anyShows", effect.appeared)) await this.press("Escape");
    if (effect.coversPage || effect.dialog?.isModal) await this.ask("hideByForce", before.id);
  }
}
