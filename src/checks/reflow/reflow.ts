import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { IN_CONTEXT, screenshotOf } from "../../browser/display/screenshot.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import type { Examination } from "../../browser/frames/examination.ts";
import { waitForRedraw } from "../../browser/load/wait-for-page.ts";
import type { RuleId } from "../../rules/catalog/index.ts";
import { isFinding, type Verdict } from "../../rules/define-rule.ts";
import type { Check, CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import * as rules from "./rules.ts";

const script = pageScript<typeof import("./reflow.page.ts")>("reflow");

/** A window of 1280 by 1024 pixels, zoomed to 200% and to 400%. */
const ZOOMED = { width: 640, height: 512 };
const NARROW = { width: 320, height: 256 };
const REDRAW_MS = 1000;

type StepOutput = Required<Pick<CheckOutput, "results" | "examined">>;
type Step = (page: CheckedPage) => Promise<StepOutput>;

interface Found {
  verdicts: Verdict[];
  /** All the text that is lost. A box is reported on its first text, but the rest has not passed. */
  affected?: rules.CutText[];
}

/** In running order, each with the catalog's rule for what it finds. */
const STEPS: [rule: RuleId, step: Step][] = [
  ["text-spacing-clipped", spaceText],
  ["zoom-text-clipped", zoom],
  ["reflow", narrow],
];

/** Finds what breaks when a person zooms in or spaces text out. */
export function reflowCheck(): Check {
  return { run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const results: ElementResult[] = [];
  const examined: Examination[] = [];
  await inEachFrame(page.frames, (frame) => frame.call(script, "begin"));
  try {
    for (const [index, [rule, step]] of STEPS.entries()) {
      if (page.deadline.expired) {
        const untried = STEPS.slice(index).map(([id]) => id);
        const note = "Time ran out before the page was tried at every size.";
        return {
          results,
          examined,
          caps: [{ what: "reflow", limit: index, note, rules: untried }],
        };
      }
      const output = await step(page);
      results.push(...output.results);
      examined.push(...output.examined.map((each) => ({ ...each, rules: [rule] })));
    }
    return { results, examined };
  } finally {
    await redraw(page);
    await inEachFrame(page.frames, (frame) => frame.call(script, "end"));
  }
}

async function spaceText(page: CheckedPage): Promise<StepOutput> {
  try {
    return await collect(page, page.frames, async (frame) => {
      const cuts = await frame.call(script, "cutWithSpacing");
      return {
        verdicts: rules.clippedBySpacing(cuts),
        affected: cuts.filter(rules.isLostBySpacing),
      };
    });
  } finally {
    await inEachFrame(page.frames, (frame) => frame.call(script, "removeSpacing"));
  }
}

function zoom(page: CheckedPage): Promise<StepOutput> {
  return page.tab.atSize(ZOOMED, async () => {
    await redraw(page);
    return collect(page, page.frames, async (frame) => {
      const cuts = await frame.call(script, "cutAtThisSize");
      return { verdicts: rules.clippedByZoom(cuts), affected: cuts.filter(rules.isLostByZoom) };
    });
  });
}

function narrow(page: CheckedPage): Promise<StepOutput> {
  return page.tab.atSize(NARROW, async () => {
    await redraw(page);
    return collect(page, [page.top], async (frame) => ({
      verdicts: rules.scrollsSideways(await frame.call(script, "tooWide")),
    }));
  });
}

function redraw({ top, deadline }: CheckedPage): Promise<void> {
  return waitForRedraw(top, deadline.share(0.25, REDRAW_MS));
}

/** These failures vanish when the page is restored, so the first gets its screenshot now. */
async function collect(
  page: CheckedPage,
  frames: Frame[],
  find: (frame: Frame) => Promise<Found>,
): Promise<StepOutput> {
  const found = await inEachFrame(frames, async (frame) => ({ ...(await find(frame)), frame }));
  const results: ElementResult[] = found.flatMap(({ verdicts, frame }) =>
    verdicts.filter(isFinding).map((verdict) => ({ ...verdict, frame })),
  );
  const [first] = results;
  if (first && page.screenshots) first.screenshot = await screenshotOf(first, IN_CONTEXT);
  const examined = found.map(({ frame, verdicts, affected }): Examination => {
    const judged = verdicts.map(({ ref }) => ref);
    return { frame, judged, candidates: affected?.map(({ ref }) => ref) ?? judged };
  });
  return { results, examined };
}
