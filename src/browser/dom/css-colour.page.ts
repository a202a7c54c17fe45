import { type Colour, colourOf } from "../../model/colour.ts";

export interface CssColour {
  colour: Colour;
  alpha: number;
}

const LEGACY = /^rgba?\(([\d.]+), ([\d.]+), ([\d.]+)(?:, ([\d.]+))?\)$/;
const known = new Map<string, CssColour>();

/** A computed colour in sRGB. What is not a colour, such as `none`, is transparent. */
export function readColour(css: string): CssColour {
  const read = known.get(css) ?? parse(css);
  known.set(css, read);
  return read;
}

function parse(css: string): CssColour {
  const legacy = LEGACY.exec(css);
  if (!legacy) return paint(css);
  const [red = 0, green = 0, blue = 0, alpha = 1] = legacy.slice(1).filter(Boolean).map(Number);
  return { colour: colourOf(red, green, blue), alpha };
}

/** Chrome converts any other colour space when it paints. */
function paint(css: string): CssColour {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  if (!canvas) return { colour: 0, alpha: 0 };
  canvas.fillStyle = "transparent";
  canvas.fillStyle = css;
  canvas.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = canvas.getImageData(0, 0, 1, 1).data;
  return { colour: colourOf(red, green, blue), alpha: alpha / 255 };
}
