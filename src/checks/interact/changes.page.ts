import { FOCUSABLE } from "../../browser/dom/focus.page.ts";
import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { leadingText } from "../../browser/dom/traversal.page.ts";
import { dialogAmong } from "./dialogs.page.ts";
import { hasRouted, isInside, LIVE, newTexts, onlyIn, type Snapshot } from "./snapshot.page.ts";
import { STATUS_CLASS, STATUS_WORDS } from "./words.ts";

const MOST_ROOTS = 10;
const LONGEST_MESSAGE = 200;
const EXPOSED =
  /^(aria-(expanded|pressed|checked|selected|current|label|describedby|activedescendant|sort|valuenow)|title|open)$/;

/** A control as a screen reader and as an eye would find it. */
export interface ControlState {
  exposed: string;
  look: string;
}

/** What an action did to the page. */
export interface Change {
  /** The outermost elements that came into view. */
  appeared: Ref[];
  /** Whether those hold a word or a control, and are more than the control's own icon. */
  hasContent: boolean;
  vanished: boolean;
  textChanged: boolean;
  dialog?: { ref: Ref; isModal: boolean };
  /** New words that read as the result of an action. */
  message?: { ref: Ref; text: string };
  announced: boolean;
  focus: "same" | "inside" | "elsewhere" | "lost";
  /** A script has shown another page. */
  routed: boolean;
  stateChanged: boolean;
  lookChanged: boolean;
}

export function stateOf(control: Element): ControlState {
  const attributes = [...control.attributes].filter(({ name }) => EXPOSED.test(name));
  const inner = [...control.querySelectorAll("img[alt], [aria-label], input")].map((each) => [
    each.getAttribute("alt"),
    each.ariaLabel,
    each.matches(":checked"),
  ]);
  const exposed = [
    attributes.map(({ name, value }) => `${name}=${value}`),
    (control as HTMLElement).innerText,
    inner,
  ];
  const look = [control, ...[...control.children].slice(0, 3)].flatMap((part) =>
    [null, "::before", "::after"].map((pseudo) => {
      const { backgroundColor, backgroundImage, color, content, transform, left } =
        getComputedStyle(part, pseudo);
      return [backgroundColor, backgroundImage, color, content, transform, left];
    }),
  );
  return { exposed: exposed.join(), look: look.join() };
}

export function changeBetween(
  before: Snapshot & ControlState,
  after: Snapshot & ControlState,
  control: Element,
): Change {
  const isElsewhere = (element: Element): boolean =>
    !isInside(element, [control]) || !control.matches(FOCUSABLE);
  const appeared = onlyIn(after, before);
  const texts = newTexts(before, after).filter(isElsewhere);
  const dialog = dialogAmong(appeared);
  const message = texts.find(isMessage);
  const isNewControl = (element: Element): boolean =>
    !before.shown.has(element) && element.matches(FOCUSABLE);
  return {
    appeared: appeared.slice(0, MOST_ROOTS).map(lastingRefOf),
    hasContent:
      texts.some((each) => !before.shown.has(each)) ||
      [...after.shown.keys()].some(
        (each) =>
          isNewControl(each) &&
          isElsewhere(each) &&
          /^$|[\p{L}\p{N}]/u.test(each.textContent.trim()),
      ),
    vanished: onlyIn(before, after).some(isElsewhere),
    textChanged: texts.length > 0,
    dialog: dialog && { ref: lastingRefOf(dialog.element), isModal: dialog.isModal },
    message: message && { ref: lastingRefOf(message), text: leadingText(message, 80) },
    announced:
      (after.live !== before.live && after.live !== "") || texts.some((each) => each.closest(LIVE)),
    focus: focusAfter(before, after, appeared),
    routed: hasRouted(before, after),
    stateChanged: after.exposed !== before.exposed,
    lookChanged: after.look !== before.look,
  };
}

function focusAfter(before: Snapshot, { focus }: Snapshot, appeared: Element[]): Change["focus"] {
  if (focus === before.focus) return "same";
  if (!focus) return "lost";
  return isInside(focus, appeared) ||
    appeared.some((each) => focus.contains(each) && focus.matches("dialog, [role=dialog]"))
    ? "inside"
    : "elsewhere";
}

function isMessage(element: Element): boolean {
  const text = leadingText(element, LONGEST_MESSAGE + 1);
  if (
    text.length > LONGEST_MESSAGE ||
    element.closest(`${FOCUSABLE.replace("[tabindex],", "")}, h1, h2, h3, table, [role=tabpanel]`)
  )
    return false;
  const names = [element, element.parentElement].map(
    (each) => `${each?.id} ${each?.getAttribute("class")}`,
  );
  return STATUS_WORDS.test(text) || STATUS_CLASS.test(names.join(" "));
}
