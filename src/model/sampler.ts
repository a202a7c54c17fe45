import type { Contents, SampleReason } from "./sample.ts";

const MOST_UNLIKE_PAGES = 6;
/** Pages that share more of their parts than this come from one template. */
const ALIKE = 0.6;

const FEATURES: [SampleReason, (contents: Contents) => boolean][] = [
  ["media", ({ media }) => media > 0],
  // One or two may be a sign-up or a filter that every page has.
  ["form", ({ fields }) => fields > 2],
  ["table", ({ tables }) => tables > 0],
];

/** Chooses unlike pages as they come, for WCAG-EM's structured sample: ten at most. */
export class Sampler {
  private readonly layouts: Set<string>[] = [];
  private readonly features = new Set<SampleReason>();
  private unlike = 0;

  /** Why the page belongs in the sample, if it does. It then counts as chosen. */
  offer(layout: string[], contents: Contents): SampleReason | undefined {
    const features = FEATURES.filter(([, has]) => has(contents)).map(([name]) => name);
    const reason = this.reasonFor(layout, features);
    if (!reason) return undefined;
    this.layouts.push(new Set(layout));
    for (const feature of features) this.features.add(feature);
    if (reason === "unlike") this.unlike++;
    return reason;
  }

  private reasonFor(layout: string[], features: SampleReason[]): SampleReason | undefined {
    if (this.layouts.length === 0) return "first";
    const feature = features.find((each) => !this.features.has(each));
    if (feature || this.unlike >= MOST_UNLIKE_PAGES) return feature;
    return this.layouts.some((known) => likeness(known, layout) > ALIKE) ? undefined : "unlike";
  }
}

function likeness(known: Set<string>, layout: string[]): number {
  const shared = layout.filter((part) => known.has(part)).length;
  const all = known.size + layout.length - shared;
  return all === 0 ? 1 : shared / all;
}
