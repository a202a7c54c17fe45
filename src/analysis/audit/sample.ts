import type { Page } from "../../model/page.ts";
import { Sampler } from "../../model/sampler.ts";

/** Each shard samples its own pages, and unchanged pages bring their earlier samples. This makes one of them all. */
export function withOneSample<Each extends Page>(pages: Each[]): Each[] {
  const sampler = new Sampler();
  const random = pages.find(({ sample }) => sample?.reason === "random");
  return pages.map((page) => {
    const { sample, contents } = page;
    if (!sample || !contents || page === random) return page;
    const reason = sampler.offer(sample.layout, contents);
    return { ...page, sample: reason && { ...sample, reason } };
  });
}
