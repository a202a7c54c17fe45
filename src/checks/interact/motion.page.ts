import { leadingText, queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";
import { newTexts, onlyIn, type Snapshot } from "./snapshot.page.ts";
import { PAUSES } from "./words.ts";

const PROGRESS =
  "[role=progressbar], [role=status], [role=timer], [aria-busy=true], [class*=spin], [class*=load], [class*=progress], [class*=skeleton], [class*=placeholder]";
const CONTROL = "button, [role=button], [role=switch], a[href], [type=button], label, summary";
const MOVES =
  /^(transform|translate|left|right|top|bottom|margin\w*|opacity|visibility|textIndent)$/;
const FLASHES = /^(opacity|visibility|background\w*|filter)$/;
/** WCAG's limits: seconds of movement, seconds of sound, flashes a second, and the area of a flash. */
const [LONGEST_MOVEMENT, LONGEST_SOUND, MOST_FLASHES, SAFE_AREA] = [5, 3, 3, 21_824];

/** Animations and media that start by themselves and go on. */
export function findEndlessMotion({ shown }: Snapshot): RawResult[] {
  const canPause = hasPauseControl();
  const animations = document.getAnimations().flatMap(({ effect }) => {
    const target = effect instanceof KeyframeEffect && !effect.pseudoElement && effect.target;
    const { endTime, duration, direction } = effect?.getComputedTiming() ?? {};
    if (
      !target ||
      Number(endTime) <= LONGEST_MOVEMENT * 1000 ||
      getComputedStyle(target).animationPlayState === "paused"
    )
      return [];
    if (
      !target.checkVisibility() ||
      target.closest(PROGRESS) ||
      effect.getTiming().iterations === 1
    )
      return [];
    const properties = effect.getKeyframes().flatMap(Object.keys);
    const { width, height } = target.getBoundingClientRect();
    const cycles = 1000 / Number(duration) / (direction?.startsWith("alternate") ? 2 : 1);
    if (
      cycles > MOST_FLASHES &&
      width * height > SAFE_AREA &&
      properties.some((name) => FLASHES.test(name))
    ) {
      return resultOn(target, {
        rule: "flashing",
        outcome: "cantTell",
        message: `It changes its brightness ${Math.round(cycles)} times a second.`,
      });
    }
    const holdsContent =
      /\p{L}{2}/u.test(leadingText(target, 40)) || target.querySelectorAll("img").length > 1;
    if (canPause || !holdsContent || !properties.some((name) => MOVES.test(name))) return [];
    return failure(target, "endless-motion", "It moves or blinks for more than five seconds");
  });
  const media = (queryDeep("audio[autoplay], video[autoplay]") as HTMLMediaElement[]).flatMap(
    (each) => {
      if (canPause || (each.controls && shown.has(each))) return [];
      const seconds =
        each.loop && each.duration > 0 ? Number.POSITIVE_INFINITY : playedLength(each);
      if (!each.muted && each.localName === "audio" && seconds > LONGEST_SOUND)
        return failure(each, "endless-sound", "It plays by itself for more than three seconds");
      return shown.has(each) && seconds > LONGEST_MOVEMENT
        ? failure(each, "endless-motion", "It plays by itself for more than five seconds")
        : [];
    },
  );
  return [...animations, ...media];
}

/** What changed at every one of several rounds of the page's timers. */
export function findSelfUpdating(snapshots: Snapshot[]): RawResult[] {
  const rounds = snapshots.slice(1).map((after, index) => {
    const before = snapshots[index] ?? after;
    const swapped =
      onlyIn(before, after).length > 0
        ? onlyIn(after, before).map((each) => each.parentElement ?? each)
        : [];
    // A clock or a counter changes only its digits, and is often essential.
    const words = (text = ""): string => text.replace(/\P{L}/gu, "");
    const reworded = newTexts(before, after).filter(
      (each) =>
        before.shown.has(each) && words(before.shown.get(each)) !== words(after.shown.get(each)),
    );
    return new Set([...swapped, ...reworded]);
  });
  const [first = new Set<Element>(), ...later] = rounds;
  if (later.length === 0 || hasPauseControl()) return [];
  return [...first]
    .filter(
      (each) =>
        later.every((round) => round.has(each)) &&
        ![...renderedLineage(each)].some((above) => above.matches(PROGRESS)),
    )
    .flatMap((each) => failure(each, "endless-motion", "Its content keeps changing by itself"));
}

function failure(element: Element, rule: string, what: string): RawResult[] {
  return resultOn(element, {
    rule,
    outcome: "failed",
    message: `${what}, and no control on the page pauses or stops it.`,
  });
}

function hasPauseControl(): boolean {
  return queryDeep(CONTROL).some((each) => {
    const words = [
      leadingText(each, 40),
      ...["aria-label", "title", "value", "class"].map((name) => each.getAttribute(name)),
    ].join(" ");
    return each.checkVisibility() && (PAUSES.test(words) || /[⏸⏯⏹]/u.test(words));
  });
}

/** An address may name a part of the file, as `#t=10,12` does. */
function playedLength({ currentSrc, duration }: HTMLMediaElement): number {
  const [, start, end] = /#t=([\d.]*)(?:,([\d.]+))?/.exec(currentSrc) ?? [];
  return Math.min(Number(end ?? duration), duration) - Number(start ?? 0);
}
