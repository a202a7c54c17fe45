import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Deadline } from "../../browser/deadline.ts";
import { Bitmap } from "../../browser/display/bitmap.ts";
import { cropFor } from "../../browser/display/screenshot.ts";
import {
  type Box,
  EVERYWHERE,
  inset,
  intersection,
  inverse,
  overlap,
  type Transform,
  transformed,
  unionOf,
} from "../../browser/dom/box.ts";
import { debug, logged } from "../../model/debug-log.ts";
import { groupBy } from "../../model/group.ts";
import type { MeasuredField, MeasuredText } from "../../rules/rulings/contrast.ts";
import { readBoldLine } from "./bold-line.ts";
import { readEdges } from "./field-contrast.ts";
import type { InView, Measurable } from "./pixels.page.ts";
import type { TextPaint } from "./repainting.page.ts";
import type { Alignment } from "./scrolling.page.ts";
import { hasChanged, readLine, readPlainLine } from "./text-contrast.ts";

export const script = pageScript<typeof import("./pixels.page.ts")>("pixels");

/** Scroll positions in one document. */
export const MAX_STEPS = 150;
/** How far from a box the pixels may be that are compared with it. */
const REACH = 12;
const UNMOVED: Transform = { x: 0, y: 0, scale: 1 };

export type Measured = Measurable &
  Pick<MeasuredText, "readings" | "secondReadings" | "isComplete" | "moves"> &
  Partial<Pick<MeasuredField, "textInside">>;

/** Scrolls through a document, and measures its text and its fields from screenshots. */
export async function measureFrame(
  frame: Frame,
  needsSecondLook: (measured: Measured) => boolean,
  deadline: Deadline,
): Promise<{ measured: Measured[]; stoppedEarly: boolean }> {
  try {
    const measurer = new FrameMeasurer(frame, await frame.call(script, "begin"), deadline);
    const { measured, stoppedEarly } = await measurer.measureAll();
    const doubtful = measured.flatMap((each, index) => (needsSecondLook(each) ? index : []));
    if (doubtful.length === 0) return { measured, stoppedEarly };
    const again = await measurer.measureAgain(doubtful);
    for (const index of doubtful) {
      const [first, second] = [measured[index], again[index]];
      if (first && second?.isComplete) first.secondReadings = second.readings;
    }
    return { measured, stoppedEarly };
  } finally {
    for (let each: Frame | undefined = frame; each; each = each.owner?.frame) {
      await each.call(script, "end").catch(logged("the page's text could not be restored"));
    }
  }
}

class FrameMeasurer {
  private readonly frame: Frame;
  private readonly subjects: Measurable[];
  private readonly deadline: Deadline;
  private paint: TextPaint | undefined;

  constructor(frame: Frame, subjects: Measurable[], deadline: Deadline) {
    this.frame = frame;
    this.subjects = subjects;
    this.deadline = deadline;
  }

  async measureAll(): Promise<{ measured: Measured[]; stoppedEarly: boolean }> {
    const measured = this.subjects.map(unmeasured);
    // The first step scrolls nothing, since some pages restyle their header as soon as they scroll.
    if (!this.frame.owner) await this.measureInView(measured, UNMOVED, null);
    return { measured, stoppedEarly: !(await this.scrollThrough(measured)) };
  }

  /** Measures these subjects at another scroll position. */
  async measureAgain(subjects: number[]): Promise<Measured[]> {
    const measured = this.subjects.map(unmeasured);
    await this.frame.call(script, "revisit", subjects);
    await this.scrollThrough(measured);
    return measured;
  }

  /** Says whether it reached the end. */
  private async scrollThrough(measured: Measured[]): Promise<boolean> {
    let steps = 1;
    let next = await this.frame.call(script, "scrollToNext");
    for (; next && steps < MAX_STEPS && !this.deadline.expired; steps++) {
      const { transform, area } = await scrollOwners(this.frame, next.box, next.alignment);
      await this.measureInView(measured, transform, area);
      next = await this.frame.call(script, "scrollToNext");
    }
    const unfinished = await this.frame.call(script, "unfinished");
    for (const [index] of unfinished) Object.assign(measured[index] ?? {}, { isComplete: false });
    const left = [...groupBy(unfinished, ([, why]) => why)].map(
      ([why, { length }]) => `; ${length} ${why}`,
    );
    debug(`measured contrast at ${steps} scroll positions${left.join("")}`);
    return !next;
  }

  private async measureInView(
    all: Measured[],
    transform: Transform,
    area: Box | null,
  ): Promise<void> {
    const inView = await this.frame.call(script, "takeInView", area);
    if (inView.length === 0) return;
    const toScreen = (box: Box): Box => transformed(box, transform);
    const read = await this.read(
      inView.map((each) => ({
        ...each,
        box: toScreen(each.box),
        edges: each.edges?.map(toScreen),
      })),
    );
    const still = await this.frame.call(script, "confirmStill");
    for (const [index, { subject }] of inView.entries()) {
      const [measured, found] = [all[subject], read[index]];
      if (!measured || !found || !still[index]) continue;
      measured.readings.push(...found.readings);
      measured.moves ||= found.moves;
      measured.textInside = found.textInside;
    }
  }

  private async read(
    inView: InView[],
  ): Promise<Pick<Measured, "readings" | "moves" | "textInside">[]> {
    const boxes = inView.flatMap(({ box, edges = [] }) => [box, ...edges]);
    const crop = await cropFor(
      this.frame,
      unionOf(boxes.map((box) => inset(box, -REACH, -REACH - box.height))),
    );
    const capture = async (paint: TextPaint): Promise<Bitmap> => {
      if (this.paint !== paint) await this.frame.call(script, "paintText", paint);
      this.paint = paint;
      return Bitmap.capture(this.frame.tab, crop);
    };
    const styles = inView.flatMap(({ subject }) => {
      const each = this.subjects[subject];
      return each?.kind === "text" && each.style.looksPlain ? each.style : [];
    });
    if (styles.length === inView.length) {
      const bold = await capture("bold");
      const readings = inView.flatMap(
        ({ box }, index) => (styles[index] && readBoldLine(box, styles[index], bold)) ?? [],
      );
      if (readings.length === inView.length)
        return readings.map((each) => ({ readings: [each], moves: false }));
    }
    // Restyling a page is slow, so each step starts with the paint that the last one left.
    const early = this.paint === "solid" ? await capture("solid") : undefined;
    const hidden = await capture("hidden");
    const solid = early ?? (await capture("solid"));

    const lines = inView.flatMap((each) => {
      const subject = this.subjects[each.subject];
      if (subject?.kind !== "text") return [];
      const plain = readPlainLine(each.box, subject.style, { hidden, solid });
      return { ...each, style: subject.style, readings: plain ? [plain] : [], moves: false };
    });
    const complex = lines.filter(({ readings }) => readings.length === 0);
    if (complex.length > 0) {
      const shots = { hidden, solid, marked: await capture("marked") };
      const later = await capture("hidden");
      for (const line of complex) {
        line.readings = readLine(line.box, line.style, shots);
        line.moves = hasChanged(line.box, hidden, later);
      }
    }
    const remaining = lines.values();
    return inView.map(({ edges }) => {
      if (!edges) return remaining.next().value ?? { readings: [], moves: false };
      const inside = lines.filter(({ box }) => edges[0] && overlap(box, edges[0]));
      const edge = readEdges(edges, hidden);
      return {
        readings: edge ? [edge] : [],
        moves: false,
        textInside: inside.flatMap(({ readings }) => readings),
      };
    });
  }
}

function unmeasured(subject: Measurable): Measured {
  return { ...subject, readings: [], isComplete: true, moves: false };
}

/** Scrolls the documents around a frame to a box of it. Says how the frame then lies in the window. */
async function scrollOwners(
  frame: Frame,
  box: Box,
  alignment: Alignment,
): Promise<{ transform: Transform; area: Box }> {
  let [transform, area] = [UNMOVED, EVERYWHERE];
  for (let owner = frame.owner; owner; owner = owner.frame.owner) {
    const inner = transformed(box, transform);
    const step = await owner.frame.call(script, "scrollToFrame", owner.ref, inner, alignment);
    const { x, y } = transformed({ ...transform, width: 0, height: 0 }, step.transform);
    transform = { x, y, scale: transform.scale * step.transform.scale };
    area = intersection(area, transformed(step.area, inverse(transform)));
  }
  return { transform, area };
}
