import type { ElementHandle, Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import { type Box, EVERYWHERE, inset, type Point, unionOf } from "../dom/box.ts";
import { Bitmap, type Crop } from "./bitmap.ts";
import { withSecretsHidden } from "./hide-secrets.ts";
import { type Framing, partAround } from "./picture-frame.ts";
import type { Subject } from "./screenshot.page.ts";

const script = pageScript<typeof import("./screenshot.page.ts")>("screenshot");

export interface ScreenshotImage {
  /** As base64. */
  data: string;
  width: number;
  height: number;
  /** Where the element's content starts in the picture. */
  start?: Point;
}

export interface Style extends Framing {
  /** A larger picture is scaled down to fit this square. */
  side: number;
  isOutlined: boolean;
  format: "webp" | "png";
}

interface Shot {
  subject: Subject | null;
  /** Of the window. */
  part: Box;
}

/** The element in its surroundings, outlined. */
export const IN_CONTEXT: Style = {
  margin: 48,
  smallest: { width: 400, height: 140 },
  largest: { width: 800, height: 400 },
  side: 800,
  isOutlined: true,
  format: "webp",
};

/** The element alone. */
export const THUMBNAIL: Style = {
  margin: 0,
  smallest: { width: 1, height: 1 },
  side: 120,
  isOutlined: false,
  format: "webp",
};

/** Pictures an element, and from the same screenshot all those others that show whole beside it. */
export async function screenshotsWith<Each extends { element: ElementHandle }>(
  first: Each,
  others: Each[],
  style: Style,
): Promise<[[Each, ScreenshotImage], ...[Each, ScreenshotImage][]]> {
  const { top, subject } = await revealInWindow(first.element);
  const beside = others.filter((each) => each !== first && each.element.frame === top);
  const refs = beside.map(({ element }) => element.ref);
  const { subjects, size } = await top.call(script, "describeWindow", refs);
  const shot = (each: Each, at: Subject | null): Shot & { each: Each } => {
    return { each, subject: at, part: partAround(at?.box ?? null, size, style) };
  };
  const own = shot(first, subject);
  const more = beside.flatMap((each, index) =>
    subjects[index] ? shot(each, subjects[index]) : [],
  );
  const crop = await cropFor(top, unionOf([own, ...more].map(({ part }) => part)));
  const window = await withSecretsHidden(top, () => Bitmap.capture(top.tab, crop));
  const take = async (one: typeof own): Promise<[Each, ScreenshotImage]> => [
    one.each,
    await pictureOf(one, window, style),
  ];
  return Promise.all([take(own), ...more.map(take)]);
}

export async function screenshotOf(element: ElementHandle, style: Style): Promise<ScreenshotImage> {
  const [[, image]] = await screenshotsWith({ element }, [], style);
  return image;
}

/** What to capture, to see this part of the top frame's window. */
export function cropFor(frame: Frame, wanted?: Box): Promise<Crop | undefined> {
  return frame.owner
    ? cropFor(frame.owner.frame, wanted)
    : frame.call(script, "cropFor", wanted ?? EVERYWHERE);
}

/** Takes screenshots, and then undoes their scrolling. */
export async function keepingScroll(top: Frame, take: () => Promise<void>): Promise<void> {
  await top.call(script, "noteScrolling");
  await take();
  await top.call(script, "scrollBack");
}

async function pictureOf(
  { subject, part }: Shot,
  window: Bitmap,
  style: Style,
): Promise<ScreenshotImage> {
  const picture = window.cut(part);
  if (subject && style.isOutlined) outline(subject.box, picture);
  const scale = Math.min(1, style.side / Math.max(part.width, part.height));
  const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
  const size = { width: scaled(part.width), height: scaled(part.height) };
  const image = { ...size, data: await picture.encode(style.format, size) };
  if (!subject || !style.isOutlined) return image;
  const along = (axis: keyof Point): number =>
    scaled(subject.box[axis] + subject.contentOffset[axis] - part[axis]);
  return { ...image, start: { x: along("x"), y: along("y") } };
}

/** Two rings, so that one shows on any background. */
function outline(box: Box, picture: Bitmap): void {
  picture.drawRing(inset(box, -8), 2, 0xffffff);
  picture.drawRing(inset(box, -6), 3, 0xd4006a);
}

async function revealInWindow({
  frame,
  ref,
}: ElementHandle): Promise<{ top: Frame; subject: Subject | null }> {
  const subject = await frame.call(script, "reveal", ref);
  if (!subject) return frame.owner ? revealInWindow(frame.owner) : { top: frame, subject };
  let [top, box] = [frame, subject.box];
  for (; top.owner; top = top.owner.frame) {
    const { x, y } = await top.owner.frame.call(script, "contentBox", top.owner.ref);
    box = { ...box, x: box.x + x, y: box.y + y };
  }
  return { top, subject: { ...subject, box } };
}
