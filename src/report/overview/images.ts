import type { Draft, ImageReview } from "../../model/evidence.ts";
import { distinct, groupBy } from "../../model/group.ts";
import { mainMessage } from "../agreement.ts";
import { MODEL_WRITTEN } from "../describe.ts";
import type { Group, Instance, Listing } from "../listing.ts";
import { isCurrent } from "../sections.ts";
import { percent } from "../wording.ts";
import { imageAddress } from "./image-address.ts";

export const IMAGES_INTRO =
  "Images whose alternative text is missing, is wrong or needs review. The role is a guess from the markup around the image.";

export interface ImageRow extends ImageReview {
  /** The same in every report that has this image with this markup. */
  key: string;
  address: string;
  /** The Instance IDs of all its findings. */
  ids: string[];
  instance: Instance;
  problem: string;
  detail: string;
  pages: number;
}

type ImageFinding = Omit<ImageRow, "key" | "ids" | "detail" | "pages">;

/** The alt-text review table. An image is one row, on however many pages and under however many rules. */
export function imageRows(listing: Listing): ImageRow[] {
  const findings = reviewed(listing).flatMap(({ instances }) =>
    instances.flatMap((instance) =>
      instance.image
        ? {
            ...instance.image,
            instance,
            address: imageAddress(instance),
            problem: instance.rule.title,
          }
        : [],
    ),
  );
  return [...groupBy(findings, keyOf)].map(([key, group]) => {
    const row = group.find(({ draft }) => draft) ?? group[0];
    const byProblem = [...groupBy(group, ({ problem }) => problem)];
    return {
      ...row,
      key,
      ids: distinct(group.map(({ instance }) => instance.instanceId)),
      thumbnail: group.find(({ thumbnail }) => thumbnail)?.thumbnail,
      problem: byProblem.map(([problem]) => problem).join("; "),
      detail: byProblem.map(([, [first]]) => mainMessage(first.instance)).join(" "),
      pages: distinct(group.map(({ instance }) => instance.url)).length,
    };
  });
}

export function hasImages(listing: Listing): boolean {
  return reviewed(listing).some(({ instances }) => instances.some(({ image }) => image));
}

function reviewed({ sections }: Listing): Group[] {
  return sections
    .filter(({ id }) => isCurrent(id) && id !== "suppressed")
    .flatMap(({ groups }) => groups);
}

/** One text answers a whole row, so findings share a row only if they surely need the same text. */
function keyOf({ instance, address, role, thumbnail }: ImageFinding): string {
  const { html, url, xpath } = instance;
  const isWholeDrawing = html.startsWith("<svg") && !html.endsWith("…");
  const picture = URL.canParse(address) ? address : isWholeDrawing ? "" : (thumbnail ?? url);
  // One arrow may be all there is in several links, which lead to different places.
  const place = role === "functional" || !(address || isWholeDrawing) ? xpath : "";
  return JSON.stringify([/^\w+:\/\/[^/]*/.exec(url)?.[0], picture, html, role, place]);
}

export function altText(text: string | null): string {
  if (text === null) return "None";
  return text === "" ? "Empty" : `“${text}”`;
}

export function draftCaveat({ role, confidence }: Draft): string {
  return `${MODEL_WRITTEN} The model calls the image ${role}, with ${percent(confidence)} confidence.`;
}
