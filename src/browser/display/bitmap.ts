import type { Colour } from "../../model/colour.ts";
import type { Tab } from "../chrome/tab.ts";
import type { Box } from "../dom/box.ts";
import { captureBorrowed, decode } from "./capture.ts";

/** The pixels of a screenshot. */
export class Bitmap {
  readonly width: number;
  readonly height: number;
  private readonly bytes: Uint8Array;

  /** Of the window, or of a part of the document. */
  static async capture(tab: Tab, part?: Box): Promise<Bitmap> {
    const clip = part && { ...part, scale: 1 };
    const own = async (): Promise<Buffer> =>
      Buffer.from(
        (await tab.send("Page.captureScreenshot", { optimizeForSpeed: true, clip })).data,
        "base64",
      );
    const raw = (tab.isBorrowed ? await captureBorrowed(tab) : decode(await own()))
      .removeAlpha()
      .raw();
    const { data: bytes, info } = await raw.toBuffer({ resolveWithObject: true });
    return new Bitmap(info.width, info.height, bytes);
  }

  /** Three bytes for each pixel. */
  constructor(width: number, height: number, bytes: Uint8Array) {
    this.width = width;
    this.height = height;
    this.bytes = bytes;
  }

  equals(other: Bitmap): boolean {
    return Buffer.compare(this.bytes, other.bytes) === 0;
  }

  /** Outside the picture, the nearest pixel in it. */
  at(x: number, y: number): Colour {
    const column = Math.min(Math.max(x, 0), this.width - 1);
    const index = (Math.min(Math.max(y, 0), this.height - 1) * this.width + column) * 3;
    const { bytes } = this;
    return ((bytes[index] ?? 0) << 16) | ((bytes[index + 1] ?? 0) << 8) | (bytes[index + 2] ?? 0);
  }
}

/** Visits each pixel whose centre lies in the box. */
export function forEachPixel(box: Box, visit: (x: number, y: number) => void): void {
  const [right, bottom] = [Math.round(box.x + box.width), Math.round(box.y + box.height)];
  for (let y = Math.round(box.y); y < bottom; y++) {
    for (let x = Math.round(box.x); x < right; x++) visit(x, y);
  }
}
