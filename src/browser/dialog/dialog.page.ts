import { scope } from "../dom/scope.page.ts";
import { isVisible, queryDeep, renderedLineage } from "../dom/traversal.page.ts";

const DIALOG = "dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]";
const CONTROL = "button, [role=button], input[type=button], input[type=submit], a";
const CONSENT_FRAME = /cookie|consent|gdpr|privacy|\bcmp\b/i;
/** A page with less text than this behind a layer has nothing there. */
const LEAST_TEXT = 20;

/** Narrows the audit to a dialog that hides the page, and says whether there is one. */
export function findDialog(): boolean {
  const dialogs = queryDeep(DIALOG).filter((dialog) => isVisible(dialog) && isOnScreen(dialog));
  const overlay = findOverlay();
  const modal = dialogs.filter((dialog) => overlay.length > 0 || blocksPage(dialog));
  const parts = [...modal, ...overlay];
  // A fixed layer with nothing behind it is the page itself, as in many applications.
  const hides =
    modal.length > 0 || parts.some(hasControls)
      ? hasTextOutside(parts)
      : parts.some((part) => isFrameOverPage(part, parts));
  scope.dialog = hides ? parts : [];
  return hides;
}

/** The fixed layers that take every click, if there are such layers all over the window. */
function findOverlay(): Element[] {
  const points = [0.05, 0.5, 0.95].flatMap((x) => [0.1, 0.5, 0.9].map((y) => ({ x, y })));
  const layers = points.map(({ x, y }) => {
    const hit = elementAt(x * innerWidth, y * innerHeight);
    return hit && [...renderedLineage(hit)].findLast(isLayer);
  });
  const found = [...new Set(layers)].filter((layer) => layer !== undefined);
  const holdsPage = (layer: Element): boolean =>
    layer.matches("html, body, main") || layer.querySelector("main, [role=main]") !== null;
  if (layers.includes(undefined) || found.some(holdsPage) || !found.some(fillsWindow)) return [];
  // A banner may lie on its backdrop without touching any of the points.
  const banners = found.flatMap((layer) => [...(layer.parentElement?.children ?? [])]);
  return [...new Set([...found, ...banners.filter((layer) => isLayer(layer) && isOnTop(layer))])];
}

function elementAt(x: number, y: number): Element | undefined {
  let hit = document.elementFromPoint(x, y) ?? undefined;
  while (hit?.shadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
    hit = inner;
  }
  return hit;
}

function isLayer(element: Element): boolean {
  const { position } = getComputedStyle(element);
  return position === "fixed" || (position === "absolute" && element.matches("iframe"));
}

function fillsWindow(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width * height > innerWidth * innerHeight * 0.8;
}

function isOnTop(element: Element): boolean {
  const { x, y, width, height } = element.getBoundingClientRect();
  const hit = elementAt(x + width / 2, y + height / 2);
  return hit !== undefined && [...renderedLineage(hit)].includes(element);
}

function isOnScreen(element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return right > 0 && bottom > 0 && left < innerWidth && top < innerHeight;
}

function blocksPage(dialog: Element): boolean {
  if (dialog.matches(":modal")) return true;
  const shut = "[inert], [aria-hidden=true]";
  const content = [...document.querySelectorAll("main, [role=main], h1")];
  return content.some((part) => !dialog.contains(part) && part.closest(shut)?.checkVisibility());
}

function hasControls(part: Element): boolean {
  return part.querySelector(`${CONTROL}, iframe`) !== null;
}

/** A map or a video may fill the window too, but then the page's text lies above or beside it. */
function isFrameOverPage(part: Element, parts: Element[]): boolean {
  if (!part.matches("iframe")) return false;
  const names = ["title", "id", "name", "src"].map((name) => part.getAttribute(name)).join(" ");
  if (CONSENT_FRAME.test(names)) return true;
  return [...textsOutside(parts)].some((text) => {
    const range = document.createRange();
    range.selectNodeContents(text);
    const { x, y, width, height } = range.getBoundingClientRect();
    const parent = text.parentElement;
    // A click passes through such text, although it shows.
    if (!parent || !isVisible(parent) || getComputedStyle(parent).pointerEvents === "none") {
      return false;
    }
    const hit = elementAt(x + width / 2, y + height / 2);
    return hit !== undefined && parts.includes(hit);
  });
}

function hasTextOutside(parts: Element[]): boolean {
  let length = 0;
  for (const text of textsOutside(parts)) {
    length += text.data.trim().length;
    if (length >= LEAST_TEXT) return true;
  }
  return false;
}

function* textsOutside(parts: Element[]): Generator<Text> {
  const walker = document.createTreeWalker(document.body ?? document, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode as Text;
    const parent = text.parentElement;
    if (!text.data.trim() || !parent?.checkVisibility() || parent.matches("a[href^='#']")) continue;
    if (![...renderedLineage(parent)].some((above) => parts.includes(above))) yield text;
  }
}
