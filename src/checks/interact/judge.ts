import type { Rule, Verdict } from "../../rules/define-rule.ts";
import type { Observation, Records } from "./records.ts";
import * as dialogs from "./rules/dialogs.ts";
import * as forms from "./rules/forms.ts";
import * as keys from "./rules/keys.ts";
import * as motion from "./rules/motion.ts";
import * as pointer from "./rules/pointer.ts";
import * as states from "./rules/states.ts";

const RULES: { [Kind in keyof Records]: Rule<Records[Kind]>[] } = {
  state: [],
  keys: [keys.clickWithoutFocus, keys.widgetKeyboard, keys.ignoresKeys, keys.usualKeys],
  pressed: [states.stateOnPress],
  undone: [states.stateOnUndo],
  message: [states.messageOnPress],
  menu: [keys.menuIgnoresKeys],
  choice: [keys.choiceIgnoresKeys, states.stateOfChoice],
  dialogOpened: [dialogs.dialogFocus, dialogs.modalTakesFocus],
  dialogTabbed: [dialogs.dialogFocusEscapes],
  dialogExit: [dialogs.dialogNoExit],
  closed: [dialogs.focusLost],
  hoverHeld: [pointer.hoverPersistent],
  dismissal: [pointer.hoverDismissible],
  hoverByKeys: [pointer.hoverOnly],
  focusing: [forms.changeOnFocus],
  input: [forms.changeOfContext, states.messageOnInput],
  paste: [forms.blocksPasting],
  submission: [
    forms.errorNotDescribed,
    forms.errorNotAssociated,
    forms.errorDescribesField,
    forms.errorSuggestion,
    forms.errorsAnnounced,
  ],
  pointerDown: [pointer.pointerCancellation],
  motion: [motion.pauseStopHide, motion.autoplayAudio, motion.flashing],
  sensors: [motion.motionActuation],
  shortcut: [keys.characterKeyShortcut],
};

/** What every rule makes of one record. */
export function judge<Kind extends keyof Records>(observation: Observation<Kind>): Verdict[] {
  const rules: Rule<Records[Kind]>[] = RULES[observation.kind];
  return rules.flatMap((rule) => rule(observation));
}
