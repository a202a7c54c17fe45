import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { screenshotInContext } from "../../browser/display/screenshot.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { waitForRedraw } from "../../browser/load/wait-for-page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { VERSION } from "../../model/package.ts";
import type { Check, CheckedPage, CheckOutput, ElementResult } from "../check.ts";

const script = pageScript<typeof import("./reflow.page.ts")>("reflow");

/** A window of 1280 by 1024 pixels, zoomed to 200% and to 400%. */
const ZOOMED = { width: 640, height: 512 };
const NARROW = { width: 320, height: 256 };
const REDRAW_MS = 1000;

type Step = (page: CheckedPage) => Promise<ElementResult[]>;

/** In running order, each with the catalog's rule for what it finds. */
const STEPS: [rule: string, step: Step][] = [
  ["text-spacing-clipped", spaceText],
  ["zoom-text-clipped", zoom],
  ["reflow", narrow],
];

/** Finds what breaks when a person zooms in or spaces text out. */
export function reflowCheck(): Check {
  return { version: VERSION, run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const results: ElementResult[] = [];
  await inEachFrame(page.frames, (frame) => frame.call(script, "begin"));
  try {
    for (const [index, [, step]] of STEPS.entries()) {
      if (page.deadline.expired) {
        const rules = STEPS.slice(index).map(([rule]) => rule);
        const note = "Time ran out before the page was tried at every size.";
        return { results, caps: [{ what: "reflow", limit: index, note, rules }] };
      }
      results.push(...(await step(page)));
    }
    return { results };
  } finally {
    await redraw(page);
    await inEachFrame(page.frames, (frame) => frame.call(script, "end"));
  }
}

async function spaceText(page: CheckedPage): Promise<ElementResult[]> {
  try {
    return await collect(page, page.frames, (frame) => frame.call(script, "clippedBySpacing"));
  } finally {
    await inEachFrame(page.frames, (frame) => frame.call(script, "removeSpacing"));
  }
}

function zoom(page: CheckedPage): Promise<ElementResult[]> {
  return page.tab.atSize(ZOOMED, async () => {
    await redraw(page);
    return collect(page, page.frames, (frame) => frame.call(script, "clippedByZoom"));
  });
}

function narrow(page: CheckedPage): Promise<ElementResult[]> {
  return page.tab.atSize(NARROW, async () => {
    await redraw(page);
    return collect(page, [page.top], (frame) => frame.call(script, "tooWide"));
  });
}

function redraw({ top, deadline }: CheckedPage): Promise<void> {
  return waitForRedraw(top, deadline.share(0.25, REDRAW_MS));
}

/** These failures vanish when the page is restored, so the first gets its screenshot now. */
async function collect(
  page: CheckedPage,
  frames: Frame[],
  find: (frame: Frame) => Promise<RawResult[]>,
): Promise<ElementResult[]> {
  const found = await inEachFrame(frames, async (frame) =>
    (await find(frame)).map((result) => ({ ...result, frame })),
  );
  const results: ElementResult[] = found.flat();
  const [first] = results;
  if (first && page.screenshots) first.screenshot = await screenshotInContext(first);
  return results;
}
