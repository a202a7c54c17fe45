import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Deadline } from "../../browser/deadline.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import type { Examination } from "../../browser/frames/examination.ts";
import type { PageFrames } from "../../browser/frames/frames.ts";
import { contentKey, elementKey } from "../../browser/frames/keys.ts";
import { STEP_SHARE } from "../../engines/engines.ts";
import type { StateAudit } from "../../engines/state-audit.ts";
import { logged, timed } from "../../model/debug-log.ts";
import { groupBy } from "../../model/group.ts";
import type { Missed } from "../explored.ts";
import { signatureOf } from "./signature.ts";
import type { FrameCensus, KeyedExamination, VisitRecord } from "./visit-record.ts";

const script = pageScript<typeof import("./census.page.ts")>("census");

/** Reads from the live page what a visit's record needs. It never throws: a failure leaves elements unexamined. */
export class VisitRecorder {
  private readonly top: Frame;
  private readonly visit: VisitRecord;
  private readonly deadline: Deadline;

  constructor(top: Frame, visit: VisitRecord, deadline: Deadline) {
    this.top = top;
    this.visit = visit;
    this.deadline = deadline;
  }

  async sign(): Promise<void> {
    const content = await this.read(() => this.top.call(script, "readContent"));
    if (content) this.visit.sign(signatureOf(content));
  }

  /** Runs an audit of the page at rest, and notes which elements it had to go on. */
  async around({ frames }: PageFrames, audit: () => Promise<StateAudit>): Promise<StateAudit> {
    const before = await this.census(frames);
    const state = await audit();
    const after = before && (await this.census(frames));
    if (before && after) this.visit.addAudit(before, after);
    return state;
  }

  /** Call it while the audit is limited to what has opened. */
  async revealed(): Promise<Ref[]> {
    return (await this.read(() => this.top.call(script, "shownNow"))) ?? [];
  }

  async noteOpened(steps: string[], revealed: Ref[], missed: Missed[]): Promise<void> {
    const { top, visit } = this;
    if (revealed.length > 0)
      visit.addOpened((await this.read(() => top.call(script, "keysAtRestOf", revealed))) ?? []);
    for (const [part, own] of groupBy(missed, (each) => each.part)) {
      const examinations = own.map(({ rules, refs }) => {
        return { frame: top, rules, steps, judged: [], candidates: refs };
      });
      visit.addRun(part, top.tab.colourMode, await this.withKeys(examinations));
    }
  }

  async noteReferee({ examined, mode }: StateAudit): Promise<void> {
    for (const [part, examinations] of Object.entries(examined))
      this.visit.addRun(part, mode.colourMode, await this.withKeys(examinations));
  }

  async noteCheck(id: string, examinations: Examination[] = []): Promise<void> {
    this.visit.addRun(id, this.top.tab.colourMode, await this.withKeys(examinations));
  }

  private census(frames: Frame[]): Promise<FrameCensus[] | undefined> {
    const take = async (frame: Frame): Promise<FrameCensus> => ({
      frame: keyOf(frame),
      ...(await frame.call(script, "takeCensus", keyOf(frame))),
    });
    return timed("the census", () => this.read(() => inEachFrame(frames, take)));
  }

  private async withKeys(examinations: Examination[]): Promise<KeyedExamination[]> {
    if (examinations.length === 0) return [];
    const byFrame = groupBy(examinations, ({ frame }) => frame);
    const keyed = await this.read(() =>
      inEachFrame([...byFrame.keys()], (frame) => keysIn(frame, byFrame.get(frame) ?? [])),
    );
    return keyed?.flat() ?? [];
  }

  private read<T>(work: () => Promise<T>): Promise<T | undefined> {
    return this.top.tab
      .within(this.deadline.share(STEP_SHARE), work)
      .catch(logged("what was examined could not be noted"));
  }
}

async function keysIn(frame: Frame, examinations: Examination[]): Promise<KeyedExamination[]> {
  const lists = examinations.flatMap(({ judged, candidates = [] }) => [
    judged === "all" ? [] : [...judged],
    [...candidates],
  ]);
  const isEmpty = lists.every((refs) => refs.length === 0);
  const keys = isEmpty ? lists : await frame.call(script, "keysOf", lists, keyOf(frame));
  return examinations.map(({ rules, steps, judged, candidates }, index) => ({
    frame: keyOf(frame),
    rules,
    steps,
    judged: judged === "all" ? judged : (keys[index * 2] ?? []),
    candidates: candidates && keys[index * 2 + 1],
  }));
}

function keyOf({ owner }: Frame): number {
  return owner ? contentKey(elementKey(owner.place.locator)) : 0;
}
