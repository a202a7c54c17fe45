import { distinct } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { TrapRecord } from "./records.ts";

const LEAVING =
  /\b(exit|leave|leaving|escape|close|quit|release|out of|skip|next|continue|move (the )?focus)\b/i;
const HELPING = /\b(help|how to|instructions?|shortcuts?|cancel|done|dismiss)\b/i;
const ANSWERING =
  /\b(accept|agree|allow|reject|decline|ok|okay|got it|no,? thanks|hide|cookies?)\b|^[×✕✖x]$/i;
const NAMES_A_KEY = /\b(press|hit|keys?|ctrl|control|alt|strg)\b/i;
const COMBINATION = /\b((?:(?:ctrl|control|alt|shift) ?[+-] ?){1,3})(f\d\d?|tab|[a-z\d])\b/gi;
const SINGLE_KEY = /\b(?:[Pp]ress|[Hh]it) (?:the )?["“']?(F\d\d?|[A-Z]|[b-z])\b(?! ?\+)/g;
const MAX_KEYS = 3;

export const keyboardTrap = defineRule(
  "keyboard",
  "keyboard-trap",
  ({ refs: [ref], loop }: TrapRecord, { fail, ask, pass }) => {
    if (loop === undefined) return undefined;
    if (!loop || loop.isDialog || loop.keysTried.some(({ leadsOut }) => leadsOut)) return pass(ref);
    if (!loop.holdsShiftTab) return ask(ref, "oneWay");
    // We press no button, and no key that would activate one.
    const exit =
      loop.controls.find((name) => [LEAVING, HELPING, ANSWERING].some((is) => is.test(name))) ??
      loop.instructions.find((sentence) => keysNamedIn([sentence]).length === 0);
    if (exit) return ask(ref, "untried", { exit });
    const [key] = keysNamedIn(loop.instructions);
    return key ? fail(ref, "heldDespite", { key }) : fail(ref, "held");
  },
);

/** The sentences that say which key leads out of something. */
export function instructionsAmong(texts: string[]): string[] {
  return texts
    .flatMap((text) => text.split(/[.!?]\s|\n/))
    .filter((sentence) => NAMES_A_KEY.test(sentence) && LEAVING.test(sentence));
}

/** As Playwright names them. Never Enter or Space, which would activate something. */
export function keysNamedIn(sentences: string[]): string[] {
  const text = sentences.join("\n");
  const combinations = [...text.matchAll(COMBINATION)].map(([, modifiers = "", key = ""]) =>
    [...(modifiers.match(/[a-z]+/gi) ?? []), key].map(keyName).join("+"),
  );
  const singles = [...text.matchAll(SINGLE_KEY)].map(([, key = ""]) => keyName(key));
  return distinct([...combinations, ...singles])
    .filter((key) => !/F(0|1[3-9]|[2-9]\d)|F5/.test(key))
    .slice(0, MAX_KEYS);
}

function keyName(written: string): string {
  const name = written.toLowerCase().replace("ctrl", "control");
  return name.length === 1 ? name : name.charAt(0).toUpperCase() + name.slice(1);
}
