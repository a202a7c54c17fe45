// The short probes. Traps and indicators have files of their own.
import type { ElementHandle, Frame } from "../../browser/chrome/frame.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import {
  elementsListeningFor,
  type Listener,
  type ListeningElement,
  MAX_LISTENING_ELEMENTS,
  type PageListeners,
} from "../../browser/frames/listeners.ts";
import { countingInterruptions } from "../../browser/input/interruptions.ts";
import { type Framed, isSame, type Keys, script } from "./keys.ts";
import type {
  BarRecord,
  ClickRecord,
  Interruption,
  ResponseRecord,
  ScrollerRecord,
} from "./records.ts";

const CLICK = /^(click|mousedown|mouseup|pointerdown|pointerup)$/;
const FOCUS = /^(focus|focusin|blur|focusout)$/;
const LONGEST_SOURCE = 500;
const MAX_SCROLLERS = 3;
const MAX_ARROW_PRESSES = 30;

export async function probeClicks(
  keys: Keys,
  all: PageListeners,
): Promise<{ records: Framed<ClickRecord>[]; isComplete: boolean }> {
  const { elements, capped } = await elementsListeningFor(CLICK, all, keys.page.frames);
  const records = await keys.gather((frame) =>
    frame.call(script, "clickables", listenersIn(frame, elements)),
  );
  const tried = capped ? MAX_LISTENING_ELEMENTS : all.size;
  keys.noteLimit(tried, all.size, "elements with a listener", ["click-without-focus"]);
  return { records, isComplete: !capped };
}

/**
 * Tab was pressed too fast to see what a script did at which tab stop, so those that listen for focus
 * are tried one at a time. If the walk was interrupted, the listener may be anywhere, so all are.
 */
export async function probeResponses(
  keys: Keys,
  all: PageListeners,
  tryAll: boolean,
): Promise<Framed<ResponseRecord>[]> {
  const { elements } = await elementsListeningFor(FOCUS, all, keys.page.frames);
  const waiting = await keys.gather((frame) =>
    frame.call(script, "mayRespond", listenersIn(frame, elements), tryAll),
  );
  const budget = keys.page.deadline.share(0.3);
  const records: Framed<ResponseRecord>[] = [];
  // The list grows: the twins of one that responds wait until every other kind has had its turn.
  for (const { frame, refs } of waiting) {
    const [ref, next, ...rest] = refs;
    const response = budget.expired ? undefined : await responseOf(keys, { frame, ref });
    const responds = response && Object.values(response).some(Boolean);
    if (responds && next !== undefined) waiting.push({ frame, refs: [next, ...rest] });
    records.push({ frame, refs: responds ? [ref] : refs, response });
  }
  const tried = records.filter(({ response }) => response).length;
  keys.noteLimit(tried, records.length, "kinds of tab stop that respond to focus", [
    "focus-removed",
  ]);
  return records;
}

async function responseOf(
  keys: Keys,
  { frame, ref }: ElementHandle,
): Promise<ResponseRecord["response"]> {
  const [response] = await inEachFrame([frame], async () => {
    const onFocus = await interruptionBy(keys, () => frame.call(script, "offerFocus", ref));
    // When a frame's document has no focused element, the frame itself still has focus.
    const focused = await keys.focused();
    const isNowhere = !focused || isSame(focused, frame.owner);
    const dropsFocus = isNowhere && !onFocus && (await frame.call(script, "confirmDropped", ref));
    const keepsFocus = isSame({ frame, ref }, focused);
    const onBlur = keepsFocus ? await interruptionBy(keys, () => frame.call(script, "blur")) : null;
    return { dropsFocus, onFocus, onBlur };
  });
  return response;
}

function interruptionBy(keys: Keys, action: () => Promise<void>): Promise<Interruption> {
  return countingInterruptions(keys.page.top, async (counts) => {
    await action();
    await keys.wait();
    if (counts.departures > 0) return "departure";
    return counts.alerts > 0 ? "alert" : null;
  });
}

/** Tab was pressed too fast for scripts that move a bar aside, or scroll the element into view. */
export async function probeBars(keys: Keys): Promise<Framed<BarRecord>[]> {
  const bars = await keys.gather((frame) => frame.call(script, "obscuringBars"));
  let tried = 0;
  for (const bar of bars) {
    if (keys.page.deadline.expired) break;
    await bar.frame.call(script, "revisit", bar.refs[0]);
    await keys.wait();
    bar.stillHides = await bar.frame.call(script, "stillObscures", bar.refs[0]);
    tried++;
  }
  keys.noteLimit(tried, bars.length, "sticky bars", ["focus-obscured"]);
  return bars;
}

/** Presses the down arrow on the tab stop that owns a scrolling list, until the list scrolls. */
export async function probeScrollers(keys: Keys): Promise<Framed<ScrollerRecord>[]> {
  const found = await keys.gather((frame) => frame.call(script, "ownedScrollers"));
  const records: Framed<ScrollerRecord>[] = [];
  for (const [index, { frame, refs, owner, ownerRef }] of found.entries()) {
    const mayTry = index < MAX_SCROLLERS && !keys.page.deadline.expired;
    if (!mayTry || !(await frame.call(script, "focus", ownerRef))) {
      records.push({ frame, refs, owner, arrowsScroll: false });
      continue;
    }
    const start = await frame.call(script, "scrollTopOf", refs[0]);
    let arrowsScroll = false;
    for (let pressed = 0; pressed < MAX_ARROW_PRESSES && !arrowsScroll; pressed++) {
      await keys.driver.press("ArrowDown");
      if (pressed % 10 === 0) await keys.wait();
      arrowsScroll = (await frame.call(script, "scrollTopOf", refs[0])) !== start;
    }
    records.push({ frame, refs, owner, arrowsScroll });
  }
  return records;
}

function listenersIn(frame: Frame, elements: ListeningElement[]): [Ref, Listener[]][] {
  return elements
    .filter((each) => each.frame === frame)
    .map(({ ref, listeners }) => [
      ref,
      listeners.map(({ type, source }) => ({ type, source: source.slice(0, LONGEST_SOURCE) })),
    ]);
}
