import { showsAsIcon } from "../../browser/dom/icon-font.page.ts";
import { leadingText, queryDeep } from "../../browser/dom/traversal.page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { doubt, exposed, fail, nameOf, quoted } from "./exposed.page.ts";
import { bare, wordsFor } from "./words.page.ts";

const BLOCK =
  "p, li, dd, td, th, h1, h2, h3, h4, h5, h6, blockquote, figcaption, legend, label, div";
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Thaana}\p{Script=Syriac}]/gu;
const NAMES_IT = /["“”„«‘]|\b(label+ed|called|named|marked|titled|says|reads)\b/;
const GENERATED = /^"([^"]*\p{L}{2}[^"]*)"$/u;
const FEWEST_WORDS = 4;

export function judgeProse(): RawResult[] {
  const blocks = exposed(BLOCK).filter(
    (each) =>
      [...each.childNodes].some((node) => node instanceof Text && node.data.trim()) &&
      !each.closest("pre, code"),
  );
  return blocks.flatMap((block) => {
    const text = leadingText(block, 600);
    return [
      ...judgeDirection(block, text),
      ...(block.querySelector(BLOCK) ? [] : judgeInstructions(block, text)),
    ];
  });
}

/** Words in `::before` and `::after`, which go with the stylesheet, and which translation misses. */
export function judgeGeneratedText(): RawResult[] {
  return queryDeep("body *").flatMap((element) =>
    ["::before", "::after"].flatMap((pseudo) => {
      const { content, display, visibility, opacity } = getComputedStyle(element, pseudo);
      const [, words] = GENERATED.exec(content) ?? [];
      if (
        !words ||
        display === "none" ||
        visibility !== "visible" ||
        opacity === "0" ||
        showsAsIcon(element, words, pseudo)
      )
        return [];
      if (!element.checkVisibility() || element.closest("[aria-hidden=true], [aria-label]"))
        return [];
      const elsewhere = [
        element.textContent.slice(0, 500),
        ...[...element.attributes].map(({ name, value }) =>
          /^(class|id)$/.test(name) ? "" : value,
        ),
      ];
      return elsewhere.some((each) => each.toLowerCase().includes(bare(words)))
        ? []
        : fail(element, "generated-words", `${quoted(words)} is only in the stylesheet.`);
    }),
  );
}

function judgeDirection(block: Element, text: string): RawResult[] {
  const rightToLeft = text.match(RIGHT_TO_LEFT)?.length ?? 0;
  if (
    rightToLeft * 1.25 < (text.match(/\p{L}/gu)?.length ?? 1) ||
    rightToLeft === 0 ||
    text.split(" ").length < FEWEST_WORDS
  )
    return [];
  const { direction, unicodeBidi } = getComputedStyle(block);
  if (direction === "rtl" || unicodeBidi === "plaintext" || block.querySelector("[dir], bdi"))
    return [];
  return fail(
    block,
    "missing-direction",
    "It is written right to left, but laid out left to right, which misplaces punctuation and numbers.",
  );
}

function judgeInstructions(block: Element, text: string): RawResult[] {
  const words = wordsFor(block);
  if (!words?.sensory) return [];
  return text.split(/(?<=[.!?]) /).flatMap((written) => {
    const sentence = written.toLowerCase();
    if (
      words.byColour?.test(sentence) &&
      /required|mandatory|error|wrong|must/.test(sentence) &&
      !/\*|asterisk|star|and (have|marked)|word/.test(sentence)
    ) {
      return fail(
        block,
        "colour-instruction",
        `${quoted(written)} tells things apart by colour alone.`,
      );
    }
    if (
      !words.sensory?.test(sentence) ||
      NAMES_IT.test(sentence) ||
      block.querySelector("a, button, b, strong, kbd")
    )
      return [];
    const names = exposed("a[href], button, [role=button], [type=submit]").map((each) =>
      bare(nameOf(each)),
    );
    const mayNameIt = names.some((name) => name.length > 2 && sentence.includes(name));
    return (mayNameIt ? doubt : fail)(
      block,
      "sensory-instruction",
      `${quoted(written)} points at something by its colour, shape or place, and not by its name.`,
    );
  });
}
