import type { PdfFacts } from "../facts.ts";
import { type Block, blocksOf, commonStyle, runsOf, type TextStyle, wordCount } from "./blocks.ts";
import { type TagTree, tagTreeOf } from "./tag-tree.ts";

const PROSE_WORDS = 12;

/** What the rules judge: the facts, with the tags joined to what is drawn. */
export interface PdfDocument extends PdfFacts, TagTree {
  /** Some of what the pages show has a tag. */
  isTagged: boolean;
  /** The tagged text, in the order in which it is read. */
  blocks: Block[];
  /** The style of its ordinary paragraphs. */
  body: TextStyle;
}

export function documentOf(facts: PdfFacts): PdfDocument {
  const tree = tagTreeOf(facts);
  const blocks = blocksOf(tree.tagged);
  const prose = blocks.filter(({ text }) => wordCount(text) >= PROSE_WORDS);
  const isEmpty = tree.tagged.length + tree.untagged.length === 0;
  return {
    ...facts,
    ...tree,
    isTagged: isEmpty ? facts.tags.length > 0 : tree.tagged.length > 0,
    blocks,
    body: commonStyle((prose.length > 0 ? prose : blocks).flatMap(runsOf)),
  };
}
