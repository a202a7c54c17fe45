import { isConsentPrompt, labelsOf } from "../dom/consent.page.ts";
import { DIALOG } from "../dom/dialogs.page.ts";
import { BUTTON } from "../dom/roles.page.ts";
import { scope } from "../dom/scope.page.ts";
import { queryDeep, renderedLineage } from "../dom/traversal.page.ts";
import { isVisible } from "../dom/visible.page.ts";
import { DISMISS_NAMES, type DismissKind, namesCookies } from "./dialog-words.ts";

/** Consent tools often make their buttons of anchors. */
const CONTROL = `${BUTTON}, a`;
/** The decline buttons of widespread consent tools, which are the same in every language. */
const KNOWN_DECLINE =
  "#onetrust-reject-all-handler, #CybotCookiebotDialogBodyButtonDecline, #didomi-notice-disagree-button, #ccc-reject-settings, #tarteaucitronAllDenied2, .cky-btn-reject, .cmplz-deny, .cc-deny, .osano-cm-denyAll, .sp_choice_type_13, [data-testid=uc-deny-all-button]";

/** Presses the dialog's first control of this kind, if it has one, and gives its name. */
export function pressControl(kind: DismissKind): string | undefined {
  const control = findControl(kind);
  if (!control) return undefined;
  const [name = ""] = labelsOf(control);
  (control as HTMLElement).click();
  return name;
}

export function hasControl(kind: DismissKind): boolean {
  return findControl(kind) !== undefined;
}

function findControl(kind: DismissKind): Element | undefined {
  return queryDeep(CONTROL).find((candidate) => {
    const dialog = dialogAround(candidate);
    if (!dialog || !isVisible(candidate)) return false;
    return kind === "decline" ? declinesConsent(candidate, dialog) : isNamed(candidate, kind);
  });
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
  return labelsOf(control).some(namesCookies) || isConsentPrompt(dialog);
}

function isNamed(control: Element, kind: DismissKind): boolean {
  const names = labelsOf(control);
  return names.length > 0 && names.every((name) => DISMISS_NAMES[kind].test(name));
}
