import type { Frame } from "../browser/chrome/frame.ts";
import type { Deadline } from "../browser/deadline.ts";
import type { ScreenshotImage } from "../browser/display/screenshot.ts";
import type { Ref } from "../browser/dom/refs.page.ts";
import type { Examination } from "../browser/frames/examination.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { PageListeners } from "../browser/frames/listeners.ts";
import type { RawResult } from "../engines/output.page.ts";
import type { ImageReview } from "../model/evidence.ts";
import type { Cap, Coverage } from "../model/page.ts";
import type { Reuse } from "../model/reuse.ts";
import type { Outline, Place } from "../model/scan-result.ts";
import type { Verdict } from "../rules/define-rule.ts";
import type { Judged } from "./interact/evidence.ts";

/** A loaded page in light mode, after the engines have audited it. */
export interface CheckedPage extends PageFrames {
  /** Whether to take screenshots. */
  screenshots: boolean;
  /** Only in a scan of several pages. */
  reuse?: Reuse;
  /** Keeps what a check finds as it operates the page, so that no later step can lose it. */
  explorer?: Explorer;
  /** Stop before this, and report a cap. Past it the check is stopped, and its results are lost. */
  deadline: Deadline;
}

/** Each call is about the state that these steps have just led to. With no steps, the page at rest. */
export interface Explorer {
  /** Only the states that these lists of steps lead to are wanted. An empty list could need any control. */
  only?: string[][];
  /** Runs the probe, unless it has run on another page with the same component. */
  once(control: SharedControl, probe: () => Promise<Probed>): Promise<Probed>;
  /** Notes that the state was reached, and audits what has appeared in it, if anything. */
  reach(steps: string[], appeared?: Ref[]): Promise<void>;
  report(steps: string[], results: RawResult[]): Promise<void>;
  leave(control: NonNullable<Coverage["notOperated"]>[number]): void;
}

export interface SharedControl {
  ref: Ref;
  name: string;
  /** What the check knows of it, and of how it will be probed. */
  key: string;
  listeners: PageListeners;
}

export interface Probed {
  /** Undefined if the probe recorded nothing. */
  judged: Judged[] | undefined;
  formMessages: string[];
  /** Some of it rests on content outside the component. */
  dependsOnPage: boolean;
}

export interface ElementResult extends RawResult {
  frame: Frame;
  /** Only if the failure does not show on the page at rest. Otherwise one is taken later. */
  screenshot?: ScreenshotImage;
}

export type FrameVerdict = Verdict & { frame: Frame };

/** A result in a page's or a stylesheet's source. */
export interface SourceResult extends Omit<RawResult, "ref"> {
  place: Place;
}

/** What is known about an image. It is kept if any engine or check has a finding on the image. */
export interface ImageNote extends Pick<ImageReview, "text" | "role"> {
  frame: Frame;
  ref: RawResult["ref"];
}

export interface CheckOutput {
  /** What our rules made of each element that they examined. */
  verdicts?: FrameVerdict[];
  results?: ElementResult[];
  /** Without this, none of its findings on elements is ever fixed or new. */
  examined?: Examination[];
  sourceResults?: SourceResult[];
  images?: ImageNote[];
  outline?: Omit<Outline, "viewport">;
  /** For the sample: the top frame's tab stops, in the order of Tab. */
  tabOrder?: Ref[];
  /** For the sample too. */
  formMessages?: string[];
  caps?: Cap[];
  /** The machine lacks what the check needs: a sentence on how to get it. */
  unavailable?: string;
}

/** One of our own checks, or a validator. One instance serves a whole scan, several pages at once. */
export interface Check {
  /** A validator's own. Our checks have ours. */
  readonly version?: string;
  /** Its results cannot depend on the viewport, so it runs in the first one only. */
  readonly oncePerPage?: boolean;
  /** It never touches the live page, so it runs while the engines do. */
  readonly inBackground?: boolean;
  /** It may leave the page changed, so it comes after the fixes and screenshots. It gets an explorer. */
  readonly operatesPage?: boolean;
  run(page: CheckedPage): Promise<CheckOutput>;
  close?(): Promise<void>;
}
