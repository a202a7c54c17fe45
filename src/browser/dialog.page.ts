import { scope } from "./dom/scope.ts";
import { isVisible, leadingText, queryDeep, renderedLineage } from "./dom/tree.ts";

const DIALOG = "dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]";
const CONTROL = "button, [role=button], input[type=button], input[type=submit], a";
/** The decline buttons of widespread consent tools, which are the same in every language. */
const KNOWN_DECLINE =
  "#onetrust-reject-all-handler, #CybotCookiebotDialogBodyButtonDecline, #didomi-notice-disagree-button, #ccc-reject-settings, #tarteaucitronAllDenied2, .cky-btn-reject, .cmplz-deny, .cc-deny, .osano-cm-denyAll, .sp_choice_type_13, [data-testid=uc-deny-all-button]";
const DECLINE =
  /^(i )?(reject|decline|refuse|deny|disagree|do not (accept|agree|consent))\b|^(use |allow |accept )?(only )?(strictly )?(necessary|essential|required)( cookies)?( only)?$|continue without (accepting|agreeing)|^(tout |je )?refuser?\b|continuer sans accepter|ablehnen$|^nur (notwendige|essen[zt]ielle)|^(rechazar|rifiuta|rejeitar|recusar|avvisa|afvis|avvis|odrzuć|hylkää|gwrthod)|weigeren$/;
const CLOSE =
  /^(close|dismiss|no,? thanks?( you)?|not now|maybe later|fermer|schließen|cerrar|chiudi|fechar|sluiten|stäng)( (this|the))?( (dialog|modal|banner|pop-?up|window|message|notice))?$|^[×✕✖x]$/;
/** "Reject and subscribe", "Decline and leave": more than declining. */
const COMMITS = /subscri|abonn|suscri|\b(pay|buy|leave|exit)\b/;

/** Narrows the audit to a dialog that hides the page, and says whether there is one. */
export function findDialog(): boolean {
  const dialogs = queryDeep(DIALOG).filter((dialog) => isVisible(dialog) && isOnScreen(dialog));
  const overlay = findOverlay();
  const modal = dialogs.filter((dialog) => overlay.length > 0 || shutsOutPage(dialog));
  const parts = [...modal, ...overlay];
  // A fixed layer with nothing behind it is the page itself, as in many applications.
  const hides = (modal.length > 0 || parts.some(hasControls)) && hasTextOutside(parts);
  scope.dialog = hides ? parts : [];
  return hides;
}

/** Presses a control that declines, or failing that one that closes. Never one that accepts. */
export function pressControl(kind: "decline" | "close"): boolean {
  const within = (control: Element): boolean =>
    window !== top || [...renderedLineage(control)].some((part) => scope.dialog.includes(part));
  const control = queryDeep(CONTROL).find((candidate) => {
    if (!within(candidate) || !isVisible(candidate)) return false;
    if (kind === "decline" && candidate.matches(KNOWN_DECLINE)) return true;
    const names = namesOf(candidate);
    if (names.some((name) => COMMITS.test(name))) return false;
    if (kind === "decline") return names.some((name) => DECLINE.test(name));
    return names.length > 0 && names.every((name) => CLOSE.test(name));
  });
  (control as HTMLElement | undefined)?.click();
  return control !== undefined;
}

function namesOf(control: Element): string[] {
  const value = control.matches("input") ? control.getAttribute("value") : null;
  return [control.getAttribute("aria-label"), value, leadingText(control, 80)].flatMap((name) =>
    name ? name.trim().toLowerCase().replace(/[.!]$/, "") : [],
  );
}

/** The fixed layers that take every click, if there are such layers all over the window. */
function findOverlay(): Element[] {
  const points = [0.05, 0.5, 0.95].flatMap((x) => [0.1, 0.5, 0.9].map((y) => ({ x, y })));
  const layers = points.map(({ x, y }) => {
    const hit = elementAt(x * innerWidth, y * innerHeight);
    return hit && [...renderedLineage(hit)].findLast(isFixed);
  });
  const found = [...new Set(layers)].filter((layer) => layer !== undefined);
  const holdsPage = (layer: Element): boolean =>
    layer.matches("html, body, main") || layer.querySelector("main, [role=main]") !== null;
  if (layers.includes(undefined) || found.some(holdsPage) || !found.some(fillsWindow)) return [];
  // A banner may lie on its backdrop without touching any of the points.
  const banners = found.flatMap((layer) => [...(layer.parentElement?.children ?? [])]);
  return [...new Set([...found, ...banners.filter((layer) => isFixed(layer) && isOnTop(layer))])];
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

function isFixed(element: Element): boolean {
  return getComputedStyle(element).position === "fixed";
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

function shutsOutPage(dialog: Element): boolean {
  if (dialog.matches(":modal")) return true;
  const shut = "[inert], [aria-hidden=true]";
  const content = [...document.querySelectorAll("main, [role=main], h1")];
  return content.some((part) => !dialog.contains(part) && part.closest(shut)?.checkVisibility());
}

function hasControls(part: Element): boolean {
  return part.querySelector(`${CONTROL}, iframe`) !== null;
}

function hasTextOutside(parts: Element[]): boolean {
  const walker = document.createTreeWalker(document.body ?? document, NodeFilter.SHOW_TEXT);
  let length = 0;
  while (length < 20 && walker.nextNode()) {
    const parent = walker.currentNode.parentElement;
    if (!parent?.checkVisibility() || parent.matches("a[href^='#']")) continue;
    if ([...renderedLineage(parent)].some((above) => parts.includes(above))) continue;
    length += walker.currentNode.nodeValue?.trim().length ?? 0;
  }
  return length >= 20;
}
