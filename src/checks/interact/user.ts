import { setTimeout as sleep } from "node:timers/promises";
import type { Frame } from "../../browser/chrome/frame.ts";
import { isAwaited } from "../../browser/chrome/lockdown.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { Deadline } from "../../browser/deadline.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { debug } from "../../model/debug-log.ts";
import type { Explorer } from "../check.ts";
import type { Change } from "./changes.page.ts";
import type { Control } from "./controls.page.ts";
import type { Facts, Point } from "./facts.page.ts";

type Script = typeof import("./interact.page.ts");
const script = pageScript<Script>("interact");

/** Timers of up to this delay are part of the response to an action. A longer one may end it. */
const RESPONSE_MS = 1000;
const LOADING_MS = 1500;
const CORNER: Point = { x: 0, y: 0 };

/** What an action did, on the page and beyond it. */
export interface Effect extends Change {
  /** The page tried to go elsewhere, or to open a window. */
  leftPage: boolean;
  /** We stopped a request, so what the page now shows is no finding. */
  wasStopped: boolean;
  alerted: boolean;
}

/** A snapshot of the page, to compare with later. */
export interface Mark {
  id: number;
  control: Ref;
  stopped: number;
  alerts: number;
  departures: number;
}

/** A control that has just been operated. */
export interface Operated {
  control: Control;
  facts: Facts;
  steps: string[];
  before: Mark;
  effect: Effect;
  byKeyboard: boolean;
  /** Operates it in the same way once more. */
  again(): Promise<void>;
}

/** A person at the top frame of a page, with a keyboard and a pointer. */
export class User {
  readonly explorer: Explorer;
  /** How often the page has called `alert` or `confirm`, and how often it has tried to leave. */
  private readonly counts = { alerts: 0, departures: 0 };
  private readonly frame: Frame;
  private pointer = CORNER;

  constructor(frame: Frame, explorer: Explorer) {
    this.frame = frame;
    this.explorer = explorer;
  }

  /** Listens for what the page does beyond its DOM, and gives a function that stops listening. */
  watch(): () => void {
    const { events } = this.frame.tab;
    const onAlert = (): number => this.counts.alerts++;
    const onWindow = (): number => this.counts.departures++;
    // The page tells of a navigation at once, while its request may come after we have looked.
    const onNavigation = ({ frameId, url }: { frameId: string; url: string }): void => {
      const [address, fragment] = url.split("#");
      const here = this.frame.tab.traffic.documentOf()?.url.split("#")[0];
      const isJump = fragment !== undefined && address === here;
      if (frameId === this.frame.id && !isJump && /^https?:/.test(url)) this.counts.departures++;
    };
    events.on("Page.javascriptDialogOpening", onAlert);
    events.on("Page.windowOpen", onWindow);
    events.on("Page.frameRequestedNavigation", onNavigation);
    return () => {
      events.off("Page.javascriptDialogOpening", onAlert);
      events.off("Page.windowOpen", onWindow);
      events.off("Page.frameRequestedNavigation", onNavigation);
    };
  }

  /** Calls the page script. */
  ask<Name extends keyof Script>(
    name: Name,
    ...args: Parameters<Script[Name]>
  ): Promise<Awaited<ReturnType<Script[Name]>>> {
    return this.frame.call(script, name, ...(args as never)) as never;
  }

  fail(
    steps: string[],
    ref: Ref,
    rule: string,
    message: string,
    outcome: RawResult["outcome"] = "failed",
  ): Promise<void> {
    return this.explorer.report(steps, { ref, rule, outcome, message });
  }

  async mark(control: Ref): Promise<Mark> {
    const id = await this.ask("mark", control);
    return { id, control, stopped: this.frame.tab.lockdown.stopped.length, ...this.counts };
  }

  async effectSince({ id, control, stopped, alerts, departures }: Mark): Promise<Effect> {
    const change = await this.ask("changeSince", id, control);
    const departed = this.counts.departures > departures;
    return {
      ...change,
      leftPage: change.routed || departed,
      wasStopped: departed || this.frame.tab.lockdown.stopped.slice(stopped).some(isAwaited),
      alerted: this.counts.alerts > alerts,
    };
  }

  async press(key: string): Promise<void> {
    await this.pressQuickly(key);
    await this.settle();
  }

  async pressQuickly(key: string): Promise<void> {
    debug(`pressed ${key}`);
    await this.frame.tab.keyboard.press(key);
  }

  async type(text: string): Promise<void> {
    await this.frame.tab.keyboard.type(text);
    await this.settle();
  }

  async focus(ref: Ref): Promise<boolean> {
    const arrived = await this.ask("focus", ref);
    await this.settle();
    return arrived;
  }

  /** Says whether the pointer could reach it. */
  async hover(ref: Ref): Promise<boolean> {
    const point = await this.ask("pointAt", ref);
    if (point) await this.moveTo(point);
    return point !== null;
  }

  /** In a straight line, without giving the page's timers any time on the way. */
  async moveTo(to: Point, steps = 1): Promise<void> {
    const from = this.pointer;
    for (let step = 1; step <= steps; step++) {
      const along = (axis: "x" | "y"): number =>
        from[axis] + ((to[axis] - from[axis]) * step) / steps;
      await this.frame.tab.send("Input.dispatchMouseEvent", {
        type: "mouseMoved",
        x: along("x"),
        y: along("y"),
      });
    }
    this.pointer = to;
    await this.settle();
  }

  async moveAway(): Promise<void> {
    if (this.pointer !== CORNER) await this.moveTo(CORNER);
  }

  get position(): Point {
    return this.pointer;
  }

  /** Where the pointer is. */
  async useButton(...types: ("mousePressed" | "mouseReleased")[]): Promise<void> {
    for (const type of types) {
      debug(type);
      await this.frame.tab.send("Input.dispatchMouseEvent", {
        type,
        ...this.pointer,
        button: "left",
        clickCount: 1,
      });
    }
    await this.settle();
  }

  click(): Promise<void> {
    return this.useButton("mousePressed", "mouseReleased");
  }

  async settle(longestTimerMs = RESPONSE_MS): Promise<void> {
    await this.ask("settle", longestTimerMs);
    const { traffic } = this.frame.tab;
    if (!traffic.busy) return;
    for (const limit = new Deadline(LOADING_MS); traffic.busy && !limit.expired; ) await sleep(10);
    await this.ask("settle", longestTimerMs);
  }
}

/** Whether a person would notice that the action did anything. */
export function didSomething(effect: Effect): boolean {
  const { appeared, vanished, textChanged, stateChanged, leftPage, wasStopped, alerted } = effect;
  return (
    appeared.length > 0 ||
    vanished ||
    textChanged ||
    stateChanged ||
    leftPage ||
    wasStopped ||
    alerted
  );
}
