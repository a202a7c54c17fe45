import type { Place } from "../../model/scan-result.ts";
import { isSpacer } from "./component.page.ts";
import { stableClasses } from "./tokens.ts";
import { lineage } from "./traversal.page.ts";

/** An image no thicker than this is a border, a corner or a bullet. */
const THIN = 10;
const WRAPPER_DEPTH = 3;
const CONTROL = "a[href], button, [role=link], [role=button]";
/** An author places each image in these by hand. */
const RUNNING_TEXT = "p, figure, main, body";

/** How a page uses an image, unless as a part of a component, whose template is the one edit. */
export function imageUseOf(element: Element): Place["imageUse"] {
  if (!(element instanceof HTMLImageElement)) return undefined;
  const namesControl = element.closest(CONTROL)?.textContent.trim() === "";
  if (!namesControl && isThin(element)) return "decoration";
  if (isSpacer(element)) return namesControl ? "single" : undefined;
  return isInComponent(element) ? undefined : "single";
}

/** A dot with no size of its own may hold the place of a picture that has yet to load. */
function isThin(image: HTMLImageElement): boolean {
  const { width, height, naturalWidth, naturalHeight } = image;
  const isSized = image.matches("[width], [height]") || Math.max(naturalWidth, naturalHeight) > 2;
  return isSized && Math.min(width, height) > 0 && Math.min(width, height) <= THIN;
}

/** A card, a slide or an item of a list has one place for an image of each kind. */
function isInComponent(image: HTMLImageElement): boolean {
  const isNamed = ({ classList }: Element): boolean => stableClasses(classList).length > 0;
  const items = isNamed(image) ? "li, article, tr" : "li, article";
  const wrapper = [...lineage(image)]
    .slice(1, 1 + WRAPPER_DEPTH)
    .find((each) => isNamed(each) || each.matches(`${items}, ${RUNNING_TEXT}`));
  if (!wrapper || wrapper.matches(RUNNING_TEXT)) return false;
  const images = [...wrapper.querySelectorAll("img")];
  return images.every((other) => other === image || other.className !== image.className);
}
