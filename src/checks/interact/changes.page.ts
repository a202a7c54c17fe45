import { holdsPage } from "../../browser/dom/dialogs.page.ts";
import { FOCUSABLE } from "../../browser/dom/focus.page.ts";
import { describers, referredBy } from "../../browser/dom/name.page.ts";
import { dialogAmong } from "../../browser/dom/new-dialog.page.ts";
import { lastingRefOf } from "../../browser/dom/refs.page.ts";
import { CONTROL, HEADING, LIVE } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { closestRendered, isInside, queryRendered } from "../../browser/dom/traversal.page.ts";
import { restless } from "../../browser/input/changes.page.ts";
import { newTexts, onlyIn, type Snapshot, snapshot } from "../../browser/input/snapshot.page.ts";
import { declaredState } from "./facts.page.ts";
import type { Effect } from "./records.ts";
import { RESULT_COUNT, STATUS_CLASS, STATUS_WORDS } from "./words.ts";

const MOST_ROOTS = 10;
const LONGEST_MESSAGE = 200;
const EXPOSED =
  /^(aria-(expanded|pressed|checked|selected|current|label|describedby|activedescendant|sort|valuenow|valuetext)|title|open)$/;

/** The part of an effect that the DOM shows. */
export type Change = Omit<Effect, "departed" | "wasStopped" | "alerted">;

/** The page, and one control as a screen reader and as an eye would find it. */
export interface Moment extends Snapshot {
  exposed: string;
  look: string;
}

export function momentOf(control: Element): Moment {
  if (control === document.documentElement) return { ...snapshot(), exposed: "", look: "" };
  const attributes = [...control.attributes].filter(({ name }) => EXPOSED.test(name));
  const inner = [control, ...queryRendered(control, "img[alt], [aria-label], input")].map(
    (each) => [each.getAttribute("alt"), each.ariaLabel, each.matches(":checked")],
  );
  const exposed = [
    attributes.map(({ name, value }) => `${name}=${value}`),
    renderedText(control, 500),
    inner,
    // A tooltip that describes the control says itself what has changed.
    referredBy(control, "aria-describedby").map(
      (each) => each.role === "tooltip" && snapshot().shown.has(each),
    ),
  ];
  const look = [control, ...[...control.children].slice(0, 3)].flatMap((part) =>
    [null, "::before", "::after"].map((pseudo) => {
      const { backgroundColor, backgroundImage, color, content, transform, left } =
        getComputedStyle(part, pseudo);
      return [backgroundColor, backgroundImage, color, content, transform, left];
    }),
  );
  return { ...snapshot(), exposed: exposed.join(), look: look.join() };
}

export function changeBetween(before: Moment, after: Moment, control: Element): Change {
  const isElsewhere = (element: Element): boolean =>
    !isInside(element, [control]) || !control.matches(FOCUSABLE);
  // What moves by itself is no response to anything.
  const moving = [...restless].filter((each) => !isInside(control, [each]) && !holdsPage(each));
  const isResponse = (element: Element): boolean => !isInside(element, moving);
  const appeared = onlyIn(after, before).filter(isResponse);
  const texts = newTexts(before, after).filter(isResponse).filter(isElsewhere);
  const message = messageAmong(texts, after);
  const isNewControl = (element: Element): boolean =>
    !before.shown.has(element) &&
    element.matches(FOCUSABLE) &&
    isElsewhere(element) &&
    isResponse(element) &&
    /^$|[\p{L}\p{N}]/u.test(element.textContent.trim());
  const { dialog, isModal, coversPage } = dialogAmong(appeared, (each) => before.shown.has(each));
  const [from, to] = [before.address, after.address];
  return {
    appeared: appeared.slice(0, MOST_ROOTS).map(lastingRefOf),
    hasContent:
      texts.some((each) => !before.shown.has(each)) || [...after.shown.keys()].some(isNewControl),
    vanished: onlyIn(before, after).filter(isResponse).some(isElsewhere),
    textChanged: texts.length > 0,
    coversPage,
    dialog: dialog && { ref: lastingRefOf(dialog), isModal },
    message: message && {
      ref: lastingRefOf(message),
      text: renderedText(message, 80),
      describesControl: isInside(message, describers(control)),
    },
    announced:
      after.announcements > before.announcements ||
      after.live.some((text) => text && !before.live.includes(text)) ||
      texts.some((each) => closestRendered(each, LIVE)),
    focus: isInOwnList(after.focus, control) ? "same" : focusAfter(before, after, appeared),
    state: declaredState(control)?.value,
    stateChanged: after.exposed !== before.exposed,
    lookChanged: after.look !== before.look,
    // A page may keep a filter or a tab in its query. Without a new history entry, that is no route.
    routed: from.path !== to.path || (from.query !== to.query && from.entry !== to.entry),
  };
}

/** A `<select>` that CSS has restyled moves focus to its options while they show. */
function isInOwnList(focus: Element | undefined, control: Element): boolean {
  return focus instanceof HTMLOptionElement && focus.closest("select") === control;
}

function focusAfter(before: Snapshot, { focus }: Snapshot, appeared: Element[]): Change["focus"] {
  if (focus === before.focus) return "same";
  if (!focus) return "lost";
  const holdsThem = focus.matches("dialog, [role=dialog]") && isInside(appeared[0], [focus]);
  return holdsThem || isInside(focus, appeared) ? "inside" : "elsewhere";
}

/** Among much new text, a word such as "updated" means nothing. Only a count of results does. */
function messageAmong(texts: Element[], { shown }: Snapshot): Element | undefined {
  const isAlone =
    texts
      .map((each) => shown.get(each))
      .join("")
      .replace(/\s+/g, " ").length <= LONGEST_MESSAGE;
  return texts.find((element) => {
    const text = renderedText(element, LONGEST_MESSAGE + 1);
    const names = [element, element.parentElement].map(
      (each) => `${each?.id} ${each?.getAttribute("class")}`,
    );
    const readsAsOne = STATUS_WORDS.test(text) || STATUS_CLASS.test(names.join(" "));
    return (
      text.length <= LONGEST_MESSAGE &&
      (RESULT_COUNT.test(text) || (isAlone && readsAsOne)) &&
      !closestRendered(element, `${CONTROL}, ${HEADING}, table, [role=tabpanel], [role=tooltip]`)
    );
  });
}
