import { queryDeep } from "../dom/traversal.page.ts";
import { hasBox } from "../dom/visible.page.ts";

/** A tracking pixel is no larger. */
const PIXEL = 2;
const IMAGE_PROPERTIES = [
  "background-image",
  "mask-image",
  "list-style-image",
  "border-image-source",
  "content",
];

/** Whether the page displays the image at this address, in markup or by its styles. */
export function showsImage(url: string, needsSize: boolean): boolean {
  const shows = (element: Element): boolean => isShown(element, needsSize);
  const images = queryDeep("img, input[type=image], image, video[poster]");
  return (
    images.some((image) => addressesOf(image).includes(url) && shows(image)) ||
    queryDeep("*").some((each) => hasBox(each) && isStyledWith(each, url) && shows(each))
  );
}

function isShown(element: Element, needsSize: boolean): boolean {
  const { width, height, right, bottom } = element.getBoundingClientRect();
  if (!hasBox(element) || right + scrollX < 0 || bottom + scrollY < 0) return false;
  if (width > PIXEL && height > PIXEL) return true;
  // An image with no stated size has none until it has loaded.
  const isSetToZero = /^0/.test(element.getAttribute("width") ?? "");
  return !needsSize && !isSetToZero && (width > PIXEL || width === 0 || height === 0);
}

function addressesOf(image: Element): string[] {
  const sources = [image, ...(image.closest("picture")?.querySelectorAll("source") ?? [])];
  const candidates = sources.flatMap((each) => each.getAttribute("srcset")?.split(/\s+/) ?? []);
  return [
    ...["src", "href", "xlink:href", "poster"].flatMap((name) => image.getAttribute(name) ?? []),
    // A comma may also be part of an address.
    ...candidates.map((each) => each.replace(/^[\d.]+[wx],|,$/g, "")),
  ].flatMap((address) => URL.parse(address, image.baseURI)?.href.split("#")[0] ?? []);
}

function isStyledWith(element: Element, url: string): boolean {
  return [null, "::before", "::after"].some((pseudo) => {
    const style = getComputedStyle(element, pseudo);
    return IMAGE_PROPERTIES.some((name) => style.getPropertyValue(name).includes(`"${url}`));
  });
}
