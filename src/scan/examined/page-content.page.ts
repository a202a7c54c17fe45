import { pageUses } from "../../browser/dom/activity-events.page.ts";
import { digest } from "../../browser/dom/digest.ts";
import { regionOf } from "../../browser/dom/landmarks.page.ts";
import { stableClasses, stableText } from "../../browser/dom/tokens.ts";
import { leadingText } from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";

/** A long text counts as several lines, so that it outweighs a label. */
const LINE_LENGTH = 60;
const SHORT_TEXT_LENGTH = 600;
/** What a site repeats on every page, and so also around a notice. */
const AROUND_CONTENT = ["header", "nav", "footer", "aside", "dialog", "search"];

/** The content of a page, by which it is known again. Lists hold hashes. */
export interface Content {
  title: string;
  heading: string;
  texts: number[];
  shapes: number[];
  /** All its text, if there is little. */
  shortText: string | null;
  asksForPassword: boolean;
  isUnfinished: boolean;
}

export function readContent(): Content {
  const parts = document.body ? contentOf(document.body, false) : [];
  const elements = parts.map(({ element }) => element);
  const heading = document.querySelector("main h1") ?? document.querySelector("h1");
  const allText = parts.flatMap(({ texts }) => texts).join(" ");
  const lines = parts
    // Without a `<main>`, links are more likely the site's menu than this page's content.
    .filter(({ element, isInMain }) => isInMain || !element.closest("a"))
    .filter(({ element }) => !heading?.contains(element))
    .flatMap(({ texts }) => texts.flatMap(linesOf));
  return {
    title: document.title,
    heading: heading ? leadingText(heading, SHORT_TEXT_LENGTH) : "",
    texts: lines.map((line) => digest(line)),
    shapes: elements.filter((each) => !each.matches("body, main")).map(shapeOf),
    shortText: allText.length < SHORT_TEXT_LENGTH ? allText : null,
    asksForPassword: elements.some((each) => each.matches("input[type=password]")),
    isUnfinished: pageUses("timers") || elements.some((each) => each.matches("[aria-busy=true]")),
  };
}

interface Part {
  element: Element;
  isInMain: boolean;
  texts: string[];
}

function contentOf(element: Element, isBelowMain: boolean, parts: Part[] = []): Part[] {
  const region = regionOf(element) ?? "";
  const isInMain = isBelowMain || region === "main";
  if (!isInMain && AROUND_CONTENT.includes(region)) return parts;
  if (!isRendered(element)) return parts;
  const nodes = [...element.childNodes, ...(element.shadowRoot?.childNodes ?? [])];
  const texts = nodes
    .flatMap((node) => (node instanceof Text ? node.data.replace(/\s+/g, " ").trim() : []))
    .filter(Boolean);
  parts.push({ element, isInMain, texts });
  if (element instanceof SVGElement) return parts;
  for (const node of nodes) if (node instanceof Element) contentOf(node, isInMain, parts);
  return parts;
}

function linesOf(text: string): string[] {
  return stableText(text).match(new RegExp(`.{1,${LINE_LENGTH}}`, "g")) ?? [];
}

function shapeOf(element: Element): number {
  return digest(`${element.localName}.${stableClasses(element.classList)[0] ?? ""}`);
}
