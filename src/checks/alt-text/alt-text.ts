import { pageScript } from "../../browser/page-script.ts";
import { VERSION } from "../../model/package.ts";
import type { Check, CheckOutput } from "../check.ts";
import { reviewImages } from "./review.ts";
import { roleOf } from "./role.ts";

const script = pageScript<typeof import("./images.page.ts")>("images");

/** Engines see whether an image has a text alternative. This reads what it says. */
export function altText(): Check {
  return {
    version: VERSION,
    async run({ frames }) {
      const output: Required<Pick<CheckOutput, "results" | "images">> = { results: [], images: [] };
      for (const frame of frames) {
        const images = await frame.call(script, "listImages").catch((error: unknown) => {
          // An inner frame can go at any time, as when an advert replaces itself.
          if (frame.owner) return [];
          throw error;
        });
        for (const result of reviewImages(images)) output.results.push({ ...result, frame });
        for (const image of images) {
          output.images.push({ frame, ref: image.ref, text: image.text, role: roleOf(image) });
        }
      }
      return output;
    },
  };
}
