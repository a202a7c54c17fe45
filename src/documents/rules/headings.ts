import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { type Block, commonStyle, runsOf, type TextStyle, wordCount } from "../layout/blocks.ts";
import { gapAcross, isOnLineOf } from "../layout/geometry.ts";
import type { TagNode } from "../layout/tag-tree.ts";
import { spotOfBlocks, spotOfTag } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

const HEADING = /^(H\d*|Title)$/;
const HAS_OTHER_JOB =
  /^(H\d*|Title|Table|L|TOCI?|Index|Caption|Figure|Formula|Form|Link|Note|FENote|Code|BlockQuote)$/;
/** Word and LibreOffice tag these styles as paragraphs, under their own names. */
const TITLE_STYLE = /title|titel|titre|caption|quot/i;
const MOST_WORDS = 14;
const WORDS_OF_SENTENCE = 8;
const WORDS_OF_PARAGRAPH = 40;
/** As multiples of the size of ordinary text. */
const LARGER = 1.12;
const MUCH_LARGER = 1.25;

export const headingOrder: PdfRule = defineRule(
  "pdf",
  "pdf-heading-order",
  ({ nodes }, { fail, ask }) => {
    const headings = nodes.filter((node) => levelOf(node) > 0 && node.text);
    return headings.flatMap((node, index) => {
      const before = headings[index - 1];
      const [level, previous] = [levelOf(node), before ? levelOf(before) : 0];
      if (level <= previous) return [];
      const spot = spotOfTag("Heading", node);
      if (!before) return level > 1 ? fail(spot, "first", { level }) : [];
      if (level > previous + 1) return fail(spot, "skips", { level, previous });
      const isLarger = commonStyle(node.runs).size >= commonStyle(before.runs).size * LARGER;
      return isLarger ? ask(spot, "larger", { level, previous }) : [];
    });
  },
);

export const emptyHeading: PdfRule = defineRule("pdf", "pdf-heading-empty", (pdf, { fail }) =>
  pdf.nodes
    .filter((node) => HEADING.test(node.role) && node.start === node.end && !node.hasAlternative)
    // What is on the pages that were not read looks empty.
    .filter(() => pdf.pages.length === pdf.pageCount)
    .map((node) => fail(spotOfTag("Heading", node), "empty")),
);

export const falseHeading: PdfRule = defineRule(
  "pdf",
  "pdf-heading-false",
  ({ blocks, body }, { ask }) =>
    blocks
      .filter((block) => isHeading(block) && /[.!?。]$/.test(block.text))
      .filter(
        ({ text, style }) =>
          wordCount(text) >= (standsOut(style, body) ? WORDS_OF_PARAGRAPH : MOST_WORDS),
      )
      .map((block) =>
        ask(spotOfBlocks("Heading", [block]), "paragraph", { words: wordCount(block.text) }),
      ),
);

export const untaggedHeading: PdfRule = defineRule(
  "pdf",
  "pdf-heading-untagged",
  (pdf, { fail, ask }) => {
    const { blocks, body } = pdf;
    const tagged = new Set(blocks.filter(isHeading).map(styleKey));
    const found = blocks.flatMap((block, index) =>
      looksLikeHeading(block, body) && leadsTo(block, blocks[index + 1], blocks[index - 1])
        ? [{ block, before: blocks[index - 1], next: blocks[index + 1] }]
        : [],
    );
    const byStyle = groupBy(found, ({ block }) => styleKey(block));
    return found.flatMap(({ block, before, next }) => {
      const { text, style } = block;
      const alike = byStyle.get(styleKey(block))?.length ?? 0;
      const isAboveText = next !== undefined && !standsOut(next.style, body);
      // A line right under a larger one is its subtitle, an author or a date.
      const isSubtitle =
        before?.page === block.page &&
        before.style.size > style.size &&
        standsOut(before.style, body);
      if (isSubtitle && alike === 1 && !tagged.has(styleKey(block))) return [];
      // A bold line above another short one is a label, or the name in an address.
      const isAboveLabel =
        next && wordCount(next.text) < WORDS_OF_SENTENCE && !next.firstNode?.isIn(/^(L|Table)$/);
      if (isAboveLabel && style.size < body.size * LARGER) return [];
      const spot = spotOfBlocks("Paragraph", [block]);
      const isLarge = style.size >= body.size * MUCH_LARGER;
      if (isAboveText && tagged.has(styleKey(block)) && style.size >= body.size * LARGER) {
        return fail(spot, "likeOthers", { text });
      }
      const isSure = isAboveText && isLarge && alike > 1 && tagged.size === 0;
      return (isSure ? fail : ask)(spot, isLarge || !style.isBold ? "large" : "bold", { text });
    });
  },
);

function looksLikeHeading(block: Block, body: TextStyle): boolean {
  const { text, lines, firstNode } = block;
  if (lines.length > 2 || wordCount(text) > MOST_WORDS || !/\p{L}{2}/u.test(text)) return false;
  if (/[.,;!”"。]$/.test(text) || firstNode?.isIn(HAS_OTHER_JOB)) return false;
  if (firstNode?.closest(({ tag }) => TITLE_STYLE.test(tag.type))) return false;
  return runsOf(block).every((run) => run.isUpright && run.paint && standsOut(run, body));
}

/** A heading has its line to itself, and stands above text that is less prominent. */
function leadsTo(block: Block, next: Block | undefined, before: Block | undefined): boolean {
  const isBeside = (other?: Block): boolean =>
    other?.page === block.page && isOnLineOf(block.box, other.box) && other.lines.length === 1;
  if (!next || next.page !== block.page || isBeside(next) || isBeside(before)) return false;
  const isBelow = next.box.y > block.box.y && gapAcross(block.box, next.box) < block.box.width;
  return isBelow && standsOut(block.style, next.style);
}

function standsOut(style: TextStyle, from: TextStyle): boolean {
  return (
    style.size >= from.size * LARGER ||
    (style.isBold && !from.isBold && style.size >= from.size * 0.95)
  );
}

function isHeading({ firstNode }: Block): boolean {
  return firstNode?.isIn(HEADING) === true;
}

function styleKey({ style: { font, size, isBold } }: Block): string {
  return `${font} ${size} ${isBold}`;
}

function levelOf({ role }: TagNode): number {
  return Number(/^H(\d+)$/.exec(role)?.[1] ?? 0);
}
