// What the probes saw, as plain JSON. Nothing here is a verdict: the rules draw those.
import type { KeyboardAccess } from "../../browser/dom/mouse-only.page.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";

/** A control before it was operated. */
export interface Facts {
  ref: Ref;
  /** As the steps name it. */
  name: string;
  role: string;
  access: KeyboardAccess;
  /** The browser gives it its keys. */
  isNative: boolean;
  hasNativeState: boolean;
  /** The ARIA state that it declares, and its value. */
  state?: { name: string; value: string };
  input?: "select" | "toggle" | "text";
}

/** What an action did. */
export interface Effect {
  /** The outermost elements that came into sight. */
  appeared: Ref[];
  /** Whether those hold a word or a control, and are more than the control's own icon. */
  hasContent: boolean;
  vanished: boolean;
  textChanged: boolean;
  /** A layer now takes every click. It may be a dialog's, or say only that the page is busy. */
  coversPage: boolean;
  dialog?: { ref: Ref; isModal: boolean };
  /** New words that read as the result of an action. */
  message?: { ref: Ref; text: string; describesControl: boolean };
  announced: boolean;
  focus: "same" | "inside" | "elsewhere" | "lost";
  /** The value that the control's ARIA state now has. */
  state?: string;
  /** The control has changed for a screen reader. */
  stateChanged: boolean;
  lookChanged: boolean;
  /** A script has shown another page. */
  routed: boolean;
  /** The page tried to go elsewhere, or to open a window. */
  departed: boolean;
  /** We stopped a request, so what the page now shows is no finding. */
  wasStopped: boolean;
  alerted: boolean;
}

export interface Field {
  ref: Ref;
  name: string;
  /** The words of its label. */
  label: string;
  isMarkedInvalid: boolean;
  /** Its colours changed, and its value is one that a form could refuse. */
  isRepainted: boolean;
  /** Text that was there before, a placeholder or a title now speaks of an error. */
  hasErrorText: boolean;
}

export interface FormMessage {
  ref: Ref;
  text: string;
  readsAsError: boolean;
  /** The field that it stands beside. */
  beside?: { field: Ref; isTied: boolean };
}

/** Something that moves, changes or sounds by itself. */
export interface Motion {
  ref: Ref;
  what: "animation" | "updates" | "video" | "audio";
  /** Null if it never ends. */
  seconds: number | null;
  /** It holds words or pictures, and is neither decoration nor a sign of progress. */
  isContent: boolean;
  /** Where the nearest control is that says that it pauses something. */
  pauseControl: "own" | "elsewhere" | "none";
  flashes?: { perSecond: number; area: number };
}

export interface Records {
  /** A state to audit. */
  state: { appeared: Ref[] };
  /** Whether each key that was tried did anything. The pointer is tried only if none did. */
  keys: {
    control: Facts;
    responses: Record<string, boolean>;
    click?: Effect;
    isDoubleClick?: boolean;
    neighbourOpensIt?: boolean;
  };
  pressed: { control: Facts; effect: Effect };
  /** `after` compares the page with how it was at first, once we have tried to undo the press. */
  undone: { control: Facts; effect: Effect; after: Effect; by: "control" | "Escape" };
  message: Records["undone"];
  menu: { menu: Ref; arrowMoves: boolean };
  choice: {
    control: Facts;
    effect: Effect;
    by: "keys" | "pointer";
    keysReach: boolean;
    isMarked: boolean;
  };
  dialogOpened: {
    dialog: Ref;
    isModal: boolean;
    /** The keyboard opened it, and it has something to operate. */
    isNeeded: boolean;
    focus: "inside" | "after one Tab" | "outside";
  };
  dialogTabbed: { dialog: Ref; behind?: { key: string; control: string } };
  /** `untried`: it has a way out that we may not take. */
  dialogExit: { dialog: Ref; exit: "found" | "untried" | "none" };
  closed: { control: Facts; closer: string; hasFocus: boolean };
  hoverHeld: { control: Facts; ended?: "by itself" | "under the pointer" };
  /** `covers` is unknown for text that CSS generates. */
  dismissal: { control: Facts; covers?: boolean; isInputError: boolean; stays: boolean };
  /** `links`: where else the content's links can be had, if it holds nothing but links. */
  hoverByKeys: {
    control: Facts;
    shows: boolean;
    links?: "on the page" | "perhaps behind its link";
  };
  focusing: { control: Facts; effect: Effect };
  input: { control: Facts; effect: Effect; wasWarned: boolean };
  paste: { control: Facts; isSignIn: boolean; isRefused: boolean };
  submission: {
    form: Ref;
    attempt: "empty" | "wrong value";
    /** An earlier attempt's messages may still show. */
    followsErrors: boolean;
    /** A live region changed, or focus moved. */
    announced: boolean;
    fields: Field[];
    messages: FormMessage[];
  };
  pointerDown: { control: Facts; down: Effect; after: Effect; isKeypadKey: boolean };
  motion: Motion;
  sensors: { root: Ref; listens: boolean };
  timeLimit: {
    root: Ref;
    /** The value of the page's `Refresh` header. */
    header?: string;
    /** Where a timer of the page tried to take the visitor. */
    departure?: { url: string; offersChoice: boolean; effect: Effect };
  };
  shortcut: { root: Ref; responds: boolean; setting: "on the page" | "perhaps elsewhere" | "none" };
}

/** A record, and the steps that lead a person to what it describes. */
export type Observation<Kind extends keyof Records = keyof Records> = {
  [Each in Kind]: { kind: Each; steps: string[] } & Records[Each];
}[Kind];

/** It gives each record while the page is still in that state, so that a fault can be pictured. */
export type Probe<Result = void> = AsyncGenerator<Observation, Result>;

/** Whether a person would notice that the action did anything. */
export function didSomething(effect: Effect): boolean {
  const { appeared, vanished, textChanged, stateChanged, alerted } = effect;
  const changed = appeared.length > 0 || vanished || textChanged || stateChanged;
  return changed || alerted || leftPage(effect) || effect.wasStopped;
}

export function leftPage({ routed, departed }: Effect): boolean {
  return routed || departed;
}

/** Whether what the page now shows is its own response, and may be judged. */
export function canBeJudged(effect: Effect): boolean {
  return !leftPage(effect) && !effect.wasStopped;
}

/** Whether a probe's records could differ on a page that has the same component among other content. */
export function dependOnPage(records: Observation[]): boolean {
  const namesOtherContent = (each: Observation): boolean =>
    (each.kind === "dismissal" && each.stays) ||
    (each.kind === "hoverByKeys" && !each.shows && each.links !== undefined) ||
    (each.kind === "dialogTabbed" && each.behind !== undefined);
  // A control that shows nothing may act on content that only other pages have.
  const showed = records.some((each) => each.kind === "state" && each.appeared.length > 0);
  return !showed || records.some(namesOtherContent);
}
