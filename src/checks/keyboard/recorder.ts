import { isInScope } from "../../browser/dom/scope.ts";
import { allRoots } from "../../browser/dom/tree.ts";
import { type Focusable, focusedElement } from "./focusable.ts";
import { doubtfulKind } from "./indicator.ts";
import { barOver, hasTopBar } from "./sticky-bars.ts";

/** A stop that lay under a bar, and how the page was scrolled at the time. */
export interface Covering {
  stop: Focusable;
  top: number;
}

/** Runs in the page. Looks at each stop as Tab passes it, so that Node need not ask in between. */
export class Recorder {
  readonly stops = new Set<Element>();
  readonly inLap = new Set<Element>();
  /** Stops that may not show their focus, by kind. */
  readonly doubtful = new Map<string, Focusable[]>();
  readonly covered = new Map<Element, Covering[]>();
  /** Stops to which a script sent focus back. */
  readonly returnedTo = new Set<Element>();
  /** Tab has taken focus out of the document in this lap. */
  left = false;
  sawTopBar = false;
  /** How often focus has gone to no element of this document, if only for a moment. */
  departures = 0;
  /** Off once the walk is over, since later presses start from odd places. */
  walking = true;
  /** A key has been pressed, and nothing in this document has had focus since. */
  private pressed = false;
  private readonly focusedInLap = new Set<Element>();
  private readonly listening = new AbortController();

  constructor() {
    const options = { capture: true, signal: this.listening.signal };
    addEventListener("keydown", () => this.beforePress(), options);
    addEventListener("blur", (event) => this.onBlur(event), options);
    // A move within a shadow root is not heard outside it.
    for (const root of allRoots())
      root.addEventListener("focus", (event) => this.onFocus(event), options);
  }

  startLap(): void {
    this.inLap.clear();
    this.focusedInLap.clear();
    this.left = false;
    this.pressed = false;
  }

  stop(): void {
    this.listening.abort();
  }

  /** Notes where the last press has led. By the next one, the page's handlers have all run. */
  look(): void {
    if (!this.walking) return;
    const element = focusedElement();
    // With a focus event and no focus, a script has dropped it, and the next Tab goes on from there.
    if (!element && this.pressed && window === top) this.left = true;
    this.pressed = element?.matches("iframe, frame") ?? false;
    if (!element || this.left || this.inLap.has(element)) return;
    this.inLap.add(element);
    const isNew = !this.stops.has(element);
    this.stops.add(element);
    if (!isInScope(element)) return;
    this.sawTopBar ||= hasTopBar();
    const bar = barOver(element);
    if (bar) append(this.covered, bar, { stop: element, top: scrollY });
    const kind = isNew && doubtfulKind(element);
    if (kind) append(this.doubtful, kind, element);
  }

  private beforePress(): void {
    this.look();
    this.pressed = true;
  }

  private onBlur({ target, relatedTarget }: FocusEvent): void {
    // Focus has gone into a frame, whose presses this document will not hear.
    if (target === window) this.pressed = true;
    else if (!relatedTarget) this.departures++;
  }

  private onFocus(event: Event): void {
    const [target] = event.composedPath();
    if (!(target instanceof Element) || target.getRootNode() !== event.currentTarget) return;
    this.pressed = false;
    // Chrome names the device behind a focus event, and has none to name for a script.
    const byScript = "sourceCapabilities" in event && !event.sourceCapabilities;
    if (byScript && this.focusedInLap.has(target)) this.returnedTo.add(target);
    this.focusedInLap.add(target);
  }
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  lists.set(key, [...(lists.get(key) ?? []), value]);
}
