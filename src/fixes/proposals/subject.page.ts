import { isInRepeatedRegion } from "../../browser/dom/landmarks.page.ts";
import { IMAGES, isShown, pictureOf } from "../../browser/dom/pictures.page.ts";
import { type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { HEADING } from "../../browser/dom/roles.page.ts";
import { stableUrl, withoutGeneratedTokens } from "../../browser/dom/tokens.ts";
import { leadingText, lineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { factsOf, type ImageFacts } from "../../checks/alt-text/images.page.ts";
import { looksLikeContent } from "../../checks/alt-text/role.ts";
import { type Change, changeAttributes } from "./change.page.ts";

const TEXT_LENGTH = 300;

/** All the text that a model is told about an image or a control. */
export interface Context {
  kind: "image" | "control";
  language: string;
  pageTitle: string;
  headings: string[];
  currentText: string | null;
  caption: string;
  nearbyText: string;
  /** The link or button that it is, or lies in. */
  control: { target: string; otherText: string } | null;
}

export interface Subject {
  facts: ImageFacts;
  context: Context;
  /** The element to take a screenshot of. */
  picture: Ref;
  /** What decides how it looks, besides the file at `facts.source`. */
  looks: string;
}

/** The image, or the nameless control, that a finding is about. Undefined if nothing shows. */
export function subjectOf(element: Element): Subject | undefined {
  const subject = elementToName(element);
  if (!isShown(subject)) return undefined;
  const facts = factsOf(subject);
  const cut = (text: string): string => text.slice(0, TEXT_LENGTH).toWellFormed();
  // What a site repeats on every page is described without the page, and so is asked about once.
  const isShared = isInRepeatedRegion(subject);
  const context: Context = {
    kind: subject.matches(IMAGES) ? "image" : "control",
    language: cut(facts.language),
    pageTitle: isShared ? "" : cut(document.title),
    headings: isShared ? [] : headingsAbove(subject),
    currentText: facts.text,
    caption: cut(facts.caption),
    nearbyText: cut(facts.beside.map(cut).join(" ").trim() || textAround(subject)),
    control: facts.control && {
      target: stableUrl(facts.control.href, location.origin),
      otherText: cut(facts.control.text),
    },
  };
  return { facts, context, picture: refOf(pictureOf(subject)), looks: looksOf(pictureOf(subject)) };
}

/** The only attributes that a model's words can reach. It has no say in which. */
export function giveText(element: Element, text: string): Change | undefined {
  const subject = elementToName(element);
  const isImage = subject.matches(IMAGES);
  const takesAlt = subject.matches("img, area, input[type=image]");
  const name = takesAlt && !subject.hasAttribute("aria-label") ? "alt" : "aria-label";
  if (text) {
    if (subject.getAttribute(name) === text) return undefined;
    const summary = isImage ? "Give the image a text alternative." : "Give the control a name.";
    return changeAttributes(subject, { [name]: text }, summary);
  }
  if (!isImage) return undefined;
  const summary = "Mark the image as decoration.";
  if (name !== "alt") return changeAttributes(subject, { "aria-hidden": "true" }, summary);
  // With an empty `alt` alone, so large an image would need review all over again.
  const isLarge = looksLikeContent({ ...factsOf(subject), text: "" });
  const change = changeAttributes(
    subject,
    { alt: "", ...(isLarge && { role: "presentation" }) },
    summary,
  );
  // Unlike other roles, this one adds nothing to the page's outline.
  return { ...change, reach: "nearby" };
}

/** A link round one image is named by that image, so one edit settles both their findings. */
function elementToName(element: Element): Element {
  const [image, another] = element.querySelectorAll("img");
  return image && !another && !element.matches(IMAGES) && isShown(image) ? image : element;
}

function headingsAbove(element: Element): string[] {
  const above = [...rootOf(element).querySelectorAll(HEADING)].filter(
    (heading) => heading.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const headings = new Set([document.querySelector("h1") ?? [], above.slice(-1)].flat());
  return [...headings].map((heading) => leadingText(heading, TEXT_LENGTH));
}

function textAround(element: Element): string {
  const around = [...lineage(element)].slice(1, 4).filter((each) => !each.matches("html, body"));
  return around.map((each) => leadingText(each, TEXT_LENGTH)).find(Boolean) ?? "";
}

/** Not its pixels on screen, which differ with an animation's frame or whatever lies behind it. */
function looksOf(element: Element): string {
  if (element.matches("img, input[type=image]")) return "";
  const parts = [element, ...element.querySelectorAll("*")].slice(0, 2000).map((part) => {
    if (part instanceof HTMLCanvasElement) return part.toDataURL();
    const drawn = [...part.attributes].filter(({ name }) => !/^(id|nonce|aria-|data-)/.test(name));
    const styles = [null, "::before", "::after"].map((pseudo) => getComputedStyle(part, pseudo));
    // A path's numbers and letters would pass for a generated token.
    const values = drawn.map(({ name, value }) =>
      name === "d" ? value : withoutGeneratedTokens(value),
    );
    const images = styles.flatMap((style) => [
      style.content,
      style.backgroundImage,
      style.maskImage,
    ]);
    return [part.localName, ...values, ...images].join(" ");
  });
  return [...parts, element.textContent].join("\n").replaceAll(location.origin, "");
}
