import { centreOf } from "../../browser/dom/box.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { Graphic } from "../facts.ts";
import { type Block, type Line, wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { bottomOf, rightOf } from "../layout/geometry.ts";
import { textOf } from "../layout/tag-tree.ts";
import { spotOfTag, whereIs } from "../spot.ts";
import { misplacedTags } from "./nesting.ts";
import type { PdfRule } from "./pdf-rule.ts";

const PARENTS = { LI: /^L$/, LBody: /^LI$/ };
const CHILDREN = { L: /^(L|LI|Caption)$/ };
const NUMBERED_BY_ITSELF =
  /^(L|LI|TOCI?|H\d*|Title|Note|FENote|Code|Figure|Formula|BibEntry|Index)$/;
/** Word's bullets are private characters of the fonts Symbol and Wingdings. */
const BULLET = /^[•◦▪▫■●○‣⁃·∙►▸▶➢➤→✓✔❖◆♦\p{Co}]/u;
const DASH = /^[-–—*]\s/;
const NUMBER = /^\(?(\d{1,3}|[a-z])[.)](?!\d)\s*\S/i;
/** Longer items may be numbered paragraphs, as in a contract. */
const WORDS_OF_ITEM = 25;

export const listStructure: PdfRule = defineRule("pdf", "pdf-list-structure", (pdf, { fail }) =>
  misplacedTags(pdf, PARENTS, CHILDREN, "L").map(({ owner, ...values }) =>
    fail(spotOfTag("List", owner), "misplaced", values),
  ),
);

export const untaggedList: PdfRule = defineRule("pdf", "pdf-list-untagged", (pdf, { fail, ask }) =>
  drawnLists(pdf).flatMap((items) => {
    const [first] = items;
    if (!first || items.length < 2) return [];
    const spot = { kind: "List", name: first.text, node: first.block.node, ...whereIs(items) };
    const values = { count: items.length, text: first.text };
    const isShort = items.every(
      ({ block }) =>
        wordCount(block.text) <=
        WORDS_OF_ITEM * items.filter((each) => each.block === block).length,
    );
    if (first.marker === "bullet") return fail(spot, "bullets", values);
    const say = items.length > 2 && isShort ? fail : ask;
    if (first.marker === "dash") return say(spot, "bullets", values);
    return first.position === 1 ? say(spot, "numbers", values) : [];
  }),
);

interface ListLine extends Pick<Block, "page" | "box" | "text"> {
  block: Block;
  line: Line;
  marker: "bullet" | "dash" | "number";
  /** Of a numbered line, from 1. */
  position?: number;
}

/** Runs of lines that start with the same kind of marker, with no other paragraph between them. */
function drawnLists({ blocks, pages }: PdfDocument): ListLine[][] {
  const lists: ListLine[][] = [];
  let open: ListLine[] | undefined;
  for (const block of blocks) {
    const graphics = pages[block.page - 1]?.graphics ?? [];
    const lines = block.firstNode?.isIn(NUMBERED_BY_ITSELF) ? [] : block.lines;
    const marked = lines.flatMap((line) => listLine(block, line, graphics) ?? []);
    if (marked[0]?.line !== block.lines[0]) open = undefined;
    for (const item of marked) {
      const last = open?.at(-1);
      if (open && last && follows(last, item)) open.push(item);
      else {
        open = [item];
        lists.push(open);
      }
    }
  }
  return lists;
}

function follows(last: ListLine, item: ListLine): boolean {
  // Each cell of a table may have a mark of its own.
  const cellOf = ({ block }: ListLine): unknown =>
    block.node?.closest(({ role }) => /^T[HD]$/.test(role));
  if (last.marker !== item.marker || cellOf(last) !== cellOf(item)) return false;
  return last.position === undefined || item.position === last.position + 1;
}

function listLine(block: Block, line: Line, graphics: Graphic[]): ListLine | undefined {
  const text = textOf(line.runs);
  const found = { block, line, page: block.page, box: line.box, text };
  if (wordCount(text) === 0) return undefined;
  if (BULLET.test(text) || graphics.some((each) => isBulletOf(line, each)))
    return { ...found, marker: "bullet" };
  if (DASH.test(text)) return { ...found, marker: "dash" };
  const [, number] = NUMBER.exec(text) ?? [];
  const position = number && (Number(number) || Number.parseInt(number, 36) - 9);
  return position ? { ...found, marker: "number", position } : undefined;
}

/** Browsers draw a bullet as a small shape, and not as a character. */
function isBulletOf({ box: line, runs }: Line, { box }: Graphic): boolean {
  const size = runs[0]?.size ?? 0;
  const isSmall = box.width > size / 6 && box.width < size / 2;
  if (!isSmall || Math.abs(box.width - box.height) > size / 10) return false;
  const [{ y }, gap] = [centreOf(box), line.x - rightOf(box)];
  return y > line.y && y < bottomOf(line) && gap > 0 && gap < size * 1.5;
}
