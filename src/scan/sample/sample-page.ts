import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { withSecretsHidden } from "../../browser/display/hide-secrets.ts";
import { returnToRest } from "../../browser/display/rest-state.ts";
import { digest } from "../../browser/dom/digest.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { readTree } from "../../browser/frames/accessibility-tree.ts";
import type { PageFrames } from "../../browser/frames/frames.ts";
import type { Contents, Sample, SampleReason } from "../../model/sample.ts";
import { Sampler } from "../../model/sampler.ts";
import type { PageRecord } from "../page-record.ts";
import { readingOf } from "./reading.ts";

const script = pageScript<typeof import("./sample.page.ts")>("sample");

const MOST_PARTS = 40;
const MOST = {
  reading: 300,
  headings: 100,
  tabStops: 150,
  images: MOST_PARTS,
  fields: MOST_PARTS,
  media: MOST_PARTS,
};
const FEWEST_FOR_RANDOM = 10;
const MOST_SCREENS = 4;
const SCREEN_WIDTH = 800;

/** Why a page belongs in the sample, if it does. */
export type ChooseSample = (
  url: string,
  layout: string[],
  contents: Contents,
) => SampleReason | undefined;

interface Sampling {
  choose: ChooseSample | undefined;
  tabOrder: Ref[] | undefined;
  hasScreens: boolean;
}

/** As WCAG-EM asks: unlike pages, and in a larger scan one more at random. */
export function sampleOf(urls: string[]): ChooseSample {
  const sampler = new Sampler();
  const drawn = urls.map((url) => ({ url, lot: digest(url, 1) })).sort((a, b) => a.lot - b.lot);
  const random = urls.length >= FEWEST_FOR_RANDOM ? drawn[0]?.url : undefined;
  return (url, layout, contents) =>
    sampler.offer(layout, contents) ?? (url === random ? "random" : undefined);
}

/** Counts what a page holds, and samples it if it is chosen. It only reads and scrolls, so no finding depends on that. */
export async function samplePage(
  page: PageFrames,
  record: PageRecord,
  sampling: Sampling,
): Promise<void> {
  const contents = await readContents(page);
  record.addContents(contents);
  if (!sampling.choose || record.sample) return;
  const layout = await page.top.call(script, "layoutOf");
  const reason = sampling.choose(record.url, layout, contents);
  if (reason) record.sample = await takeSample(page.top, { reason, layout }, record, sampling);
}

async function readContents({ top, frames }: PageFrames): Promise<Contents> {
  const total = await top.call(script, "contentsOf");
  for (const frame of frames.filter((each) => each !== top)) {
    for (const [kind, count] of Object.entries(await frame.call(script, "contentsOf"))) {
      total[kind as keyof Contents] += count;
    }
  }
  return total;
}

async function takeSample(
  top: Frame,
  choice: Pick<Sample, "reason" | "layout">,
  record: PageRecord,
  { tabOrder, hasScreens }: Sampling,
): Promise<Sample> {
  await returnToRest(top);
  const [root] = [...(await readTree(top)).values()].filter(({ parent }) => !parent);
  const sample: Sample = {
    ...choice,
    ...(root ? readingOf(root) : { reading: [], headings: [] }),
    ...(await top.call(script, "readParts", MOST_PARTS)),
    tabStops:
      tabOrder && (await top.call(script, "describeStops", tabOrder.slice(0, MOST.tabStops + 1))),
    screens: hasScreens ? await takeScreens(top, record) : [],
    cut: [],
  };
  for (const [list, most] of Object.entries(MOST)) {
    if (sample[list as keyof typeof MOST]?.splice(most).length) sample.cut.push(list);
  }
  return sample;
}

/** One at a time, since Chrome resizes the window for a picture of the whole page. */
async function takeScreens(top: Frame, record: PageRecord): Promise<Sample["screens"]> {
  const screens: Sample["screens"] = [];
  while (screens.length < MOST_SCREENS) {
    const box = await top.call(script, "showScreen", screens.length);
    if (!box) break;
    const [x, y, width, height] = box;
    const clip = { x, y, width, height, scale: Math.min(1, SCREEN_WIDTH / width) };
    const { data } = await withSecretsHidden(top, () =>
      top.tab.send("Page.captureScreenshot", { format: "webp", quality: 50, clip }),
    );
    screens.push({ picture: record.store({ data }), box });
  }
  await returnToRest(top);
  return screens;
}
