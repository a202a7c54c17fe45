import { createHash } from "node:crypto";
import type { ScreenshotImage } from "../../browser/display/screenshot.ts";
import { type Box, inset, intersection, transformed } from "../../browser/dom/box.ts";
import { type PdfiumPage, type Pixels, RENDER } from "./pdfium.ts";

const LONGEST_SIDE = 800;
const LOOK_SIDE = 8;
const LARGEST_SCALE = 1.6;
/** In points. */
const SURROUNDINGS = { across: 120, down: 45 };
const OUTLINE = { pixels: 3, colour: [214, 0, 110, 255] };

/** A part of a page in its surroundings, outlined. */
export function drawPart(page: PdfiumPage, box: Box): Pixels {
  const part = intersection(inset(box, -SURROUNDINGS.across, -SURROUNDINGS.down), page.area);
  const scale = Math.min(LARGEST_SCALE, LONGEST_SIDE / Math.max(part.width, part.height));
  const pixels = page.render(part, scale, RENDER.annotations);
  const shown = transformed(box, { x: -part.x * scale, y: -part.y * scale, scale });
  outline(pixels, intersection(inset(shown, -2 * OUTLINE.pixels), { x: 0, y: 0, ...pixels }));
  return pixels;
}

/** A digest of a part of a page, so coarse that it changes only when the eye would see it. */
export function lookOf(page: PdfiumPage, box: Box): string {
  const { bytes } = page.render(box, LOOK_SIDE / Math.max(box.width, box.height), 0);
  const coarse = bytes.map((byte) => byte >> 6);
  return createHash("sha256").update(coarse).digest("hex").slice(0, 8);
}

export async function encode({ bytes, width, height }: Pixels): Promise<ScreenshotImage> {
  const { default: sharp } = await import("sharp");
  const image = sharp(bytes, { raw: { width, height, channels: 4 } }).removeAlpha();
  const data = await image.webp({ quality: 70, effort: 2 }).toBuffer();
  return { data: data.toString("base64"), width, height };
}

function outline({ bytes, width }: Pixels, box: Box): void {
  const [left, top] = [Math.ceil(box.x), Math.ceil(box.y)];
  const [right, bottom] = [Math.floor(box.x + box.width) - 1, Math.floor(box.y + box.height) - 1];
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const isEdge = Math.min(x - left, right - x, y - top, bottom - y) < OUTLINE.pixels;
      if (isEdge) bytes.set(OUTLINE.colour, (y * width + x) * 4);
    }
  }
}
