import { isInRepeatedRegion } from "../../browser/dom/landmarks.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { IMAGES, isShown } from "../../browser/dom/pictures.page.ts";
import { type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { CONTROL, HEADING } from "../../browser/dom/roles.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { languageOf } from "../../browser/dom/text.page.ts";
import { leadingText, queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isAriaHidden, isRendered } from "../../browser/dom/visible.page.ts";

const NAMED = "[alt], [aria-label], [aria-labelledby], [title]";
const TEXT_LENGTH = 1000;
const SOURCE_LENGTH = 2000;

export interface ImageFacts {
  ref: Ref;
  /** Empty for decoration, and null if it has no text alternative. */
  text: string | null;
  /** ARIA keeps it from screen readers, which takes more intent than an empty `alt`. */
  silenced: boolean;
  /** Its text is that of other elements, by `aria-labelledby`. */
  borrowsText: boolean;
  /** The address of its file, if it has one. */
  source: string;
  width: number;
  height: number;
  /** It shows a file that loaded, and is more than a stretched dot. */
  hasDetail: boolean;
  /** The link or button that it is, or lies in, with the words that this has besides. */
  control: { href: string; text: string } | null;
  caption: string;
  /** The text just before and just after it. */
  beside: string[];
  /** The classes and ids of the image and its wrappers. */
  names: string;
  /** The classes of the image itself. */
  classes: string[];
  /** `furniture`: header, footer, navigation or sidebar. `teaser`: a card with a linked heading. */
  setting: "content" | "furniture" | "teaser" | "backdrop";
  /** Such as `en-GB`; empty if the page does not say. */
  language: string;
}

export function listImages(): ImageFacts[] {
  return queryDeep(IMAGES)
    .filter((image) => !image.parentElement?.closest("svg, [role=img]"))
    .filter((image) => isShown(image) && isInScope(image))
    .map(factsOf);
}

export function factsOf(image: Element): ImageFacts {
  const lineage = [...renderedLineage(image)];
  const { width, height } = image.getBoundingClientRect();
  const silenced = isAriaHidden(image) || image.matches("[role=none], [role=presentation]");
  const control = lineage.find((each) => each.matches(CONTROL));
  const caption = image.closest("figure")?.querySelector("figcaption");
  const wrappers = lineage.slice(0, 3).filter((each) => !each.matches("html, body, main"));
  return {
    ref: refOf(image),
    text: silenced ? "" : textOf(image),
    silenced,
    borrowsText: image.hasAttribute("aria-labelledby"),
    source: sourceOf(image).slice(0, SOURCE_LENGTH),
    width,
    height,
    hasDetail: image instanceof HTMLImageElement && image.naturalWidth * image.naturalHeight > 256,
    control: control ? { href: hrefOf(control), text: otherWords(control, image) } : null,
    caption: caption && !caption.contains(image) ? shownText(caption) : "",
    beside: textBeside(image),
    names: wrappers.flatMap((each) => [...each.classList, each.getAttribute("id")]).join(" "),
    classes: [...image.classList],
    setting: settingOf(image),
    language: languageOf(image),
  };
}

function sourceOf(image: Element): string {
  if (image instanceof HTMLImageElement) return image.currentSrc || image.src;
  return image instanceof HTMLInputElement ? image.src : "";
}

function textOf(image: Element): string | null {
  // With no name of its own, an image button would get the browser's "Submit".
  if (!image.matches(NAMED) && !image.querySelector(":scope > title")) return null;
  if (image.matches("[alt='']:not([aria-label], [aria-labelledby])")) return "";
  return accessibleName(image).slice(0, TEXT_LENGTH).toWellFormed() || null;
}

function hrefOf(control: Element): string {
  const href = control.getAttribute("href");
  const url = href === null ? null : URL.parse(href, control.baseURI);
  return url?.href.slice(0, SOURCE_LENGTH) ?? "";
}

function otherWords(control: Element, image: Element): string {
  return control === image ? "" : shownText(control, image);
}

/** Reads outwards through wrappers that hold nothing but the image. */
function textBeside(image: Element): string[] {
  let wrapper = image;
  while (wrapper.parentElement && isOnlyChild(wrapper)) wrapper = wrapper.parentElement;
  return [nextWords(wrapper, "previousSibling"), nextWords(wrapper, "nextSibling")];
}

function isOnlyChild(element: Element): boolean {
  if (element.parentElement?.matches("picture")) return true;
  if (element.matches("li, td, th, body") || element.parentElement?.childElementCount !== 1) {
    return false;
  }
  return !nextWords(element, "previousSibling") && !nextWords(element, "nextSibling");
}

function nextWords(from: Element, side: "previousSibling" | "nextSibling"): string {
  if (from.matches("li, td, th")) return "";
  for (let node = from[side]; node; node = node[side]) {
    if (node instanceof Element && !node.matches("br")) return shownText(node);
    if (node instanceof Text && node.data.trim()) return node.data.trim().slice(0, TEXT_LENGTH);
  }
  return "";
}

/** The words that a screen reader finds in an element, besides those of the image. */
function shownText(element: Element, image?: Element): string {
  if (element.matches(`${IMAGES}, [aria-hidden=true]`) || !isRendered(element)) return "";
  const text = leadingText(element, TEXT_LENGTH);
  return image ? text.replace(leadingText(image, TEXT_LENGTH), "").trim() : text;
}

function settingOf(image: Element): ImageFacts["setting"] {
  if (isInRepeatedRegion(image)) return "furniture";
  if (isBackdrop(image)) return "backdrop";
  const card = image.closest("li, article, [class*=card], [class*=teaser]");
  const headings = [...(card?.querySelectorAll(HEADING) ?? [])];
  const [heading] = headings;
  const linked = headings.length === 1 && (heading?.closest("a") ?? heading?.querySelector("a"));
  return linked ? "teaser" : "content";
}

/** Taken out of the flow, to lie behind the text of the box that it fills. */
function isBackdrop(image: Element): boolean {
  const { position } = getComputedStyle(image);
  if (position !== "absolute") return position === "fixed";
  const box = image instanceof HTMLElement ? image.offsetParent : null;
  return box !== null && leadingText(box, 1) !== "";
}
