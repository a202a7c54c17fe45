import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { describeElements } from "../../browser/frames/elements.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import { VERSION } from "../../model/package.ts";
import type { Place } from "../../model/scan-result.ts";
import type { Check, CheckedPage, CheckOutput } from "../check.ts";

const script = pageScript<typeof import("./content.page.ts")>("content");

/** Reads a page's wording and tables, and notes what the analysis compares from page to page. */
export function contentCheck(): Check {
  return { version: VERSION, run };
}

async function run({ top, frames }: CheckedPage): Promise<CheckOutput> {
  const found = await inEachFrame(frames, async (frame) =>
    (await frame.call(script, "judge")).map((result) => ({ ...result, frame })),
  );
  return {
    results: found.flat(),
    examined: frames.map((frame) => wholeFrame(frame)),
    outline: await outlineOf(top),
  };
}

export async function outlineOf(top: Frame): Promise<CheckOutput["outline"]> {
  const { root, menus, help, ...rest } = await top.call(script, "readOutline");
  const places = await describeElements(top, [root, ...[...menus, ...help].map(({ ref }) => ref)]);
  const placed = <Each extends { ref: Ref }>(
    list: Each[],
  ): (Omit<Each, "ref"> & { place: Place })[] =>
    list.flatMap(({ ref, ...each }) => {
      const place = places.get(ref);
      return place ? { ...each, place } : [];
    });
  const [page] = placed([{ ref: root }]);
  return page && { ...rest, root: page.place, menus: placed(menus), help: placed(help) };
}
