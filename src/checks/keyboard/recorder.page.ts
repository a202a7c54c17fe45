import type { Focusable } from "../../browser/dom/focus.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { allRoots } from "../../browser/dom/traversal.page.ts";
import { focusedInPage, isEdge } from "./edges.page.ts";
import { comparisonKey, measurementKey } from "./indicator.page.ts";
import { barOver, hasTopBar } from "./sticky-bars.page.ts";

/** A tab stop that a bar hid, and how far the page was scrolled at the time. */
export interface Obscured {
  tabStop: Focusable;
  top: number;
}

/**
 * Runs in the page. Inspects each tab stop as Tab passes it, so that Node need not make a call after
 * every press. A pass is one run through the page in one direction.
 */
export class Recorder {
  readonly tabStops = new Set<Element>();
  readonly inPass = new Set<Element>();
  /** Tab stops with no obvious focus indicator, in groups that look alike. */
  readonly toCompare = new Map<string, Focusable[]>();
  /** Tab stops whose focus indicator may be faint, in groups that look alike. */
  readonly toMeasure = new Map<string, Focusable[]>();
  /** The tab stops that each bar hid. */
  readonly obscured = new Map<Element, Obscured[]>();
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
  private reached: Element | undefined;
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

  startPass(): void {
    this.inPass.clear();
    this.focusedInPass.clear();
    this.left = false;
    this.pressed = false;
    this.reached = undefined;
  }

  stop(): void {
    this.listening.abort();
  }

  /** Records where the last press has led. Call it after the page's own handlers have run. */
  record(): void {
    if (!this.recording) return;
    const element = focusedInPage();
    if (!element && this.pressed && window === top) this.left = true;
    if (!element && this.reached) {
      // A script has dropped focus. The next Tab goes on from the same place.
      for (const set of [this.lostFocus, this.inPass, this.tabStops]) set.add(this.reached);
    }
    this.reached = undefined;
    this.pressed = element?.matches("iframe, frame") ?? false;
    if (!element || this.left || this.inPass.has(element)) return;
    this.inPass.add(element);
    const isNew = !this.tabStops.has(element);
    this.tabStops.add(element);
    if (!isInScope(element)) return;
    this.sawTopBar ||= hasTopBar();
    const bar = barOver(element);
    if (bar) append(this.obscured, bar, { tabStop: element, top: scrollY });
    const key = isNew && comparisonKey(element);
    if (key) append(this.toCompare, key, element);
    const look = isNew && measurementKey(element);
    if (look) append(this.toMeasure, look, element);
  }

  private beforePress(): void {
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
    this.reached = target;
    // Chrome names the input device that caused a focus event, and names none for a script.
    const byScript = "sourceCapabilities" in event && !event.sourceCapabilities;
    if (byScript && this.focusedInPass.has(target)) this.returnedTo.add(target);
    this.focusedInPass.add(target);
  }
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  lists.set(key, [...(lists.get(key) ?? []), value]);
}
