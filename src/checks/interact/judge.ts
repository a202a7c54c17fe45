import type { Verdict } from "../../rules/define-rule.ts";
import type { Observation } from "./records.ts";
import { DIALOG_RULES } from "./rules/dialogs.ts";
import { FORM_RULES } from "./rules/forms.ts";
import { KEY_RULES } from "./rules/keys.ts";
import { MOTION_RULES } from "./rules/motion.ts";
import { POINTER_RULES } from "./rules/pointer.ts";
import { STATE_RULES } from "./rules/states.ts";

const RULES = [
  KEY_RULES,
  DIALOG_RULES,
  POINTER_RULES,
  FORM_RULES,
  STATE_RULES,
  MOTION_RULES,
].flat();

/** What every rule makes of one record. */
export function judge(observation: Observation): Verdict[] {
  return RULES.flatMap((rule) => rule(observation));
}
