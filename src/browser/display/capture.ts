import sharp, { type Sharp } from "sharp";
import type { Tab } from "../chrome/tab.ts";
import type { Box } from "../dom/box.ts";

// Each screenshot is decoded once, and Chrome needs the other cores.
sharp.cache(false);
sharp.concurrency(1);

export function decode(png: Buffer): Sharp {
  return sharp(png, { ignoreIcc: true });
}

/**
 * A part of a borrowed page's window, in CSS pixels. Playwright takes it, since a clip from our own
 * session would undo the size that Playwright gave the window.
 */
export async function captureBorrowed({ page }: Tab, part?: Box): Promise<Sharp> {
  return decode(await page.screenshot({ scale: "css", caret: "initial", clip: part }));
}
