import type { CheckId } from "../model/vocabulary.ts";
import { altText } from "./alt-text/alt-text.ts";
import type { Check } from "./check.ts";
import { contentCheck } from "./content/content.ts";
import { cssCheck } from "./css/css.ts";
import { htmlCheck } from "./html/html.ts";
import { interactCheck } from "./interact/interact.ts";
import { keyboardCheck } from "./keyboard/keyboard.ts";
import { languageCheck } from "./language/language.ts";
import { reflowCheck } from "./reflow/reflow.ts";

/** In running order: those that disturb the page come last. */
const CHECKS: [CheckId, () => Check][] = [
  ["html", htmlCheck],
  ["css", cssCheck],
  ["alt-text", altText],
  ["language", languageCheck],
  ["content", contentCheck],
  ["keyboard", keyboardCheck],
  ["reflow", reflowCheck],
  ["interact", interactCheck],
];

export function createChecks(ids: readonly CheckId[]): Map<CheckId, Check> {
  return new Map(CHECKS.filter(([id]) => ids.includes(id)).map(([id, make]) => [id, make()]));
}
