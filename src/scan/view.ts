import type { Deadline } from "../browser/deadline.ts";
import { elementsScript } from "../browser/elements.ts";
import type { Frame } from "../browser/frame.ts";
import type { Tab } from "../browser/tab.ts";
import type { ImageNote } from "../checks/check.ts";
import type { Sighting } from "../engines/sightings.ts";
import type { Mode } from "../model/scan-result.ts";
import type { PageRecord } from "./page-record.ts";
import type { Session } from "./session.ts";

/** A page, or the dialog over it, as it stands in a tab; and what has been seen on it. */
export class View {
  readonly tab: Tab;
  readonly top: Frame;
  readonly frames: Frame[];
  readonly record: PageRecord;
  readonly session: Session;
  /** Unlike the record, these still lead to live elements. */
  readonly seen: (Sighting & Mode)[] = [];
  readonly images: ImageNote[] = [];

  constructor(top: Frame, frames: Frame[], record: PageRecord, session: Session) {
    this.tab = top.tab;
    this.top = top;
    this.frames = frames;
    this.record = record;
    this.session = session;
  }

  get mode(): Mode {
    return { viewport: this.tab.viewport, colourMode: this.tab.colourMode };
  }

  /** Runs the engines in the present mode. One that has failed on this page is not tried again. */
  async audit({ colourOnly }: { colourOnly: boolean }, deadline: Deadline): Promise<void> {
    const { request, engines } = this.session;
    const ids = request.engines.filter((id) => (this.record.engines[id]?.status ?? "ok") === "ok");
    const audits = await engines.audit(this, ids, { level: request.level, colourOnly }, deadline);
    for (const { engine, run, lostFrames, sightings, cappedRules } of audits) {
      this.record.addRun("engines", engine, run);
      this.add(sightings, cappedRules);
      this.record.addCoverage({ unauditedFrames: lostFrames.map((frame) => this.lost(frame)) });
    }
    this.record.addCoverage({ colourModes: [this.tab.colourMode] });
  }

  add(sightings: Sighting[], cappedRules: string[]): void {
    const { mode } = this;
    for (const sighting of sightings) {
      this.seen.push({ ...sighting, ...mode });
      this.record.observe(sighting.description, { ...sighting.result, ...mode });
    }
    this.record.noteCapped(cappedRules);
  }

  /** Checks pass over a frame that has reloaded or closed, so its silence must not count. */
  async noteLostFrames(): Promise<void> {
    for (const frame of this.frames.filter(({ owner }) => owner)) {
      await frame
        .call(elementsScript, "hasContent")
        .catch(() => this.record.addCoverage({ unauditedFrames: [this.lost(frame)] }));
    }
  }

  private lost(frame: Frame): { url: string; reason: string; paths: string[] } {
    return {
      url: this.tab.traffic.documentOf(frame.id)?.url ?? "about:blank",
      reason: "Not every engine could audit it; it may have changed meanwhile.",
      paths: [`${frame.owner?.place.path}>html`],
    };
  }
}
