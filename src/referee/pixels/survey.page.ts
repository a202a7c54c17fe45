import { type Box, centreOf, intersection, overlap } from "../../browser/dom/box.ts";
import { Clipping } from "../../browser/dom/clipping.page.ts";
import { overlayLayers } from "../../browser/dom/dialogs.page.ts";
import { isInside, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { type Alignment, coversOf, hidesWhole, isUnderBar, scrollToBox } from "./scrolling.page.ts";

/** How often a box may be in view, and yet be under a bar or moving, before it is given up. */
const ATTEMPTS = 3;
/** A second position must be this far from the first. */
const ELSEWHERE = 32;

/** Some text, or a field. */
export interface Subject {
  element: Element;
  kind: "text" | "field";
  /** False for text that needs no measurement, but may lie over text that does. */
  wanted: boolean;
  boxes(): Box[];
}

/** One box of a subject, as far as it is in view. */
export interface Sighted {
  subject: number;
  index: number;
  box: Box;
}

export type Obstacle =
  "under a bar" | "behind a dialog" | "under other text" | "moving" | "not reached";

interface Progress extends Subject {
  id: number;
  top: number;
  /** The boxes that are still to be measured, with the attempts at each so far. */
  pending: Map<number, number>;
  /** Why a box that may show could not be measured. */
  missed?: Obstacle;
  /** How far down the window each box was when it was first measured. */
  seenAt: Map<number, number>;
}

/** Scrolls through a document until every box of every subject has been in view. */
export class Survey {
  private readonly subjects: Progress[];
  private queue: Progress[];
  private target: { subject: Progress; index: number } | undefined;
  private isSecondVisit = false;
  private inView: { sighted: Sighted; state: string; attempts: number }[] = [];

  constructor(subjects: Subject[]) {
    this.subjects = subjects.map((subject, id) => {
      const boxes = subject.wanted ? subject.boxes() : [];
      const sized = [...boxes.keys()].filter((index) => hasSize(boxes[index]));
      const pending = new Map(sized.map((index) => [index, 0]));
      return { ...subject, id, top: boxes[0]?.y ?? 0, pending, seenAt: new Map() };
    });
    this.queue = this.subjects.toSorted((a, b) => a.top - b.top);
  }

  /** The subjects that may show, and were not measured in full. */
  get unfinished(): [subject: number, why: Obstacle][] {
    return this.subjects.flatMap(({ id, missed, pending }) =>
      missed || pending.size > 0 ? [[id, missed ?? "not reached"]] : [],
    );
  }

  /** Starts again with these subjects, and takes them to the middle of the window, clear of any bar. */
  revisit(ids: number[]): void {
    this.isSecondVisit = true;
    for (const subject of this.subjects) {
      const boxes = ids.includes(subject.id) ? [...subject.seenAt.keys()] : [];
      subject.pending = new Map(boxes.map((index) => [index, 1]));
      subject.missed = undefined;
    }
    this.queue = this.subjects.toSorted((a, b) => a.top - b.top);
  }

  /** Scrolls to the next box, and gives its place in the window. Null when none is left. */
  scrollToNext(window: Box): { box: Box; alignment: Alignment } | null {
    this.queue = this.queue.filter(({ pending }) => pending.size > 0);
    for (const subject of this.queue) {
      for (const [index, attempts] of subject.pending) {
        const boxNow = (): Box => subject.boxes()[index] ?? { ...window, width: 0 };
        const alignment = attempts === 0 ? "start" : "centre";
        scrollToBox(subject.element, boxNow, alignment);
        const box = intersection(boxNow(), intersection(areaFor(subject, new Clipping()), window));
        this.target = { subject, index };
        if (hasSize(box) && this.isElsewhere(subject, index, box)) return { box, alignment };
        // Clipped, or beyond where anyone can scroll.
        if (this.isSecondVisit) subject.missed = "not reached";
        subject.pending.delete(index);
      }
    }
    return null;
  }

  /** Takes the boxes that can be measured in this part of the window off the list, and gives them. */
  takeInView(area: Box): Sighted[] {
    const clipping = new Clipping();
    const near = this.subjects.filter(({ element }) => isNear(element, area));
    let lines: [Progress, Box][] | undefined;
    const liesUnderText = (covers: Element[], box: Box): boolean => {
      lines ??= near.flatMap((each) => paintedLines(each, clipping));
      return lines.some(([other, line]) => covers.includes(other.element) && overlap(line, box));
    };
    let overlay: Element[] | undefined;
    const isBehindDialog = (element: Element, cover: Element): boolean => {
      overlay ??= overlayLayers();
      return isInside(cover, overlay) && !isInside(element, overlay);
    };
    this.inView = [];
    for (const subject of near.filter(({ pending }) => pending.size > 0)) {
      const visible = intersection(areaFor(subject, clipping), area);
      const boxes = subject.boxes();
      for (const [index, attempts] of [...subject.pending]) {
        const whole = boxes[index];
        const box = whole && intersection(whole, visible);
        if (!box || !hasSize(box)) continue;
        const isWellPlaced =
          isMostlyIn(whole, box, subject) &&
          (!this.isSecondVisit || (isMidway(box, area) && this.isElsewhere(subject, index, box)));
        if (!isWellPlaced && !this.isTarget(subject, index)) continue;
        subject.pending.delete(index);
        const opacity = opacityOf(subject.element);
        if (opacity === 0) continue;
        const covers = coversOf(subject.element, centreOf(box));
        const [cover] = covers;
        if (cover && isBehindDialog(subject.element, cover)) {
          subject.missed = "behind a dialog";
        } else if (cover && isUnderBar(subject.element, cover)) {
          this.retry(subject, index, attempts, "under a bar");
        } else if (cover && liesUnderText(covers, box)) {
          if (!covers.some((each) => hidesWhole(each, box))) subject.missed = "under other text";
        } else {
          if (!this.isSecondVisit) subject.seenAt.set(index, box.y);
          const sighted = { subject: subject.id, index, box };
          this.inView.push({ sighted, attempts, state: stateOf(whole, opacity) });
        }
        if (this.isTarget(subject, index)) this.target = undefined;
      }
    }
    this.retryTarget();
    return this.inView.map(({ sighted }) => sighted);
  }

  /** Says which of the last boxes have not moved or faded since. The others go back on the list. */
  confirmStill(): boolean[] {
    const boxes = new Map<Progress, Box[]>();
    return this.inView.map(({ sighted: { subject: id, index }, state, attempts }) => {
      const subject = this.subjects[id];
      if (!subject) return false;
      if (!boxes.has(subject)) boxes.set(subject, subject.boxes());
      const isStill = stateOf(boxes.get(subject)?.[index], opacityOf(subject.element)) === state;
      if (!isStill) this.retry(subject, index, attempts, "moving");
      return isStill;
    });
  }

  private isElsewhere({ seenAt }: Progress, index: number, { y }: Box): boolean {
    return !this.isSecondVisit || Math.abs(y - (seenAt.get(index) ?? y)) >= ELSEWHERE;
  }

  private isTarget(subject: Progress, index: number): boolean {
    return this.target?.subject === subject && this.target.index === index;
  }

  /** The page may have scrolled again, or the frame may be out of view. */
  private retryTarget(): void {
    const { subject, index = 0 } = this.target ?? {};
    const attempts = subject?.pending.get(index);
    if (subject && attempts !== undefined) this.retry(subject, index, attempts, "not reached");
    this.target = undefined;
  }

  private retry(subject: Progress, index: number, attempts: number, why: Obstacle): void {
    if (attempts + 1 < ATTEMPTS) subject.pending.set(index, attempts + 1);
    else {
      subject.pending.delete(index);
      subject.missed = why;
    }
    if (!this.queue.includes(subject)) this.queue.unshift(subject);
  }
}

function areaFor({ element, kind }: Subject, clipping: Clipping): Box {
  return kind === "field" ? clipping.areaAround(element) : clipping.areaInside(element);
}

function paintedLines(subject: Progress, clipping: Clipping): [Progress, Box][] {
  if (subject.kind !== "text" || opacityOf(subject.element) === 0) return [];
  return subject.boxes().map((box) => [subject, intersection(box, areaFor(subject, clipping))]);
}

/** A quick test, since finding the lines of all the text at every step is slow. */
function isNear(element: Element, area: Box): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom >= area.y - area.height && top <= area.y + 2 * area.height;
}

function isMostlyIn(whole: Box, part: Box, { kind }: Subject): boolean {
  const leastWidth = kind === "field" ? whole.width - 6 : Math.min(whole.width - 1, 16);
  return part.height >= whole.height - 1 && part.width >= leastWidth;
}

/** Or as near the middle as the end of the page lets it come. */
function isMidway(box: Box, area: Box): boolean {
  const offset = centreOf(box).y - centreOf(area).y;
  const { scrollHeight } = document.documentElement;
  const isAtEnd = offset < 0 ? scrollY < 1 : scrollY + innerHeight > scrollHeight - 1;
  return Math.abs(offset) < area.height / 4 || (isAtEnd && scrollHeight > innerHeight);
}

function hasSize(box: Box | undefined): boolean {
  return box !== undefined && box.width > 1 && box.height > 1;
}

function opacityOf(element: Element): number {
  let opacity = 1;
  for (const each of renderedLineage(element)) opacity *= Number(getComputedStyle(each).opacity);
  return opacity;
}

function stateOf(box: Box | undefined, opacity: number): string {
  return JSON.stringify([box, opacity]);
}
