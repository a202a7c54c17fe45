import { openDialogs, overlayLayers } from "../dom/dialogs.page.ts";
import { BUTTON, MAIN } from "../dom/roles.page.ts";
import { scope } from "../dom/scope.page.ts";
import { elementAt, isInside } from "../dom/traversal.page.ts";
import { hasBox, isExposed, isRendered, isVisible } from "../dom/visible.page.ts";

const CONSENT_FRAME = /cookie|consent|gdpr|privacy|\bcmp\b/i;
/** A page with less text than this behind a layer has nothing there. */
const LEAST_TEXT = 20;

/** Narrows the audit to a dialog that hides the page, and says whether there is one. */
export function findDialog(): boolean {
  const dialogs = openDialogs();
  const overlay = overlayLayers();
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

function blocksPage(dialog: Element): boolean {
  if (dialog.matches(":modal")) return true;
  const content = [...document.querySelectorAll(`${MAIN}, h1`)];
  return content.some((part) => !dialog.contains(part) && isRendered(part) && !isExposed(part));
}

function hasControls(part: Element): boolean {
  return part.querySelector(`${BUTTON}, a, iframe`) !== null;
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
    if (!text.data.trim() || !parent || !hasBox(parent) || parent.matches("a[href^='#']")) continue;
    if (!isInside(parent, parts)) yield text;
  }
}
