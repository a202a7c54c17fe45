import { askedOnce, defineRule } from "../../rules/define-rule.ts";
import type { ClickRecord } from "./records.ts";

/** A framework's root element listens for every type of event, on behalf of its descendants. */
const MOST_EVENT_TYPES = 12;
/** A call that only counts the click or stops it. Its arguments may hold one level of brackets. */
const PASSIVE_CALL =
  /[\w$.?]*\b(stop(Immediate)?Propagation|preventDefault|gtag|ga|fbq|plausible|sendBeacon|track(Event|Click)?|(dataLayer|_paq|_gaq|_mtm|_sz)\.push)\(([^()]|\([^()]*\))*\)|return (false|true)/g;
const EMPTY_FUNCTION =
  /^(function ?[\w$]* ?\([^()]*\)|\(?[\w$, ]*\)? ?=>)[\s{};,]*(return[\s};]*)?$/;

export const widgetKeyboard = defineRule(
  "keyboard",
  "widget-keyboard",
  (record: ClickRecord, { fail, pass }) =>
    record.refs.map((ref) =>
      record.role === "control" && isOutOfReach(record) ? fail(ref, "unfocusable") : pass(ref),
    ),
);

export const clickWithoutFocus = defineRule(
  "keyboard",
  "click-without-focus",
  (record: ClickRecord, { fail, ask, pass }) => {
    const { refs, role, access, hasPointer, isMarked, isSimple } = record;
    const isControl = isMarked || (hasAction(record) && (hasPointer || isSimple));
    if (role === "control" || !isControl || !isOutOfReach(record)) return refs.map(pass);
    if (hasPointer && access === "none") return refs.map((ref) => fail(ref, "unfocusable"));
    return refs.map((ref) => askedOnce(record.likeness, ask(ref, "unsure")));
  },
);

/** WCAG's failure F59. */
export const clickHandlerRole = defineRule(
  "keyboard",
  "click-handler-role",
  (record: ClickRecord, { fail, pass }) => {
    const { refs, role, access, hasPointer, isSimple } = record;
    const actsAsButton = access === "own" && hasPointer && isSimple && hasAction(record);
    return refs.map((ref) => (actsAsButton && !role ? fail(ref, "noRole") : pass(ref)));
  },
);

function isOutOfReach({ access }: ClickRecord): boolean {
  return access === "none" || access === "nearby";
}

/** Whether the listeners suggest that a click on this very element does something for the user. */
function hasAction({ listeners }: ClickRecord): boolean {
  if (new Set(listeners.map(({ type }) => type)).size > MOST_EVENT_TYPES) return false;
  // A chart follows the pointer to show tooltips, and listens for clicks whether or not it uses them.
  if (listeners.some(({ type }) => /^(mouse|pointer)move$/.test(type))) return false;
  return listeners.some(({ type, source }) => type === "click" && !isPassive(source));
}

/** An empty handler is not passive: React puts one on each element that has an `onClick`. */
function isPassive(source: string): boolean {
  const rest = source.replace(PASSIVE_CALL, "");
  return rest !== source && EMPTY_FUNCTION.test(rest);
}
