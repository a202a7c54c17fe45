import type { Fix } from "../../model/evidence.ts";
import type { Finding } from "../../model/report.ts";
import { descendantsOf, isComputed, isElement, type SourceElement } from "../markup/element.ts";
import { fitOf } from "../match/fit.ts";
import { type Rendered, renderedOf } from "../match/rendered.ts";
import { lettersOf, wordsOf } from "../match/words.ts";
import type { SourceText } from "../text.ts";
import { quoted, renameAttribute, setAttribute, writtenAttribute } from "./attributes.ts";
import { type Edit, LeftAlone, NOT_OURS } from "./edit.ts";
import { nameFor } from "./spelling.ts";

/** All that the scanner's own fixes change. A report that asks for more was not written by it. */
const CHANGEABLE = /^(lang|role|tabindex|id|for|aria-[a-z\d_-]+)$/;
const WORDING =
  /^aria-(label|description|(braille)?roledescription|braillelabel|placeholder|valuetext)$/;
/** How many levels above a field its label is looked for. */
const LABEL_REACH = 4;

/** The edits for a fix of HTML: to the element's attributes, and for a field to its label too. */
export function markupEdits(
  fix: Fix,
  finding: Finding,
  element: SourceElement,
  source: SourceText,
): Edit[] {
  const [before, after] = [fix.before.split("\n"), fix.after.split("\n")];
  const isLabelFix = ["label", "select-name"].includes(finding.rule);
  if (!isLabelFix) return attributeEdits(fix.before, fix.after, element, source);
  const label = after.findIndex((line) => /<\/[\w-]+>$/.test(line));
  if (label < 0 || before.length !== 2 || after.length !== 2) throw new LeftAlone(NOT_OURS);
  const field = 1 - label;
  return [
    ...attributeEdits(before[field] ?? "", after[field] ?? "", element, source),
    ...labelEdits(before[label] ?? "", after[label] ?? "", element, source),
  ];
}

function attributeEdits(
  before: string,
  after: string,
  element: SourceElement,
  source: SourceText,
): Edit[] {
  const [old, wanted] = [
    tagIn(before, element.tag).attributes,
    tagIn(after, element.tag).attributes,
  ];
  const removed = [...old.keys()].filter((name) => !wanted.has(name));
  const changed = [...wanted.keys()].filter((name) => wanted.get(name) !== old.get(name));
  const isViewport =
    element.tag === "meta" && element.attributes.get("name")?.value.toLowerCase() === "viewport";
  const isOurs = (name: string): boolean =>
    CHANGEABLE.test(name) || (isViewport && name === "content");
  if (![...removed, ...changed].every(isOurs)) throw new LeftAlone(NOT_OURS);

  const set = (name: string, value: string | null): Edit[] => {
    if (writtenAttribute(element, name)?.value !== old.get(name))
      throw new LeftAlone(`Its ${name} on the page is not the one that is written there.`);
    return setAttribute(element, name, value, source);
  };
  const edits = changed.flatMap((name) => {
    const value = wanted.get(name) ?? "";
    const misspelt = old.has(name) ? -1 : removed.findIndex((each) => old.get(each) === value);
    if (misspelt >= 0)
      return renameAttribute(element, removed.splice(misspelt, 1).join(), name, source);
    if (WORDING.test(name) || /\p{Cc}/u.test(value)) throw new LeftAlone(NOT_OURS);
    return set(name, value);
  });
  return [...edits, ...removed.flatMap((name) => set(name, null))];
}

function labelEdits(
  before: string,
  after: string,
  field: SourceElement,
  source: SourceText,
): Edit[] {
  if (before.startsWith("<")) {
    const rendered = tagIn(before);
    const label = nearest(field, (around) =>
      [...descendantsOf(around)].filter(
        (each) =>
          wordsOf(each).join() === rendered.text && fitOf(each, rendered, source) !== undefined,
      ),
    );
    return attributeEdits(before, after, label, source);
  }
  const { text: words, attributes } = tagIn(after, "label");
  const run = nearest(field, (around) =>
    [around, ...descendantsOf(around)]
      .flatMap(({ children }) => children.flatMap((child) => (isElement(child) ? [] : child)))
      .filter(
        ({ text, start, end }) => end > start && !isComputed(text) && lettersOf(text) === words,
      ),
  );
  const written = source.text.slice(run.start, run.end);
  const start = run.end - written.trimStart().length;
  const end = run.start + written.trimEnd().length;
  const opening = `<label ${nameFor("for", field, source)}=${quoted(attributes.get("for") ?? "", field, source)}>`;
  return [
    { start, end: start, text: opening, subject: `${start} label` },
    { start: end, end, text: "</label>", subject: `${end} end of label` },
  ];
}

/** The only match in the closest element around the field that has any. */
function nearest<Match>(
  field: SourceElement,
  matchesIn: (around: SourceElement) => Match[],
): Match {
  let around = field.parent;
  for (let level = 0; around && level < LABEL_REACH; level++, around = around.parent) {
    const [match, another] = matchesIn(around);
    if (another) throw new LeftAlone("Several places fit the text of its label.");
    if (match) return match;
  }
  throw new LeftAlone("The text of its label is computed, or is not written beside the field.");
}

function tagIn(html: string, tag?: string): Rendered {
  const rendered = renderedOf(html);
  if (!rendered || (tag !== undefined && rendered.tag !== tag)) throw new LeftAlone(NOT_OURS);
  return rendered;
}
