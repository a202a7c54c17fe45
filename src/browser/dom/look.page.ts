import { shortDigest } from "./digest.ts";
import { stableText, stableUrl } from "./tokens.ts";

const PROPERTIES = [
  "color",
  "background-color",
  "font-size",
  "font-weight",
  "font-style",
  "text-decoration-line",
  "border-bottom-style",
  "opacity",
];
const LONGEST_TEXT = 20_000;
const MOST_IMAGES = 4;
const THUMBNAIL_SIDE = 4;

/** Pages repeat their images, and drawing one decodes it. */
const pixels = new Map<string, string>();

/** A digest of what a person sees of an element, so that an answer lapses when that changes. */
export function lookOf(element: Element): string {
  // A finding about the whole page must not lapse with every edit to it.
  if (element.matches("html, head, body")) return shortDigest(stableText(document.title));
  const style = getComputedStyle(element);
  const text = (element.textContent ?? "").slice(0, LONGEST_TEXT).replace(/\s+/g, " ").trim();
  const images = element instanceof HTMLImageElement ? [element] : element.querySelectorAll("img");
  const parts = [
    stableText(text),
    ...PROPERTIES.map((property) => style.getPropertyValue(property)),
    style.backgroundImage.replace(/(?<=url\(").*?(?="\))/g, (url) =>
      stableUrl(url, location.origin),
    ),
    ...[...images].slice(0, MOST_IMAGES).map(pictureOf),
  ];
  return shortDigest(parts.join("\n"));
}

/** A file can be replaced under its old name. A few coarse pixels tell, and survive a new compression. */
function pictureOf(image: HTMLImageElement): string {
  const known = pixels.get(image.currentSrc) ?? coarsePixels(image);
  if (image.complete) pixels.set(image.currentSrc, known);
  return known;
}

function coarsePixels(image: HTMLImageElement): string {
  const side = THUMBNAIL_SIDE;
  const context = new OffscreenCanvas(side, side).getContext("2d", { willReadFrequently: true });
  if (!context) return "";
  context.imageSmoothingQuality = "medium";
  try {
    context.drawImage(image, 0, 0, side, side);
    return `${context.getImageData(0, 0, side, side).data.map((channel) => channel >> 6)}`;
  } catch {
    // It is broken, or from another origin, which may not be read.
    return (image.naturalWidth / image.naturalHeight).toFixed(1);
  }
}
