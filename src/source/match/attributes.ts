import { stableClasses } from "../../browser/dom/tokens.ts";
import { type Attribute, COMPUTED, isComputed, type SourceElement } from "../markup/element.ts";
import type { SourceText } from "../text.ts";
import { fileEvidence, isInlined, linkEvidence } from "./addresses.ts";
import { EVIDENCE } from "./evidence.ts";
import { imageBytes, imageFileOf } from "./images.ts";
import type { Rendered } from "./rendered.ts";
import { lettersOf } from "./words.ts";

const NAMING = /^(id|name|for|alt|title|placeholder|aria-label|aria-labelledby|data-testid|d)$/;
/** Scripts and builds add, change and remove these, so a difference proves nothing. */
const CHANGEABLE =
  /^(style|value|checked|selected|disabled|hidden|open|inert|autofocus|muted|loading|decoding|fetchpriority|width|height|srcset|sizes|rel|target|crossorigin|integrity|nonce|action|poster|aria-(expanded|selected|checked|pressed|current|hidden|invalid|busy))$|^(data|x|v|ng)-|^[^a-z]/;
/** What the components for links and images are known to pass on. */
const PASSED_ON = /^(href|src|alt|id|title|role|tabindex|aria-.*)$/;

export function attributeEvidence(
  element: SourceElement,
  rendered: Rendered,
  source: SourceText,
): number {
  let total: number = EVIDENCE.none;
  for (const [written, attribute] of element.attributes) {
    const key = element.isComponent && written === "to" ? "href" : written;
    if (key === "class" || (element.isComponent && !PASSED_ON.test(key))) continue;
    const found = evidenceOf(key, attribute, rendered, source);
    total += CHANGEABLE.test(key) ? Math.max(EVIDENCE.none, found) : found;
    if (total === EVIDENCE.against) return total;
  }
  if (element.others !== "none") return total;
  for (const key of rendered.attributes.keys())
    if (key !== "class" && !element.attributes.has(key) && !CHANGEABLE.test(key))
      return EVIDENCE.against;
  return total;
}

export function classEvidence(element: SourceElement, rendered: Rendered): number {
  const { certain, possible, isOpen } = classesOf(element);
  if (rendered.lacksAttributes && !rendered.attributes.has("class")) return EVIDENCE.none;
  const isCut = rendered.attributes.get("class")?.endsWith("…");
  if (!isCut && certain.some((name) => !rendered.classes.has(name))) return EVIDENCE.against;
  const shared = [...rendered.classes].filter((name) => possible.has(name)).length;
  const score = shared === 0 ? EVIDENCE.none : Math.min(EVIDENCE.strong, shared + 1);
  if (isOpen || isCut || shared === rendered.classes.size) return score;
  // A script may have added it, but a place that has every class is the likelier one.
  const isUnexplained = [...rendered.classes].some((name) => !possible.has(name) && isChosen(name));
  return isUnexplained ? score - EVIDENCE.fair : score;
}

interface Classes {
  /** Those that it always has. */
  certain: string[];
  /** Also every word of its expressions, such as `card` in `{styles.card}`. */
  possible: Set<string>;
  /** Whether it may have yet others. */
  isOpen: boolean;
}

const classesByElement = new WeakMap<SourceElement, Classes>();

export function classesOf(element: SourceElement): Classes {
  const known = classesByElement.get(element);
  if (known) return known;
  const { value = "", code = "" } = element.attributes.get("class") ?? {};
  const namesIn = (text: string): string[] =>
    text.split(/\s+/).filter((name) => name && !isComputed(name));
  // What lies between two expressions may be the body of a condition.
  const outside = value.replace(new RegExp(`${COMPUTED}.*${COMPUTED}`, "s"), COMPUTED);
  const classes = {
    certain: namesIn(outside).filter(isChosen),
    possible: new Set([...namesIn(value), ...(code.match(/[\w-]+/g) ?? [])]),
    isOpen: isComputed(value) || element.others !== "none",
  };
  classesByElement.set(element, classes);
  return classes;
}

/** Not a class that a tool made up, or one that comes and goes. */
function isChosen(name: string): boolean {
  return name !== "no-js" && name !== "js" && stableClasses([name]).length > 0;
}

function evidenceOf(
  key: string,
  attribute: Attribute,
  rendered: Rendered,
  source: SourceText,
): number {
  const { value } = attribute;
  const shown = rendered.attributes.get(key);
  if (shown === undefined) {
    const mayBeAbsent =
      rendered.lacksAttributes || (value.replaceAll(COMPUTED, "") === "" && value !== "");
    return mayBeAbsent ? EVIDENCE.none : EVIDENCE.against;
  }
  const file = key === "src" ? imageFileOf(attribute, source) : undefined;
  if (file !== undefined && shown.startsWith("data:") && !file.startsWith("data:")) {
    const bytes = imageBytes(file, source);
    if (!bytes) return EVIDENCE.none;
    return isInlined(bytes, shown) ? EVIDENCE.strong : EVIDENCE.against;
  }
  if (shown.endsWith("…") && shown !== value) {
    const start = value.split(COMPUTED)[0] ?? "";
    if (start.startsWith(shown.slice(0, -1))) return EVIDENCE.fair;
    return isComputed(value) || key === "src" ? EVIDENCE.none : EVIDENCE.against;
  }
  if (file !== undefined) return fileEvidence(file, shown);
  if (isComputed(value)) return partEvidence(value, shown);
  if (key === "href") return linkEvidence(value, shown);
  const isSame =
    NAMING.test(key) && /\s/.test(value)
      ? lettersOf(value) === lettersOf(shown)
      : tidy(value) === tidy(shown);
  if (!isSame) return EVIDENCE.against;
  return NAMING.test(key) && value !== "" ? EVIDENCE.strong : EVIDENCE.weak;
}

/** For a value such as `/news/{{ slug }}/`. */
function partEvidence(value: string, shown: string): number {
  const parts = value.split(COMPUTED).map(tidy);
  const [first = "", last = ""] = [parts[0], parts.at(-1)];
  if (!tidy(shown).includes(first.replace(/^[./~]+/, "")) || !tidy(shown).endsWith(last))
    return EVIDENCE.against;
  return lettersOf(first + last).length >= 4 ? EVIDENCE.fair : EVIDENCE.none;
}

/** Minifiers drop spaces, and the last semicolon of a style. */
function tidy(value: string): string {
  return value.replace(/\s+|;\s*$/g, "");
}
