import { scope } from "../dom/scope.page.ts";
import { isVisible, leadingText, queryDeep, renderedLineage } from "../dom/traversal.page.ts";
import {
  DISMISS_NAMES,
  type DismissKind,
  isConsentText,
  isConsentTitle,
  namesCookies,
} from "./dialog-words.ts";

const DIALOG = "dialog, [role=dialog], [role=alertdialog]";
const HEADING = "h1, h2, h3, h4, [role=heading]";
const CONTROL = "button, [role=button], input[type=button], input[type=submit], a";
/** The decline buttons of widespread consent tools, which are the same in every language. */
const KNOWN_DECLINE =
  "#onetrust-reject-all-handler, #CybotCookiebotDialogBodyButtonDecline, #didomi-notice-disagree-button, #ccc-reject-settings, #tarteaucitronAllDenied2, .cky-btn-reject, .cmplz-deny, .cc-deny, .osano-cm-denyAll, .sp_choice_type_13, [data-testid=uc-deny-all-button]";

/** Presses the dialog's first control of this kind, if it has one, and gives its name. */
export function pressControl(kind: DismissKind): string | undefined {
  const control = queryDeep(CONTROL).find((candidate) => {
    const dialog = dialogAround(candidate);
    if (!dialog || !isVisible(candidate)) return false;
    return kind === "decline" ? declinesConsent(candidate, dialog) : isNamed(candidate, kind);
  });
  if (!control) return undefined;
  const [name = ""] = namesOf(control);
  (control as HTMLElement).click();
  return name;
}

/** A frame is only asked when it lies in the dialog, so all of it counts. */
function dialogAround(control: Element): Element | undefined {
  const ancestors = [...renderedLineage(control)];
  const outer =
    window === top ? ancestors.find((part) => scope.dialog.includes(part)) : document.body;
  return outer && (ancestors.find((part) => part.matches(DIALOG)) ?? outer);
}

function declinesConsent(control: Element, dialog: Element): boolean {
  if (control.matches(KNOWN_DECLINE)) return true;
  if (!isNamed(control, "decline")) return false;
  const controls = queryDeep(CONTROL).filter((each) => dialogAround(each) === dialog);
  const buttons = controls.filter((each) => each === control || !each.matches("a[href]"));
  const titles = [dialog.getAttribute("aria-label"), dialog.querySelector(HEADING)?.textContent];
  return (
    buttons.flatMap(namesOf).some(namesCookies) ||
    titles.some((title) => isConsentTitle(title ?? "")) ||
    isConsentText(ownText(dialog))
  );
}

function isNamed(control: Element, kind: DismissKind): boolean {
  const names = namesOf(control);
  return names.length > 0 && names.every((name) => DISMISS_NAMES[kind].test(name));
}

function namesOf(control: Element): string[] {
  const value = control.matches("input") ? control.getAttribute("value") : null;
  const names = [control.getAttribute("aria-label"), value, leadingText(control, 80)].flatMap(
    (name) => name?.trim().toLowerCase().replaceAll("’", "'").replace(/[.!]$/, "") || [],
  );
  // Beside a label, an icon's character says nothing.
  const worded = names.filter((name) => /\p{L}{2}/u.test(name));
  return worded.length > 0 ? worded : names;
}

/** Without links: any dialog may link to a cookie policy. */
function ownText(dialog: Element): string {
  const parts = queryDeep("*").filter((element) => {
    if (element.closest("a[href], script, style")) return false;
    return [...renderedLineage(element)].includes(dialog);
  });
  const texts = parts.flatMap((part) =>
    [...part.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])),
  );
  return [dialog.getAttribute("aria-label"), ...texts].join(" ").replace(/\s+/g, " ");
}
