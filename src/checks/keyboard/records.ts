// What the probes record, and the rules judge. A part that is absent could not be tried.
import type { Box } from "../../browser/dom/box.ts";
import type { KeyboardAccess } from "../../browser/dom/mouse-only.page.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import type { Listener } from "../../browser/frames/listeners.ts";
import type { PixelChange } from "./pixel-change.ts";

/** Tab moves forward, and Shift+Tab moves backward. */
export type Direction = "forward" | "backward";

export interface Focused {
  ref: Ref;
  /** The most presses of Tab that can leave focus on it without it being a trap. Null if any number. */
  innerStops: number | null;
}

/** What was seen of the first element holds for the rest, which look and are wired alike. */
export interface Twins {
  refs: [Ref, ...Ref[]];
}

/** A place where focus was held, or to which a script sent it back. */
export interface TrapRecord extends Twins {
  /** Null if Tab leads on from here. */
  loop?: Loop | null;
}

export interface Loop {
  /** It is all in a dialog, which is meant to hold focus until one of its buttons is pressed. */
  isDialog: boolean;
  /** The names of its links and buttons. */
  controls: string[];
  /** What the page says about keys that lead out. */
  instructions: string[];
  holdsShiftTab: boolean;
  keysTried: { key: string; leadsOut: boolean }[];
}

export type Interruption = "departure" | "alert" | null;

/** What the page's scripts do as a tab stop gets focus, and as it loses it. */
export interface ResponseRecord extends Twins {
  response?: { dropsFocus: boolean; onFocus: Interruption; onBlur: Interruption };
}

export interface IndicatorRecord extends Twins {
  /**
   * What focus changes in its own styles. `plain` needs no screenshot: a strong outline, a caret or
   * other text. With `none`, another element may still show the focus.
   */
  sign: "plain" | "shape" | "background" | "none";
  hasBrowserRing?: boolean;
  /** The part of the page that holds it and is out of sight at rest, such as a closed drawer. */
  hidden?: { part: Ref; firstStop: string };
  /** With focus, and after the page has had time to respond. */
  sight?: "in-sight" | "out-of-sight" | "covered";
  pixels?: PixelChange;
}

/** A fixed or sticky element that hid a tab stop as Tab passed it. */
export interface BarRecord extends Twins {
  tabStop: string;
  /** After the page has had time to move the bar aside, or to scroll. */
  stillHides?: boolean;
}

/** One press of Tab between two tab stops whose order the author has changed. */
export interface Step {
  from: Stop;
  to: Stop;
  /** `tabindex` goes against the markup, and `css` moves elements away from it. */
  reorderedBy: "tabindex" | "css";
  isRightToLeft: boolean;
  /** What holds them both, the nearest first. */
  ancestors: Ref[];
}

export interface Stop {
  ref: Ref;
  name: string;
  box: Box;
  isField: boolean;
}

/** An element of a control's size that listens for clicks. */
export interface ClickRecord extends Twins {
  /** The same for elements that are in one kind of place, and are wired alike. */
  likeness: string;
  access: KeyboardAccess;
  role: "control" | "other" | null;
  /** It has the pointer cursor, its own or inherited. */
  hasPointer: boolean;
  /** It sets the pointer cursor itself, or has an `onclick` attribute. */
  isMarked: boolean;
  /** It has few parts, shows something, and is no list, landmark or backdrop. */
  isSimple: boolean;
  listeners: Listener[];
}

/** An area that scrolls, and that Tab does not enter, but that belongs to a tab stop. */
export interface ScrollerRecord extends Twins {
  owner: string;
  arrowsScroll?: boolean;
}
