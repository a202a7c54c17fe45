import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { Check } from "../check.ts";
import type { ImageFacts } from "./images.page.ts";
import { reviewImages } from "./review.ts";
import { roleOf } from "./role.ts";

const script = pageScript<typeof import("./images.page.ts")>("images");

/** Engines see whether an image has a text alternative. This reads what it says. */
export function altText(): Check {
  return {
    async run({ frames }) {
      const found = await imagesIn(frames);
      return {
        verdicts: found.flatMap(({ frame, images }) =>
          reviewImages(images).map((verdict) => ({ ...verdict, frame })),
        ),
        examined: found.map(({ frame }) => wholeFrame(frame)),
        images: found.flatMap(({ frame, images }) =>
          images.map((image) => ({ frame, ref: image.ref, text: image.text, role: roleOf(image) })),
        ),
      };
    },
  };
}

export function imagesIn(frames: Frame[]): Promise<{ frame: Frame; images: ImageFacts[] }[]> {
  return inEachFrame(frames, async (frame) => ({
    frame,
    images: await frame.call(script, "listImages"),
  }));
}
