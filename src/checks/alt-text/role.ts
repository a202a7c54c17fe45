import type { ImageRole } from "../../model/evidence.ts";
import type { ImageFacts } from "./images.page.ts";
import { fileNameOf, withoutExtension } from "./source.ts";

const ICON_SIDE = 64;

const LOGO = /logo(?!ut|ff|n\b)|wordmark|\b(brand|crest)\b/i;
const CHART = /\b(chart|graph|diagram|infographic|flowchart|histogram|plot|map)s?\b/i;
/** Words that say that an image is there for its looks. */
const ORNAMENT = /^(bg|backdrop|decor|decorative|decoration|divider|separator|spacer|flourish)$/;
/** Words that say where an image sits, or which of several it is. They show nothing either way. */
const NEUTRAL =
  /^(hero|banner|header|footer|page|section|main|top|bottom|left|right|light|dark|img|image|is|x)$/;

/** What the image is for, as far as its markup shows. */
export function roleOf(image: ImageFacts): ImageRole {
  if (image.control && !image.control.text && !image.silenced) return "functional";
  if (image.text === "") return looksLikeContent(image) ? contentRole(image) : "decorative";
  const besideLabel = isIcon(image) && image.control !== null;
  if (image.text === null && (besideLabel || looksDecorative(image))) return "decorative";
  return contentRole(image);
}

/** Large, in the flow of the content, and with no sign of being there for looks alone. */
export function looksLikeContent(image: ImageFacts): boolean {
  const { width, height } = image;
  const isLarge = Math.min(width, height) >= 150 && width * height >= 300 * 200;
  if (!isLarge || width > height * 5 || !image.hasDetail) return false;
  if (image.silenced || image.control || image.setting !== "content") return false;
  return !isLogo(image) && (!looksDecorative(image) || CHART.test(cluesOf(image)));
}

export function isIcon({ width, height }: ImageFacts): boolean {
  return Math.max(width, height) <= ICON_SIDE;
}

/** By its own account, or as all there is in the link to the home page. */
export function isLogo(image: ImageFacts): boolean {
  const { control, setting } = image;
  const leadsHome = setting === "furniture" && URL.parse(control?.href ?? "")?.pathname === "/";
  return leadsHome || LOGO.test(cluesOf(image));
}

/**
 * Only the image's own names count, since a wrapper's describe the layout. A name with any other
 * word, such as `cake-decoration` or `bg-white`, is about something else.
 */
function looksDecorative({ classes, source }: ImageFacts): boolean {
  return [...classes, withoutExtension(fileNameOf(source))].some((name) => {
    const words = (name.toLowerCase().match(/\p{L}+/gu) ?? []).filter((w) => !NEUTRAL.test(w));
    return words.length > 0 && words.every((word) => ORNAMENT.test(word));
  });
}

function contentRole(image: ImageFacts): ImageRole {
  const isChart = CHART.test(`${cluesOf(image)} ${image.caption}`);
  return isChart && !isIcon(image) ? "complex" : "informative";
}

function cluesOf({ names, source, text }: ImageFacts): string {
  return `${names} ${fileNameOf(source)} ${text ?? ""}`.replaceAll("_", " ");
}
