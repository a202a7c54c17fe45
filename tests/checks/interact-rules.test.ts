import { describe, expect, test } from "vitest";
import { judge } from "../../src/checks/interact/judge.ts";
import { ENTRIES } from "../../src/rules/catalog/index.ts";

const [CONTROL, OTHER, FIELD] = [1, 2, 3];

const control = (more = {}) => ({
  ref: CONTROL,
  name: "“Hours”",
  role: "",
  access: "own",
  isNative: true,
  hasNativeState: false,
  ...more,
});
const custom = (role: string, more = {}) => control({ role, isNative: false, ...more });
const withState = (name: string, value = "false") => control({ state: { name, value } });

const NOTHING = { appeared: [], focus: "same" };
const OPENED = { ...NOTHING, appeared: [OTHER], hasContent: true, textChanged: true };
const STOPPED = { ...NOTHING, wasStopped: true };
const LEFT = { ...NOTHING, departed: true };
const MODAL = { ...OPENED, dialog: { ref: OTHER, isModal: true } };
const SAID = { ...NOTHING, textChanged: true, message: { ref: OTHER, text: "3 results" } };

const keys = (facts, responses, more = {}) => ({
  kind: "keys",
  control: facts,
  responses,
  ...more,
});
const clicked = (facts, click = OPENED, more = {}) => keys(facts, {}, { click, ...more });
const pressed = (facts, effect) => ({ kind: "pressed", control: facts, effect });
const undone = (facts, effect, after = NOTHING, more = {}) => ({
  kind: "undone",
  control: facts,
  effect,
  after,
  by: "control",
  ...more,
});
const message = (effect, after = effect, more = {}) =>
  undone(control(), effect, after, { kind: "message", ...more });
const choice = (more = {}) => ({
  kind: "choice",
  control: custom("tab"),
  effect: OPENED,
  by: "keys",
  isMarked: true,
  ...more,
});
const opened = (focus: string, more = {}) => ({
  kind: "dialogOpened",
  dialog: OTHER,
  isModal: true,
  focus,
  ...more,
});
const about = (kind: string, more = {}) => ({ kind, control: control(), ...more });
const input = (effect, more = {}) =>
  about("input", { control: control({ input: "text" }), effect, ...more });
const down = (first, after = first, more = {}) =>
  about("pointerDown", { down: first, after, ...more });
const motion = (more = {}) => ({
  kind: "motion",
  ref: OTHER,
  what: "animation",
  seconds: null,
  isContent: true,
  pauseControl: "none",
  ...more,
});
const shortcut = (setting: string, responds = true) => ({
  kind: "shortcut",
  root: OTHER,
  responds,
  setting,
});

const timed = (url: string, more = {}) => ({
  kind: "timeLimit",
  root: OTHER,
  departure: { url, effect: NOTHING, ...more },
});
const refresh = (header?: string) => ({ kind: "timeLimit", root: OTHER, header });
const NEXT = "https://www.example.org/next.html";

const field = (more = {}) => ({
  ref: FIELD,
  name: "“Email address”",
  label: "Your email address",
  ...more,
});
const error = (text: string, isTied = false) => ({
  ref: 4,
  text,
  readsAsError: true,
  beside: { field: FIELD, isTied },
});
const sent = (messages, more = {}) => ({
  kind: "submission",
  form: OTHER,
  attempt: "empty",
  fields: [field(), field({ ref: 5 })],
  messages,
  ...more,
});

const UNEXAMINED = "not examined";
/** By rule: what it is about, the record, and the worst outcome. */
const TABLES: Record<string, [string, object, string][]> = {
  "click-without-focus": [
    ["a click works on what takes no focus", clicked(control({ access: "none" })), "failed"],
    ["a click does nothing", clicked(control({ access: "none" }), NOTHING), UNEXAMINED],
    ["a label leads to it", clicked(control({ access: "indirect" })), "passed"],
    ["a neighbour may do the same", clicked(control({ access: "nearby" })), UNEXAMINED],
    [
      "a neighbour does",
      clicked(control({ access: "nearby" }), OPENED, { neighbourOpensIt: true }),
      "passed",
    ],
    [
      "no neighbour does",
      clicked(control({ access: "nearby" }), OPENED, { neighbourOpensIt: false }),
      "failed",
    ],
    ["it has a role, and so the other id", clicked(custom("button", { access: "none" })), "passed"],
  ],
  "widget-keyboard": [
    [
      "a click works on a role that takes no focus",
      clicked(custom("button", { access: "none" })),
      "failed",
    ],
    ["it is a tab stop", keys(custom("button"), { Enter: true }), "passed"],
  ],
  "control-ignores-keys": [
    ["only a click works", keys(custom("button"), { Enter: false }, { click: OPENED }), "failed"],
    ["only a click leaves the page", keys(control(), { Enter: false }, { click: LEFT }), "failed"],
    ["nothing works", keys(control(), { Enter: false }, { click: NOTHING }), UNEXAMINED],
    ["it refused focus, so no key was tried", clicked(control()), UNEXAMINED],
    ["Enter works a checkbox", keys(custom("checkbox"), { Space: false, Enter: true }), "passed"],
    ["Up works a slider", keys(custom("slider"), { ArrowRight: false, ArrowUp: true }), "passed"],
    ["no arrow moves in a menu", { kind: "menu", menu: OTHER, arrowMoves: false }, "failed"],
    ["an arrow does", { kind: "menu", menu: OTHER, arrowMoves: true }, "passed"],
    ["only a click chooses a tab", choice({ by: "pointer" }), "failed"],
    ["nothing chooses it", choice({ by: "pointer", effect: NOTHING }), UNEXAMINED],
    ["a key does", choice(), "passed"],
  ],
  "button-keys": [
    ["a button lacks Space", keys(custom("button"), { Enter: true, Space: false }), "failed"],
    ["it has both", keys(custom("button"), { Enter: true, Space: true }), "passed"],
    ["Space could not be tried", keys(custom("button"), { Enter: true }), UNEXAMINED],
    [
      "a checkbox has only Enter",
      keys(custom("checkbox"), { Space: false, Enter: true }),
      "failed",
    ],
    [
      "no key works, which is the other rule's",
      keys(custom("button"), { Enter: false }),
      UNEXAMINED,
    ],
  ],
  "character-key-shortcut": [
    ["nothing turns it off", shortcut("none"), "failed"],
    ["another page may", shortcut("perhaps elsewhere"), "cantTell"],
    ["this page does", shortcut("on the page"), "passed"],
    ["no key does anything", shortcut("none", false), "passed"],
  ],
  "state-not-exposed": [
    [
      "it opens and stays collapsed",
      pressed(withState("aria-expanded"), { ...OPENED, state: "false" }),
      "failed",
    ],
    [
      "it opens, and may yet fail to close",
      pressed(withState("aria-expanded"), { ...OPENED, state: "true" }),
      UNEXAMINED,
    ],
    [
      "a switch only looks on",
      pressed(withState("aria-checked"), { ...NOTHING, lookChanged: true }),
      "failed",
    ],
    [
      "it closes and stays expanded",
      undone(
        withState("aria-expanded"),
        { ...OPENED, state: "true" },
        { ...NOTHING, state: "true" },
      ),
      "failed",
    ],
    [
      "it was open, closes, and stays expanded",
      undone(withState("aria-expanded", "true"), { ...NOTHING, vanished: true }),
      "failed",
    ],
    [
      "its state follows",
      undone(withState("aria-expanded"), { ...OPENED, state: "true", stateChanged: true }),
      "passed",
    ],
    ["it shows and hides with no state", undone(control(), OPENED), "failed"],
    ["its name changes instead", undone(control(), { ...OPENED, stateChanged: true }), "passed"],
    ["the browser gives its state", undone(control({ hasNativeState: true }), OPENED), "passed"],
    ["it swaps two slides", undone(control(), { ...OPENED, vanished: true }), "passed"],
    [
      "its look switches with no state",
      undone(control(), { ...NOTHING, lookChanged: true }),
      "failed",
    ],
    [
      "Escape dismisses its message",
      undone(control(), { ...OPENED, ...SAID }, NOTHING, { by: "Escape" }),
      "passed",
    ],
    ["a tab shows its panel unselected", choice({ isMarked: false }), "failed"],
    [
      "its panel's request was stopped",
      choice({ isMarked: false, effect: { ...OPENED, wasStopped: true } }),
      UNEXAMINED,
    ],
  ],
  "status-message": [
    ["a message is silent", message(SAID), "failed"],
    ["it is announced", message({ ...SAID, announced: true }), "passed"],
    ["it gets focus", message({ ...SAID, focus: "inside" }), "passed"],
    [
      "the control hides it again, so it is content",
      message({ ...SAID, appeared: [OTHER] }, NOTHING),
      "passed",
    ],
    ["typing gives a silent count", input(SAID), "failed"],
    [
      "it describes the field",
      input({ ...SAID, message: { ...SAID.message, describesControl: true } }),
      "cantTell",
    ],
    ["its request was stopped", input({ ...SAID, wasStopped: true }), UNEXAMINED],
    ["a form's errors are silent", sent([error("Enter a value")]), "failed"],
    ["they are announced", sent([error("Enter a value")], { announced: true }), "passed"],
  ],
  "dialog-focus": [
    ["focus stays behind a modal", opened("outside"), "failed"],
    ["one Tab enters it", opened("after one Tab"), "passed"],
    ["a notice has nothing to operate", opened("outside", { isModal: false }), "passed"],
    [
      "a dialog with controls lies far off",
      opened("outside", { isModal: false, isNeeded: true }),
      "failed",
    ],
  ],
  "modal-takes-focus": [
    ["one Tab enters a modal", opened("after one Tab"), "failed"],
    ["it is not modal", opened("after one Tab", { isModal: false }), "passed"],
  ],
  "dialog-focus-escapes": [
    [
      "Tab leaves",
      { kind: "dialogTabbed", dialog: OTHER, behind: { key: "Tab", control: "“Home”" } },
      "failed",
    ],
    ["Tab stays", { kind: "dialogTabbed", dialog: OTHER }, "passed"],
  ],
  "dialog-no-exit": [
    ["nothing closes it", { kind: "dialogExit", dialog: OTHER, exit: "none" }, "failed"],
    ["“Delete” may", { kind: "dialogExit", dialog: OTHER, exit: "untried" }, UNEXAMINED],
    ["Escape does", { kind: "dialogExit", dialog: OTHER, exit: "found" }, "passed"],
  ],
  "focus-lost": [
    ["focus goes nowhere", about("closed", { closer: "Escape" }), "failed"],
    ["it comes back", about("closed", { hasFocus: true }), "passed"],
    [
      "the opener takes no focus",
      about("closed", { control: control({ access: "none" }) }),
      UNEXAMINED,
    ],
  ],
  "hover-content-persistent": [
    ["it times out", about("hoverHeld", { ended: "by itself" }), "failed"],
    ["it cannot be hovered", about("hoverHeld", { ended: "under the pointer" }), "failed"],
    ["it stays", about("hoverHeld"), "passed"],
  ],
  "hover-content-dismissible": [
    [
      "it covers text and ignores Escape",
      about("dismissal", { covers: true, stays: true }),
      "failed",
    ],
    ["it covers nothing", about("dismissal", { covers: false, stays: true }), "passed"],
    [
      "it tells of an input error",
      about("dismissal", { covers: true, stays: true, isInputError: true }),
      "passed",
    ],
    ["what it covers is unknown", about("dismissal", { stays: true }), "cantTell"],
  ],
  "hover-only-content": [
    ["no key shows it", about("hoverByKeys"), "failed"],
    ["focus does", about("hoverByKeys", { shows: true }), "passed"],
    ["the page has its links", about("hoverByKeys", { links: "on the page" }), "passed"],
    [
      "its parent link may lead to them",
      about("hoverByKeys", { links: "perhaps behind its link" }),
      "cantTell",
    ],
  ],
  "pointer-cancellation": [
    ["it leaves the page", down(LEFT), "failed"],
    ["it changes a text for good", down({ ...NOTHING, textChanged: true }), "failed"],
    ["letting go undoes that", down({ ...NOTHING, textChanged: true }, NOTHING), "passed"],
    ["only dragging changes it", down(NOTHING, { ...NOTHING, textChanged: true }), "passed"],
    ["it only opens a menu", down(OPENED), "passed"],
    ["it is a key of a keypad", down(SAID, SAID, { isKeypadKey: true }), "passed"],
    ["its request was stopped", down(STOPPED), UNEXAMINED],
  ],
  "context-change-on-focus": [
    ["a window opens", about("focusing", { effect: LEFT }), "failed"],
    ["a modal opens", about("focusing", { effect: MODAL }), "failed"],
    ["a hint appears", about("focusing", { effect: OPENED }), "passed"],
  ],
  "form-change-of-context": [
    ["a new value leaves the page", input(LEFT), "failed"],
    ["it said so first", input(LEFT, { wasWarned: true }), "passed"],
    ["a modal opens", input(MODAL), "failed"],
    ["focus moves on", input({ ...NOTHING, focus: "elsewhere" }), "cantTell"],
    ["a filter goes into the address", input({ ...OPENED, routed: true }), "passed"],
    ["its request was stopped", input(STOPPED), UNEXAMINED],
  ],
  "accessible-authentication": [
    ["signing in refuses a paste", about("paste", { isSignIn: true, isRefused: true }), "failed"],
    ["a new password does", about("paste", { isRefused: true }), "passed"],
  ],
  "error-not-described": [
    ["only colours change", sent([], { fields: [field({ isRepainted: true })] }), "failed"],
    [
      "its placeholder changes too",
      sent([], { fields: [field({ isRepainted: true, hasErrorText: true })] }),
      "passed",
    ],
    ["“Error” names no field", sent([{ ref: 4, text: "Error!", readsAsError: true }]), "failed"],
    ["earlier errors may still show", sent([], { followsErrors: true }), UNEXAMINED],
  ],
  "error-not-associated": [
    [
      "an error is neither tied nor names its field",
      sent([error("Your answer is required")]),
      "failed",
    ],
    ["it is tied", sent([error("Required", true)]), "passed"],
    ["it names its field", sent([error("Enter an email")]), "passed"],
    ["the text is no error", sent([{ ...error("Looks good"), readsAsError: false }]), "passed"],
  ],
  "error-describes-field": [
    ["an untied error names its field", sent([error("Enter an email")]), "failed"],
    ["it is tied", sent([error("Enter an email", true)]), "passed"],
  ],
  "error-suggestion": [
    [
      "“Invalid” is all that it says",
      sent([error("Invalid")], { attempt: "wrong value" }),
      "cantTell",
    ],
    [
      "it gives the form",
      sent([error("Use name@example.org")], { attempt: "wrong value" }),
      "passed",
    ],
    ["the field was empty", sent([error("Invalid")]), UNEXAMINED],
  ],
  "pause-stop-hide": [
    ["words move for ever", motion(), "failed"],
    ["slides keep turning", motion({ what: "updates" }), "failed"],
    ["it ends in five seconds", motion({ seconds: 5 }), "passed"],
    ["it is a spinner", motion({ isContent: false }), "passed"],
    ["its own button pauses it", motion({ pauseControl: "own" }), "passed"],
    ["a button elsewhere may", motion({ pauseControl: "elsewhere" }), "cantTell"],
  ],
  "no-autoplay-audio": [
    ["sound goes on", motion({ what: "audio", seconds: 4 }), "failed"],
    ["it is short", motion({ what: "audio", seconds: 3 }), "passed"],
    ["it makes no sound", motion(), UNEXAMINED],
  ],
  "timed-redirect": [
    ["a timer leaves the page", timed(NEXT), "failed"],
    ["it goes to a home page", timed("https://www.example.org/"), "failed"],
    ["its query names a file", timed(`${NEXT}?from=/fees.pdf`), "failed"],
    ["a control may give more time", timed(NEXT, { offersChoice: true }), "cantTell"],
    ["an alert may", timed(NEXT, { effect: { ...NOTHING, alerted: true } }), "cantTell"],
    ["a request was stopped first", timed(NEXT, { effect: STOPPED }), "cantTell"],
    ["it may start a download", timed("https://www.example.org/download?id=4"), "cantTell"],
    ["it does start one", timed("https://www.example.org/fees.pdf?v=2"), "passed"],
    ["it opens another program", timed("mailto:desk@example.org"), "passed"],
    ["a header refreshes it", refresh("30; url=/next"), "failed"],
    ["the header redirects at once", refresh("0; url=/next"), "passed"],
    ["it waits over 20 hours", refresh("72001"), "passed"],
    ["nothing is timed", refresh(), "passed"],
  ],
  flashing: [
    ["a large area flashes fast", motion({ flashes: { perSecond: 4, area: 30_000 } }), "cantTell"],
    ["a small one does", motion({ flashes: { perSecond: 4, area: 400 } }), "passed"],
    ["a large one is slow", motion({ flashes: { perSecond: 3, area: 30_000 } }), "passed"],
  ],
  "motion-actuation": [
    ["the page listens for a shake", { kind: "sensors", root: OTHER, listens: true }, "cantTell"],
    ["it does not", { kind: "sensors", root: OTHER, listens: false }, "passed"],
  ],
};

describe.each(Object.entries(TABLES))("%s", (rule, rows) => {
  test.each(rows)("%s", (_, record, expected) => {
    const verdicts = judge({ steps: [], ...record }).filter((verdict) => verdict.rule === rule);
    const outcomes = verdicts.map(({ outcome }) => outcome);
    const worst = ["failed", "cantTell", "passed"].find((each) => outcomes.includes(each));
    expect(worst ?? UNEXAMINED).toBe(expected);
    for (const { message } of verdicts) expect(message).not.toMatch(/undefined|[{}]/);
  });
});

test("every rule of the check has a table", () => {
  const ids = ENTRIES.filter(({ checks }) => checks?.interact).map(({ id }) => id);
  expect(Object.keys(TABLES).sort()).toEqual(ids.sort());
});
