import { createRequire } from "node:module";
import type { Colour } from "../../model/colour.ts";
import type { Tab } from "../chrome/tab.ts";
import { type Box, inset, intersection, type Point } from "../dom/box.ts";

// An `import` of it takes twice as long.
const sharp: typeof import("sharp").default = createRequire(import.meta.url)("sharp");
// Each screenshot is decoded once, and Chrome needs the other cores.
sharp.cache(false);
sharp.concurrency(1);

/** A part of the window, and where that lies in the document. */
export interface Crop {
  inWindow: Point;
  inDocument: Box;
}

/** The pixels of a screenshot, in the window's coordinates. */
export class Bitmap {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  private readonly bytes: Uint8Array;

  /** A small part takes half as long as the whole window. */
  static async capture(tab: Tab, crop?: Crop): Promise<Bitmap> {
    const clip = crop && { ...crop.inDocument, scale: 1 };
    const own = async (): Promise<Buffer> =>
      Buffer.from(
        (await tab.send("Page.captureScreenshot", { optimizeForSpeed: true, clip })).data,
        "base64",
      );
    // A picture from our own session would undo the size that Playwright gave a borrowed window.
    const png = tab.isBorrowed ? tab.page.screenshot({ scale: "css", caret: "initial" }) : own();
    const raw = sharp(await png, { ignoreIcc: true })
      .removeAlpha()
      .raw();
    const { data: bytes, info } = await raw.toBuffer({ resolveWithObject: true });
    return new Bitmap(info.width, info.height, bytes, tab.isBorrowed ? undefined : crop?.inWindow);
  }

  /** Three bytes for each pixel. */
  constructor(width: number, height: number, bytes: Uint8Array, start: Point = { x: 0, y: 0 }) {
    this.x = start.x;
    this.y = start.y;
    this.width = width;
    this.height = height;
    this.bytes = bytes;
  }

  equals(other: Bitmap): boolean {
    return Buffer.compare(this.bytes, other.bytes) === 0;
  }

  /** A copy of a part that lies within it, in whole pixels. */
  cut({ x, y, width, height }: Box): Bitmap {
    const bytes = new Uint8Array(width * height * 3);
    for (let row = 0; row < height; row++) {
      const from = this.indexOf(x, y + row);
      bytes.set(this.bytes.subarray(from, from + width * 3), row * width * 3);
    }
    return new Bitmap(width, height, bytes, { x, y });
  }

  /** Paints along the inside of the box's edge. */
  drawRing(box: Box, thickness: number, colour: Colour): void {
    const inner = inset(box, thickness);
    const sides = [
      { ...box, height: thickness },
      { ...box, width: thickness },
      { ...box, y: inner.y + inner.height, height: thickness },
      { ...box, x: inner.x + inner.width, width: thickness },
    ];
    const channels = [colour >> 16, (colour >> 8) & 255, colour & 255];
    for (const side of sides)
      forEachPixel(intersection(side, this), (x, y) =>
        this.bytes.set(channels, this.indexOf(x, y)),
      );
  }

  /** As base64, at this size. */
  async encode(format: "webp" | "png", size: Pick<Box, "width" | "height">): Promise<string> {
    const { width, height, bytes } = this;
    const image = sharp(bytes, { raw: { width, height, channels: 3 } }).resize(size);
    const encoded = format === "png" ? image.png() : image.webp({ quality: 70, effort: 2 });
    return (await encoded.toBuffer()).toString("base64");
  }

  /** Outside the picture, the nearest pixel in it. */
  at(x: number, y: number): Colour {
    const index = this.indexOf(x, y);
    const { bytes } = this;
    return ((bytes[index] ?? 0) << 16) | ((bytes[index + 1] ?? 0) << 8) | (bytes[index + 2] ?? 0);
  }

  private indexOf(x: number, y: number): number {
    const column = Math.min(Math.max(x - this.x, 0), this.width - 1);
    return (Math.min(Math.max(y - this.y, 0), this.height - 1) * this.width + column) * 3;
  }
}

/** Visits each pixel whose centre lies in the box. */
export function forEachPixel(box: Box, visit: (x: number, y: number) => void): void {
  const [right, bottom] = [Math.round(box.x + box.width), Math.round(box.y + box.height)];
  for (let y = Math.round(box.y); y < bottom; y++) {
    for (let x = Math.round(box.x); x < right; x++) visit(x, y);
  }
}
