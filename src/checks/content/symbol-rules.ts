// WCAG's failure F26. Only a person can tell whether words elsewhere say the same.
import { askedOnce, defineRule } from "../../rules/define-rule.ts";
import type { SymbolColumn } from "./symbols.page.ts";
import type { Worded } from "./worded.page.ts";

/** A screen reader's name for each of these is what it means. */
const SPEAKS_FOR_ITSELF = /^[-+−=÷%*/.,?#@&\p{Sc}]$/u;

export const symbolButton = defineRule(
  "content",
  "symbol-alone",
  ({ ref, text }: Worded, { ask, pass }) =>
    SPEAKS_FOR_ITSELF.test(text) ? pass(ref) : askedOnce(text, ask(ref, "button", { text })),
);

/** A symbol that is the same in every row, or that has no header, is decoration. */
export const symbolColumn = defineRule(
  "content",
  "symbol-alone",
  ({ ref, text, varies }: SymbolColumn, { ask, pass }) =>
    varies && /\p{L}/u.test(text)
      ? askedOnce(text, ask(ref, "column", { header: text }))
      : pass(ref),
);
