import { nameInSteps } from "../../browser/dom/component.page.ts";
import { accessibleName, referredBy } from "../../browser/dom/name.page.ts";
import { elementOf, type Ref } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isInSight, isRendered } from "../../browser/dom/visible.page.ts";
import { clip } from "../../model/clip.ts";
import type { Sample } from "../../model/sample.ts";
import { ANY_FIELD, embedded, linksToRecordings, PLAYER } from "./contents.page.ts";

export { contentsOf, layoutOf } from "./contents.page.ts";

type Box = Sample["screens"][number]["box"];

const LONGEST_TEXT = 300;
/** Smaller ones are icons, which the reading shows as part of their controls. */
const SMALLEST_IMAGE = 32;

/** One more of each than `most` is kept, so that the caller can tell that a list was cut. */
export function readParts(most: number): Pick<Sample, "language" | "images" | "fields" | "media"> {
  const first = (elements: Element[]): Element[] => elements.filter(isInScope).slice(0, most + 1);
  return {
    language: clip(document.documentElement.lang, LONGEST_TEXT),
    images: first(queryDeep("img, [role=img], input[type=image], canvas").filter(isPicture)).map(
      imageOf,
    ),
    fields: first(queryDeep(ANY_FIELD).filter(isRendered)).map(fieldOf),
    media: first([
      ...queryDeep(PLAYER),
      ...embedded().filter(isRendered),
      ...linksToRecordings(),
    ]).map(mediaOf),
  };
}

export function describeStops(refs: Ref[]): NonNullable<Sample["tabStops"]> {
  return refs.map(elementOf).map((stop) => ({
    name: nameInSteps(stop),
    box: isInSight(stop) ? boxOnPage(stop) : undefined,
  }));
}

/** Scrolls to the given screen, and says what is in the window. Null past the end of the page. */
export function showScreen(index: number): Box | null {
  const top = index * innerHeight;
  if (index > 0 && top >= document.documentElement.scrollHeight) return null;
  scrollTo({ left: 0, top, behavior: "instant" });
  // Where the page does not scroll so far, the last screen overlaps the one before.
  if (index > 0 && scrollY <= top - innerHeight) return null;
  return [Math.round(scrollX), Math.round(scrollY), innerWidth, innerHeight];
}

function isPicture(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return Math.min(width, height) >= SMALLEST_IMAGE && isInSight(element);
}

function imageOf(image: Element): Sample["images"][number] {
  const name = clip(accessibleName(image), LONGEST_TEXT);
  const isDecoration = image.matches(
    "[alt=''], [role=presentation], [role=none], [aria-hidden=true]",
  );
  return { text: name || (isDecoration ? "" : null), file: fileOf(image), box: boxOnPage(image) };
}

function fieldOf(field: Element): Sample["fields"][number] {
  const description = referredBy(field, "aria-describedby").map(({ textContent }) => textContent);
  return {
    name: clip(accessibleName(field), LONGEST_TEXT),
    type: field instanceof HTMLInputElement ? field.type : field.localName,
    required: field.matches(":required, [aria-required=true]"),
    autocomplete: clip(field.getAttribute("autocomplete") ?? "", LONGEST_TEXT),
    description: clip(description.join(" ").replace(/\s+/g, " ").trim(), LONGEST_TEXT),
  };
}

function mediaOf(element: Element): Sample["media"][number] {
  const tracks = [...element.querySelectorAll("track")].map(({ kind, srclang }) =>
    clip(srclang ? `${kind} (${srclang})` : kind, LONGEST_TEXT),
  );
  const type = element.matches(PLAYER)
    ? element.localName
    : element.matches("a")
      ? "link"
      : "embedded";
  return { type, file: fileOf(element), tracks: tracks.slice(0, 20) };
}

/** Without its query, which may hold a token. */
function fileOf(element: Element): string {
  const written = ["currentSrc", "src", "href", "data"].map((key) => Reflect.get(element, key));
  const url = URL.parse(written.find((each) => each && typeof each === "string") ?? "");
  return url?.protocol.startsWith("http") ? clip(url.origin + url.pathname, LONGEST_TEXT) : "";
}

function boxOnPage(element: Element): Box {
  const { x, y, width, height } = element.getClientRects()[0] ?? element.getBoundingClientRect();
  const [left, top] = [Math.round(x + scrollX), Math.round(y + scrollY)];
  return [left, top, Math.round(width), Math.round(height)];
}
