import type { Box } from "../../browser/dom/box.ts";
import type { TextRun } from "../facts.ts";
import { gapAcross, gapDown, isOnLineOf, union } from "./geometry.ts";
import { type Item, type TagNode, textOf } from "./tag-tree.ts";

const INLINE =
  /^(Span|NonStruct|Link|Annot|Quote|Reference|BibEntry|Em|Strong|Sub|Code|Lbl|LBody|Ruby|R[BTP]|Warichu|W[TP])$/;
const PARAGRAPH = /^(P|H\d*|Title|LI|T[HD]|Caption|TOCI|Note|FENote)$/;

export interface Line {
  runs: TextRun[];
  box: Box;
}

/** Lines that stand one under another and are read in turn, such as a paragraph in one column. */
export interface Block {
  page: number;
  box: Box;
  lines: Line[];
  text: string;
  style: TextStyle;
  /** The tag that makes it a paragraph, a heading, a cell and so on. */
  node?: TagNode;
  /** The innermost tag of its first words. */
  firstNode?: TagNode;
}

export type TextStyle = Pick<TextRun, "font" | "size" | "isBold">;

/** The text among these items as blocks, in the same order. */
export function blocksOf(items: Item[]): Block[] {
  const drafts: Pick<Block, "page" | "lines" | "node" | "firstNode">[] = [];
  for (const { page, run, node: firstNode } of items) {
    if (!run) continue;
    const node = firstNode && blockNodeOf(firstNode);
    const last = drafts.at(-1);
    const line = last?.page === page && last.node === node ? last.lines.at(-1) : undefined;
    if (line && isOnLineOf(line.box, run.box)) {
      line.runs.push(run);
      line.box = union([line.box, run.box]);
    } else if (line && isNextLine(line, run)) {
      last?.lines.push({ runs: [run], box: run.box });
    } else {
      drafts.push({ page, node, firstNode, lines: [{ runs: [run], box: run.box }] });
    }
  }
  return drafts.map((draft) => ({
    ...draft,
    box: union(draft.lines.map(({ box }) => box)),
    text: draft.lines.map(({ runs }) => textOf(runs)).join(" "),
    style: commonStyle(runsOf(draft)),
  }));
}

/** Loose text in a section has no such tag. There, the outermost inline tag stands in for one. */
function blockNodeOf(inner: TagNode): TagNode {
  let node = inner;
  while (INLINE.test(node.role) && node.parent) {
    if (!INLINE.test(node.parent.role) && !PARAGRAPH.test(node.parent.role)) break;
    node = node.parent;
  }
  return node;
}

function isNextLine({ box, runs }: Line, run: TextRun): boolean {
  const size = Math.max(...runs.map((each) => each.size));
  const isBelow = run.box.y > box.y && gapDown(box, run.box) < size * 1.3;
  return isBelow && gapAcross(box, run.box) < size * 4;
}

export function runsOf({ lines }: Pick<Block, "lines">): TextRun[] {
  return lines.flatMap(({ runs }) => runs);
}

export function isCode(block: Block): boolean {
  return runsOf(block).every(({ font }) => /mono|courier|consol/i.test(font));
}

/** The style of the most characters. */
export function commonStyle(runs: TextRun[]): TextStyle {
  const lengths = new Map<string, number>();
  let [best, most]: [TextStyle, number] = [{ font: "", size: 0, isBold: false }, 0];
  for (const { font, size, isBold, text } of runs) {
    const key = `${font} ${size} ${isBold}`;
    const length = (lengths.get(key) ?? 0) + text.length;
    lengths.set(key, length);
    if (length > most) [best, most] = [{ font, size, isBold }, length];
  }
  return best;
}

/** Chinese, Japanese and Thai have no spaces, so a few of their characters count as a word. */
export function wordCount(text: string): number {
  return (
    text.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]{1,2}|\p{sc=Thai}{1,5}|[\p{L}\p{N}]\S*/gu)
      ?.length ?? 0
  );
}
