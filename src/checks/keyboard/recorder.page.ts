import { runTimers } from "../../browser/dom/activity-events.page.ts";
import type { Focusable } from "../../browser/dom/focus.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { allRoots } from "../../browser/dom/traversal.page.ts";
import { focusedInPage, isEdge } from "./edges.page.ts";
import { type Look, lookOf } from "./indicator.page.ts";
import type { Direction } from "./records.ts";
import { barOver, hasTopBar } from "./sticky-bars.page.ts";

/** No person presses Tab again as soon as this. */
const INSTANT_MS = 10;
const LONGEST_CHAIN = 3;

/** One run through the page in one direction, or one press from some other tab stop. */
export type Pass = Direction | "other";

/** Inspects each tab stop as Tab passes it, so that Node need not make a call after every press. */
export class Recorder {
  readonly reached = new Set<Element>();
  inPass = new Set<Element>();
  /** How each tab stop that is in scope looked with focus. */
  readonly looks = new Map<Focusable, Look>();
  /** The first tab stop that each bar hid, and how far the page was scrolled at the time. */
  readonly obscured = new Map<Element, { stop: Focusable; top: number }>();
  /** Tab stops to which a script sent focus back. */
  readonly returnedTo = new Set<Element>();
  /** Tab stops that got focus, after which nothing had it. */
  readonly lostFocus = new Set<Element>();
  /** Tab has taken focus out of the document in this pass. */
  left = false;
  sawTopBar = false;
  /** How often focus has gone to no element of this document, if only for a moment. */
  departures = 0;
  /** False after the last pass, since later presses do not follow the tab order. */
  recording = true;
  /** A key has been pressed, and nothing in this document has had focus since. */
  private pressed = false;
  /** The element that got focus since the last press. */
  private arrived: Element | undefined;
  private readonly passes: Partial<Record<Pass, Set<Element>>> = {};
  private readonly focusedInPass = new Set<Element>();
  private readonly listening = new AbortController();

  constructor() {
    const options = { capture: true, signal: this.listening.signal };
    addEventListener("keydown", () => this.beforePress(), options);
    addEventListener("blur", (event) => this.onBlur(event), options);
    // A move within a shadow root fires no event outside it.
    for (const root of allRoots())
      root.addEventListener("focus", (event) => this.onFocus(event), options);
  }

  startPass(pass: Pass): void {
    this.inPass = new Set();
    this.passes[pass] = this.inPass;
    this.focusedInPass.clear();
    this.left = false;
    this.pressed = false;
    this.arrived = undefined;
  }

  /** The tab stops that the two long passes reached, in the order of Tab. */
  order(): Focusable[] {
    const { forward = [], backward = [] } = this.passes;
    return [...new Set([...forward, ...[...backward].reverse()])] as Focusable[];
  }

  stop(): void {
    this.listening.abort();
  }

  /** Records where the last press has led. Call it after the page's own handlers have run. */
  record(): void {
    if (!this.recording) return;
    const element = focusedInPage();
    if (!element && this.pressed && window === top) this.left = true;
    if (!element && this.arrived) {
      // A script has dropped focus. The next Tab goes on from the same place.
      for (const set of [this.lostFocus, this.inPass, this.reached]) set.add(this.arrived);
    }
    this.arrived = undefined;
    this.pressed = element?.matches("iframe, frame") ?? false;
    if (!element || this.left || this.inPass.has(element)) return;
    this.inPass.add(element);
    this.reached.add(element);
    if (!isInScope(element)) return;
    this.sawTopBar ||= hasTopBar();
    const bar = barOver(element);
    if (bar && !this.obscured.has(bar)) this.obscured.set(bar, { stop: element, top: scrollY });
    if (!this.looks.has(element)) this.looks.set(element, lookOf(element));
  }

  private beforePress(): void {
    // Widgets finish taking focus in timers. If those ran many presses later, they would fight over it.
    for (let chain = 0; chain < LONGEST_CHAIN && runTimers("timeouts", INSTANT_MS); chain++);
    this.record();
    this.pressed = true;
  }

  private onBlur({ target, relatedTarget }: FocusEvent): void {
    // Focus has gone into a frame, and this document gets no events for the presses there.
    if (target === window) this.pressed = true;
    else if (!relatedTarget || isEdge(relatedTarget)) this.departures++;
  }

  private onFocus(event: Event): void {
    const [target] = event.composedPath();
    if (!(target instanceof Element) || target.getRootNode() !== event.currentTarget) return;
    this.pressed = false;
    this.arrived = target;
    // Chrome names the input device that caused a focus event, and names none for a script.
    const byScript = "sourceCapabilities" in event && !event.sourceCapabilities;
    if (byScript && this.focusedInPass.has(target)) this.returnedTo.add(target);
    this.focusedInPass.add(target);
  }
}
