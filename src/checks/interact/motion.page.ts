import { runTimers } from "../../browser/dom/activity-events.page.ts";
import { holdsPage } from "../../browser/dom/dialogs.page.ts";
import { accessibleName, referredBy } from "../../browser/dom/name.page.ts";
import { lastingRefOf } from "../../browser/dom/refs.page.ts";
import { CONTROL, LEAVES_PAGE, PROGRESS } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import {
  allRoots,
  closestRendered,
  isInside,
  queryDeep,
  renderedLineage,
} from "../../browser/dom/traversal.page.ts";
import { isRendered, isVisible } from "../../browser/dom/visible.page.ts";
import { restless, takeChanged } from "../../browser/input/changes.page.ts";
import { newTexts, onlyIn, type Snapshot, snapshot } from "../../browser/input/snapshot.page.ts";
import { settle } from "../../browser/input/waiting.page.ts";
import { nextFrame } from "../../browser/load/wait-for-page.page.ts";
import type { Motion } from "./records.ts";
import { PAUSES, PLAYS } from "./words.ts";

const MOVES =
  /^(transform|translate|left|right|top|bottom|margin\w*|opacity|visibility|textIndent)$/;
const FLASHES = /^(opacity|visibility|background\w*|filter)$/;
/** A component is taller than what moves in it by no more than this, for its title and its controls. */
const COMPONENT_MARGIN = 300;
/** A slower timer turns slides, which `updatesAcross` sees. */
const LONGEST_STEP_MS = 100;
const STEPS_IN_FIVE_SECONDS = 500;

/** Animations that repeat, and media that start by themselves. */
export function animationsAndMedia(): Motion[] {
  const animations = [...allRoots()]
    .flatMap((root) => root.getAnimations())
    .flatMap(({ effect }) => {
      const target = effect instanceof KeyframeEffect && !effect.pseudoElement && effect.target;
      if (!target || !isRendered(target) || effect.getTiming().iterations === 1) return [];
      if (getComputedStyle(target).animationPlayState === "paused") return [];
      const { endTime, duration, direction } = effect.getComputedTiming();
      const changes = (kind: RegExp): boolean =>
        effect
          .getKeyframes()
          .flatMap(Object.keys)
          .some((name) => kind.test(name));
      const { width, height } = target.getBoundingClientRect();
      const perSecond = 1000 / Number(duration) / (direction?.startsWith("alternate") ? 2 : 1);

      return {
        ...motionOf(
          target,
          "animation",
          Number(endTime) / 1000,
          holdsContent(target) && changes(MOVES),
        ),
        flashes: changes(FLASHES) ? { perSecond, area: width * height } : undefined,
      };
    });
  const media = (queryDeep("audio[autoplay], video[autoplay]") as HTMLMediaElement[]).flatMap(
    (each) => {
      const isShown = snapshot().shown.has(each);
      if (!(each.duration > 0) || (each.controls && isShown)) return [];
      const seconds = each.loop ? Number.POSITIVE_INFINITY : playedLength(each);
      if (each.localName === "video") return motionOf(each, "video", seconds, isShown);
      return each.muted ? [] : motionOf(each, "audio", seconds, true);
    },
  );
  return [...animations, ...media];
}

/** What a script still moves in every frame after six seconds by the page's clock. */
export async function scriptedMotion(): Promise<Motion[]> {
  if (!(await settle(0)) || !(await settle(0))) return [];
  const placesNow = async (): Promise<Map<Element, string>> => {
    takeChanged();
    await nextFrame();
    return new Map(takeChanged().map((each) => [each, placeOf(each)]));
  };
  const [first, second] = [await placesNow(), await placesNow()];
  const changing = [...second.keys()].filter((each) => first.has(each));
  for (const each of changing) restless.add(each);
  return changing
    .filter((each) => first.get(each) !== second.get(each) && snapshot().shown.has(each))
    .map((each) => motionOf(each, "animation", Number.POSITIVE_INFINITY, holdsContent(each)));
}

/** What a fast timer still moves or scrolls after five seconds' worth of its steps. */
export function timedMotion(): Motion[] {
  const step = (): Map<Element, string> => {
    takeChanged();
    if (!runTimers("all", LONGEST_STEP_MS)) return new Map();
    const scrolled = queryDeep("body *").filter((each) => each.scrollLeft || each.scrollTop);
    return new Map([...takeChanged(), ...scrolled].map((each) => [each, placeOf(each)]));
  };
  const moving = (): Element[] => {
    const [first, second] = [step(), step()];
    const moved = [...first].filter(([each, place]) => (second.get(each) ?? place) !== place);
    return moved.map(([each]) => each).filter(holdsContent);
  };
  if (moving().length === 0) return [];
  for (let steps = 0; steps < STEPS_IN_FIVE_SECONDS; steps++) runTimers("all", LONGEST_STEP_MS);
  // A ticker's words may be just past the edge of their box.
  return moving()
    .filter((each) => isVisible(each) && snapshot().shown.has(each.parentElement ?? each))
    .map((each) => motionOf(each, "animation", Number.POSITIVE_INFINITY, true));
}

/** What changed between each of these snapshots and the next. */
export function updatesAcross(snapshots: Snapshot[]): Motion[] {
  const [first = [], ...later] = snapshots.slice(1).map((after, index) => {
    const before = snapshots[index] ?? after;
    const [gone, come] = [onlyIn(before, after), onlyIn(after, before)];
    // Slides take each other's place. What blinks comes and goes alone.
    const replaces = ({ parentElement }: Element): boolean =>
      gone.some((each) => !each.isConnected || each.parentElement === parentElement);
    const swapped = come.filter(replaces).map((each) => each.parentElement ?? each);
    const blinked = [...gone, ...come].filter((each) => /\p{L}{2}/u.test(each.textContent));
    // A clock or a counter changes only its digits, and is often essential.
    const words = (text = ""): string => text.replace(/\P{L}/gu, "");
    const reworded = newTexts(before, after).filter(
      (each) =>
        before.shown.has(each) && words(before.shown.get(each)) !== words(after.shown.get(each)),
    );
    return [...swapped, ...blinked, ...reworded];
  });
  const always = [...new Set(first)].filter((each) => later.every((round) => round.includes(each)));
  return always
    .filter(({ parentElement }) => !parentElement || !always.includes(parentElement))
    .map((each) => motionOf(each, "updates", Number.POSITIVE_INFINITY, true));
}

function motionOf(
  element: Element,
  what: Motion["what"],
  seconds: number,
  matters: boolean,
): Motion {
  const progress = closestRendered(element, PROGRESS);
  const isContent = matters && (!progress || holdsPage(progress));
  const pauseControl = isContent ? pauseControlOf(element) : "none";
  return {
    ref: lastingRefOf(element),
    what,
    seconds: Number.isFinite(seconds) ? seconds : null,
    isContent,
    pauseControl,
  };
}

/** A control is its own if it names it in `aria-controls`, or lies in or beside its component. */
function pauseControlOf(element: Element): Motion["pauseControl"] {
  const heightOf = (each: Element): number => each.getBoundingClientRect().height;
  const fits = (each: Element): boolean =>
    !holdsPage(each) && heightOf(each) <= heightOf(element) + COMPONENT_MARGIN;
  const parts = [...renderedLineage(element)].filter(fits).flatMap(withNeighbours).filter(fits);
  let found: Motion["pauseControl"] = "none";
  for (const control of queryDeep(`${CONTROL}, label, [onclick]`)) {
    if (control.matches(LEAVES_PAGE) || !isRendered(control)) continue;
    const words = [
      accessibleName(control),
      renderedText(control, 40),
      control.getAttribute("class"),
    ].join(" ");
    const pauses = PAUSES.test(words) || /[⏸⏯⏹]/u.test(words);
    const isOwn =
      isInside(control, parts) || isInside(element, referredBy(control, "aria-controls"));
    if (isOwn && (pauses || PLAYS.test(words))) return "own";
    if (pauses) found = "elsewhere";
  }
  return found;
}

function withNeighbours(element: Element): Element[] {
  const row = [...(element.parentNode?.children ?? [])].filter(
    (each) => each === element || isRendered(each),
  );
  return row.slice(Math.max(0, row.indexOf(element) - 1), row.indexOf(element) + 2);
}

function placeOf(element: Element): string {
  const { x, y } = element.getBoundingClientRect();
  return `${x} ${y} ${element.scrollLeft} ${element.scrollTop}`;
}

function holdsContent(element: Element): boolean {
  return /\p{L}{2}/u.test(renderedText(element, 40)) || element.querySelectorAll("img").length > 1;
}

/** An address may name a part of the file, as `#t=10,12` does. */
function playedLength({ currentSrc, duration }: HTMLMediaElement): number {
  const [, start, end] = /#t=([\d.]*)(?:,([\d.]+))?/.exec(currentSrc) ?? [];
  return Math.min(Number(end ?? duration), duration) - Number(start ?? 0);
}
