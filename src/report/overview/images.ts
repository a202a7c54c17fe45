import type { Draft, ImageReview } from "../../model/evidence.ts";
import { distinct, groupBy } from "../../model/group.ts";
import { mainMessage } from "../agreement.ts";
import { MODEL_WRITTEN } from "../describe.ts";
import type { Instance, Listing } from "../listing.ts";
import { isEarlier } from "../sections.ts";
import { percent } from "../wording.ts";

export const IMAGES_INTRO =
  "Images whose alternative text is missing, is wrong or needs review. The role is a guess from the markup around the image.";

export interface ImageRow extends ImageReview {
  instance: Instance;
  problem: string;
  detail: string;
  pages: number;
}

/** The alt-text review table. An image with the same fault on many pages is one row. */
export function imageRows(listing: Listing): ImageRow[] {
  const rows = listing.sections
    .filter(({ id }) => !isEarlier(id) && id !== "suppressed")
    .flatMap((section) => section.groups)
    .flatMap(({ rule, instances }) =>
      instances.flatMap((instance) =>
        instance.image ? { ...instance.image, instance, problem: rule.title } : [],
      ),
    );
  const alike = groupBy(rows, ({ instance }) => `${instance.rule} ${instance.html}`);
  return [...alike.values()].map((group) => {
    const row = group.find(({ draft }) => draft) ?? group[0];
    return {
      ...row,
      thumbnail: group.find(({ thumbnail }) => thumbnail)?.thumbnail,
      detail: mainMessage(row.instance),
      pages: distinct(group.map(({ instance }) => instance.url)).length,
    };
  });
}

export function altText(text: string | null): string {
  if (text === null) return "None";
  return text === "" ? "Empty" : `“${text}”`;
}

export function draftCaveat({ role, confidence }: Draft): string {
  return `${MODEL_WRITTEN} The model calls the image ${role}, with ${percent(confidence)} confidence.`;
}
