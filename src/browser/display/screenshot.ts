import type { ElementHandle, Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Box } from "../dom/box.ts";
import { captureBorrowed } from "./capture.ts";
import { withSecretsHidden } from "./hide-secrets.ts";

const script = pageScript<typeof import("./screenshot.page.ts")>("screenshot");

const MAX_WIDTH = 800;

type Format = "webp" | "png";

export interface ScreenshotImage {
  /** As base64. It is WebP unless another format was asked for. */
  data: string;
  width: number;
  height: number;
  /** Where the element's content starts in the picture. */
  start?: { x: number; y: number };
}

/** The element in its surroundings, outlined. */
export function screenshotInContext(
  element: ElementHandle,
  format?: Format,
): Promise<ScreenshotImage> {
  return capture(element, true, MAX_WIDTH, format);
}

/** The whole element, outlined, with enough of the page around it to show what it is there for. */
export function screenshotInPage(element: ElementHandle, side: number): Promise<ScreenshotImage> {
  return capture(element, true, side, "png", true);
}

/** The element alone, scaled down to fit a square. */
export function screenshotAlone(
  element: ElementHandle,
  side: number,
  format?: Format,
): Promise<ScreenshotImage> {
  return capture(element, false, side, format);
}

async function capture(
  element: ElementHandle,
  outlined: boolean,
  side: number,
  format: Format = "webp",
  wide = false,
): Promise<ScreenshotImage> {
  const { top, box } = await revealInWindow(element);
  try {
    const clip = await top.call(script, "compose", box, outlined, wide);
    const scale = Math.min(1, side / Math.max(clip.width, clip.height));
    const scrolled = await top.call(script, "scrollPosition");
    const data = await withSecretsHidden(top, async () => {
      const { tab } = top;
      if (!tab.isBorrowed)
        return (
          await tab.send("Page.captureScreenshot", {
            format,
            quality: 70,
            clip: { ...clip, scale },
          })
        ).data;
      const image = await captureBorrowed(tab, {
        ...clip,
        x: clip.x - scrolled.x,
        y: clip.y - scrolled.y,
      });
      return (
        await image
          .resize(Math.max(1, Math.round(clip.width * scale)))
          .toFormat(format)
          .toBuffer()
      ).toString("base64");
    });
    const pixels = (length: number): number => Math.max(1, Math.round(length * scale));
    const picture = { data, width: pixels(clip.width), height: pixels(clip.height) };
    if (!box || !outlined) return picture;
    const offset = await element.frame.call(script, "offsetOfContent", element.ref);
    const along = (axis: "x" | "y"): number =>
      pixels(box[axis] + offset[axis] + scrolled[axis] - clip[axis]);
    return { ...picture, start: { x: along("x"), y: along("y") } };
  } finally {
    await top.call(script, "removeOutline");
  }
}

async function revealInWindow({
  frame,
  ref,
}: ElementHandle): Promise<{ top: Frame; box: Box | null }> {
  let box = await frame.call(script, "reveal", ref);
  if (!box && frame.owner) return revealInWindow(frame.owner);
  let top = frame;
  for (; box && top.owner; top = top.owner.frame) {
    const { x, y } = await top.owner.frame.call(script, "contentBox", top.owner.ref);
    box = { ...box, x: box.x + x, y: box.y + y };
  }
  return { top, box };
}
