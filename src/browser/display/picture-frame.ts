import type { Box } from "../dom/box.ts";

type Size = Pick<Box, "width" | "height">;

/** How much of the window a picture takes in, around its subject. */
export interface Framing {
  margin: number;
  smallest: Size;
  largest?: Size;
}

/** The part of the window to show, in whole pixels. With no subject, the top of the page. */
export function partAround(subject: Box | null, window: Size, framing: Framing): Box {
  if (!subject)
    return {
      x: 0,
      y: 0,
      width: window.width,
      height: Math.min(window.height, Math.round(window.width / 2)),
    };
  const { margin, smallest, largest = window } = framing;
  const span = (start: number, side: keyof Size): [from: number, length: number] => {
    const [size, room] = [subject[side], window[side]];
    const wanted = Math.max(size + 2 * margin, smallest[side]);
    const length = Math.round(Math.min(wanted, largest[side], room));
    const from = size > length ? start - margin : start + size / 2 - length / 2;
    return [Math.round(Math.max(0, Math.min(from, room - length))), length];
  };
  const [[x, width], [y, height]] = [span(subject.x, "width"), span(subject.y, "height")];
  return { x, y, width, height };
}
