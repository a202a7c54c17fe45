import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { describeElements } from "../../browser/frames/elements.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { Place } from "../../model/scan-result.ts";
import type { Verdict } from "../../rules/define-rule.ts";
import type { Check, CheckedPage, CheckOutput } from "../check.ts";
import type { readContent } from "./content.page.ts";
import {
  errorNotDescribed,
  FIELD_RULES,
  headingDescriptive,
  ignoredBraille,
  labelDescriptive,
} from "./label-rules.ts";
import { LINK_RULES } from "./link-rules.ts";
import { generatedText, PASSAGE_RULES, titleDescriptive } from "./prose-rules.ts";
import { symbolButton, symbolColumn } from "./symbol-rules.ts";
import { TABLE_RULES } from "./table-rules.ts";

const script = pageScript<typeof import("./content.page.ts")>("content");

/** Reads a page's wording and tables, and notes what the analysis compares from page to page. */
export function contentCheck(): Check {
  return { run };
}

async function run({ top, frames }: CheckedPage): Promise<CheckOutput> {
  const read = await inEachFrame(frames, async (frame) => ({
    frame,
    content: await frame.call(script, "readContent"),
  }));
  return {
    verdicts: read.flatMap(({ frame, content }) =>
      judge(content).map((each) => ({ ...each, frame })),
    ),
    examined: read.map(({ frame }) => wholeFrame(frame)),
    outline: await outlineOf(top),
  };
}

function judge(content: ReturnType<typeof readContent>): Verdict[] {
  return [
    ...titleDescriptive(content.title),
    ...LINK_RULES.flatMap((rule) => content.links.flatMap(rule)),
    ...headingDescriptive(content.headings),
    ...labelDescriptive(content.fields),
    ...FIELD_RULES.flatMap((rule) => content.fields.flatMap(rule)),
    ...content.errors.flatMap(errorNotDescribed),
    ...PASSAGE_RULES.flatMap((rule) => content.passages.flatMap(rule)),
    ...content.generated.flatMap(generatedText),
    ...content.symbolButtons.flatMap(symbolButton),
    ...content.symbolColumns.flatMap(symbolColumn),
    ...TABLE_RULES.flatMap((rule) => content.tables.flatMap(rule)),
    ...content.ignoredBraille.flatMap(ignoredBraille),
  ];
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
