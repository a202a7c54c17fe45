import { rootOf } from "./traversal.page.ts";
import { isVisible } from "./visible.page.ts";

export const IMAGES = "img, input[type=image], area[href], svg, [role=img]";

export function isShown(image: Element): boolean {
  return isVisible(pictureOf(image));
}

/** An area has no box of its own: it shows as part of the image that uses its map. */
export function pictureOf(image: Element): Element {
  const map = image.matches("area") && image.closest("map");
  if (!map) return image;
  return rootOf(image).querySelector(`img[usemap="#${CSS.escape(map.name || map.id)}"]`) ?? image;
}

/** Whether it draws something even if it has no text. */
export function isPainted(element: Element): boolean {
  const { backgroundColor, backgroundImage, borderWidth } = getComputedStyle(element);
  return (
    element.matches("img, svg, canvas") ||
    backgroundColor !== "rgba(0, 0, 0, 0)" ||
    backgroundImage !== "none" ||
    borderWidth !== "0px" ||
    ["::before", "::after"].some((pseudo) => getComputedStyle(element, pseudo).content !== "none")
  );
}
