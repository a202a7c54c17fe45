import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { Bitmap } from "../../browser/display/bitmap.ts";
import { contrastOf, differenceOf } from "../../model/colour.ts";
import { contrastFrom } from "../../referee/pixels/judge.ts";
import type { Reading } from "../../referee/pixels/text-contrast.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { type Keys, script } from "./keys.ts";

const MAX_GROUPS = 12;
const RATIO = 3;
/** Fewer pixels than this are no indicator, whether faint or strong. */
const FEWEST_PIXELS = 12;
const NEIGHBOURS = [
  [-2, 0],
  [2, 0],
  [0, -2],
  [0, 2],
] as const;

/** Measures the focus indicator once for each group of tab stops that look alike. */
export async function findFaintFocus(keys: Keys, page: CheckedPage): Promise<CheckOutput> {
  const found = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "groupsToMeasure")).map((refs) =>
      refs.map((ref) => ({ frame, ref })),
    ),
  );
  const groups = found.flat().sort((a, b) => b.length - a.length);
  const results: ElementResult[] = [];
  let measured = 0;
  for (const group of groups.slice(0, MAX_GROUPS)) {
    if (page.deadline.expired) break;
    measured++;
    const reading = group[0] && (await measure(group[0]));
    if (!reading) continue;
    const contrast = contrastFrom(reading, RATIO);
    const message = `Focus changes ${contrast.background} to ${contrast.foreground}, a contrast of ${contrast.ratio}:1. It needs ${RATIO}:1.`;
    for (const each of group)
      results.push({ ...each, rule: "faint-focus", outcome: "failed", message, contrast });
  }
  if (measured === groups.length) return { results };
  const note = `The contrast of the focus indicator was measured for ${measured} of ${groups.length} kinds of tab stop.`;
  return {
    results,
    caps: [{ what: "keyboard", limit: measured, note, rules: ["focus-contrast"] }],
  };
}

/** The strongest part of an indicator that is too faint. */
async function measure({ frame, ref }: ElementHandle): Promise<Reading | undefined> {
  const capture = async (focused: boolean): Promise<Bitmap | undefined> =>
    (await frame.call(script, "showFocus", ref, focused)) ? Bitmap.capture(frame.tab) : undefined;
  const focused = await capture(true);
  const blurred = focused && (await capture(false));
  const reading = focused && blurred && faintChange(blurred, focused);
  if (!reading) return undefined;
  // The change must be the indicator, and not something else that moved.
  return (await capture(true))?.equals(focused) ? reading : undefined;
}

function faintChange(before: Bitmap, after: Bitmap): Reading | undefined {
  const changes: Reading[] = [];
  let strong = 0;
  for (let y = 0; y < after.height && strong < FEWEST_PIXELS; y++) {
    if (after.hasSameRow(before, y)) continue;
    for (let x = 0; x < after.width; x++) {
      const [background, foreground] = [before.at(x, y), after.at(x, y)];
      if (differenceOf(background, foreground) <= 1) continue;
      const ratio = contrastOf(foreground, background);
      // A pale ring passes if it makes a new, strong edge with a colour beside it.
      const makesEdge = ([across, down]: readonly [number, number]): boolean =>
        contrastOf(foreground, after.at(x + across, y + down)) >= RATIO &&
        contrastOf(background, before.at(x + across, y + down)) < 2;
      if (ratio >= RATIO || NEIGHBOURS.some(makesEdge)) strong++;
      else changes.push({ ratio, foreground, background });
    }
  }
  if (strong >= FEWEST_PIXELS || changes.length < FEWEST_PIXELS) return undefined;
  return changes.sort((a, b) => b.ratio - a.ratio)[Math.floor(changes.length / 10)];
}
