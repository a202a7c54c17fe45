import { pageScript } from "../../browser/chrome/page-script.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import {
  elementsListeningFor,
  type Listener,
  MAX_LISTENING_ELEMENTS,
  type PageListeners,
} from "../../browser/frames/listeners.ts";
import type { CheckedPage, CheckOutput } from "../check.ts";

const script = pageScript<typeof import("./clickables.page.ts")>("clickables");

const CLICK = /^(click|mousedown|mouseup|pointerdown|pointerup)$/;
/** A framework's root element listens for every type of event, on behalf of its descendants. */
const MOST_EVENT_TYPES = 12;
/** A call that only counts the click or stops it. Its arguments may hold one level of brackets. */
const PASSIVE_CALL =
  /[\w$.?]*\b(stop(Immediate)?Propagation|preventDefault|gtag|ga|fbq|plausible|sendBeacon|track(Event|Click)?|(dataLayer|_paq|_gaq|_mtm|_sz)\.push)\(([^()]|\([^()]*\))*\)|return (false|true)/g;
const EMPTY_FUNCTION =
  /^(function ?[\w$]* ?\([^()]*\)|\(?[\w$, ]*\)? ?=>)[\s{};,]*(return[\s};]*)?$/;
const LONGEST_PASSIVE_HANDLER = 500;

/** Finds controls that respond to a click but cannot take focus. */
export async function findMouseOnly(page: CheckedPage, all: PageListeners): Promise<CheckOutput> {
  const { elements, capped } = await elementsListeningFor(CLICK, all, page.frames);
  const frames = [...new Set(elements.map(({ frame }) => frame))];
  const found = await inEachFrame(frames, async (frame) => {
    const targets = elements
      .filter((element) => element.frame === frame)
      .map(({ ref, listeners }) => ({ ref, hasAction: hasAction(listeners) }));
    return (await frame.call(script, "judge", targets)).map((result) => ({ ...result, frame }));
  });
  const results = found.flat();
  if (!capped) return { results };
  const limit = MAX_LISTENING_ELEMENTS;
  const note = `Only ${limit} of the elements that take a click were checked for focus.`;
  const rules = ["click-without-focus", "widget-keyboard"];
  return { results, caps: [{ what: "keyboard", limit, note, rules }] };
}

/** Whether the listeners suggest that a click on this very element does something for the user. */
function hasAction(listeners: Listener[]): boolean {
  if (new Set(listeners.map(({ type }) => type)).size > MOST_EVENT_TYPES) return false;
  // A chart follows the pointer to show tooltips, and listens for clicks whether or not it uses them.
  if (listeners.some(({ type }) => /^(mouse|pointer)move$/.test(type))) return false;
  return listeners.some(({ type, source }) => type === "click" && !isPassive(source));
}

/** An empty handler is not passive: React puts one on each element that has an `onClick`. */
function isPassive(source: string): boolean {
  if (source.length > LONGEST_PASSIVE_HANDLER) return false;
  const rest = source.replace(PASSIVE_CALL, "");
  return rest !== source && EMPTY_FUNCTION.test(rest);
}
