import { elementOf, type Ref } from "../../browser/dom/refs.page.ts";
import { leadingText, rootOf } from "../../browser/dom/traversal.page.ts";
import { isInDialog } from "./dialogs.page.ts";

interface Trap {
  /** A dialog with a button is meant to hold focus until it is answered. */
  isIntended: boolean;
  /** The keys that the page says lead out, as Playwright names them. */
  documentedKeys: string[];
  /** A control or an instruction that may lead out, and that we will not or cannot try. */
  untried: string | undefined;
}

const CONTROL = "a[href], button, [role=button], [type=submit], [type=button]";
const LEAVING =
  /\b(exit|leave|leaving|escape|close|quit|release|out of|skip|next|continue|move (the )?focus)\b/i;
const HELPING = /\b(help|how to|instructions?|shortcuts?|cancel|done|dismiss)\b/i;
const ANSWERING =
  /\b(accept|agree|allow|reject|decline|ok|okay|got it|no,? thanks|hide|cookies?)\b|^[×✕✖x]$/i;
const NAMES_A_KEY = /\b(press|hit|keys?|ctrl|control|alt|strg)\b/i;
const COMBINATION = /\b((?:(?:ctrl|control|alt|shift) ?[+-] ?){1,3})(f\d\d?|tab|[a-z\d])\b/gi;
const SINGLE_KEY = /\b(?:[Pp]ress|[Hh]it) (?:the )?["“']?(F\d\d?|[A-Z]|[b-z])\b(?! ?\+)/g;
const MAX_KEYS = 3;

/** The exits that the page offers when focus cycles through these elements. */
export function describeTrap(refs: Ref[]): Trap {
  const tabStops = refs.map(elementOf);
  const controls = tabStops.filter((tabStop) => tabStop.matches(CONTROL));
  const advice = sentences(tabStops).filter((each) => NAMES_A_KEY.test(each) && LEAVING.test(each));
  const documentedKeys = [...new Set(advice.flatMap(keysIn))].slice(0, MAX_KEYS);
  const exit = controls
    .map(nameOf)
    .find((name) => [LEAVING, HELPING, ANSWERING].some((words) => words.test(name)));
  return {
    isIntended: controls.some((control) => isInDialog(control, tabStops)),
    documentedKeys,
    untried: exit ?? advice.find((each) => keysIn(each).length === 0)?.slice(0, 120),
  };
}

function nameOf(element: Element): string {
  return element.getAttribute("aria-label") ?? leadingText(element, 80);
}

/** What a person can read on the page, and what a screen reader says in the trap. */
function sentences(tabStops: Element[]): string[] {
  const spoken = tabStops.flatMap((tabStop) => [
    nameOf(tabStop),
    ...(tabStop.ariaDescribedByElements ?? []).map((element) => element.textContent),
  ]);
  const shown = [...new Set(tabStops.map(rootOf))]
    .flatMap((root) => (root instanceof Document ? [root.body] : [...root.children]))
    .map((element) => (element instanceof HTMLElement ? element.innerText : ""));
  return [...spoken, ...shown].flatMap((text) => text.split(/[.!?]\s|\n/));
}

/** Never Enter or Space, which would activate something. */
function keysIn(sentence: string): string[] {
  const combinations = [...sentence.matchAll(COMBINATION)].map(([, modifiers = "", key = ""]) =>
    [...(modifiers.match(/[a-z]+/gi) ?? []), key].map(keyName).join("+"),
  );
  const singles = [...sentence.matchAll(SINGLE_KEY)].map(([, key = ""]) => keyName(key));
  return [...combinations, ...singles].filter((key) => !/F(0|1[3-9]|[2-9]\d)|F5/.test(key));
}

function keyName(written: string): string {
  const name = written.toLowerCase().replace("ctrl", "control");
  return name.length === 1 ? name : name.charAt(0).toUpperCase() + name.slice(1);
}
