import { showsAsIcon } from "../../browser/dom/icon-font.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { BUTTON, HEADING, LINK } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { queryDeep, renderedChildren } from "../../browser/dom/traversal.page.ts";
import { isExposed } from "../../browser/dom/visible.page.ts";
import { exposed, type Worded, worded } from "./worded.page.ts";
import { bare, mentions } from "./words.ts";

const BLOCK = `p, li, dt, dd, td, th, blockquote, figcaption, legend, label, div, summary, pre, ${HEADING}`;
const NOT_PROSE = "code, kbd, samp, var, math, svg, select, textarea, [role=img], [translate=no]";
const GENERATED = /^"([^"]*\p{L}{2}[^"]*)"$/u;

/** A block's own text, without that of the blocks in it. */
export interface Passage extends Worded {
  /** The texts that it holds directly. Letters in several elements are several things. */
  runs: string[];
  isPreformatted: boolean;
  hasDirection: boolean;
  /** Read only for an instruction: whether it holds or marks out a name, and the page's controls. */
  controls?: { isMarked: boolean; names: string[] };
}

export interface Title extends Worded {
  heading: string;
  /** Those of its words that begin like one in the page or its address. Null if the page has no text. */
  wordsOnPage: string[] | null;
}

export function readPassages(): Passage[] {
  let names: string[] | undefined;
  return exposed(BLOCK).flatMap((block) => {
    const runs = block.matches(`${NOT_PROSE}, :is(${NOT_PROSE}, pre) *`) ? [] : runsIn(block);
    if (!runs.some((run) => run.trim())) return [];
    const isPreformatted = block.matches("pre");
    const record = worded(
      block,
      isPreformatted ? runs.join("") : runs.join("").replace(/\s+/g, " ").trim(),
    );
    const { direction, unicodeBidi } = getComputedStyle(block);
    const hasDirection =
      direction === "rtl" || unicodeBidi === "plaintext" || !!block.querySelector("[dir], bdi");
    const passage = {
      ...record,
      runs: runs.slice(0, 20).map((run) => run.slice(0, 200)),
      isPreformatted,
      hasDirection,
    };
    if (!mentions(record, "sensory")) return passage;
    names ??= exposed(`${BUTTON}, ${LINK}`).map((control) => bare(accessibleName(control)));
    return {
      ...passage,
      controls: { isMarked: !!block.querySelector("a, button, b, strong, kbd"), names },
    };
  });
}

function runsIn(element: Element): string[] {
  return renderedChildren(element).flatMap((child) => {
    if (child instanceof Text) return child.data;
    const isInline =
      child instanceof Element && !child.matches(`${BLOCK}, ${NOT_PROSE}, [aria-hidden=true]`);
    return isInline && getComputedStyle(child).display !== "none" ? runsIn(child) : " ";
  });
}

export function readTitle(passages: Passage[]): Title {
  const text = passages.map((each) => each.text).join(" ");
  const page = `${location.href} ${text} ${document.body?.innerHTML}`.toLowerCase();
  const words = document.title.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? [];
  const [heading] = exposed("h1");
  return {
    ...worded(document.documentElement, document.title),
    heading: heading ? renderedText(heading, 200) : "",
    wordsOnPage: text.length < 50 ? null : words.filter((word) => page.includes(word.slice(0, 5))),
  };
}

/** Words in `::before` and `::after` that the element's own markup does not have. */
export function readGeneratedTexts(): Worded[] {
  return queryDeep("body *").flatMap((element) =>
    ["::before", "::after"].flatMap((pseudo) => {
      const style = getComputedStyle(element, pseudo);
      const [, words] = GENERATED.exec(style.content) ?? [];
      if (!words || showsAsIcon(element, words, pseudo) || element.closest("[aria-label]"))
        return [];
      const shows =
        style.display !== "none" && style.visibility === "visible" && style.opacity !== "0";
      const values = [...element.attributes].map(({ name, value }) =>
        /^(class|id)$/.test(name) ? "" : value,
      );
      const isInMarkup = `${element.textContent.slice(0, 500)} ${values}`
        .toLowerCase()
        .includes(bare(words));
      return shows && !isInMarkup && isExposed(element) ? worded(element, words) : [];
    }),
  );
}
