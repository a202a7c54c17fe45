import type { Box } from "../browser/dom/box.ts";
import type { Block } from "./layout/blocks.ts";
import { union } from "./layout/geometry.ts";
import type { Item, TagNode } from "./layout/tag-tree.ts";

/** The part of a PDF that a verdict is about. */
export interface Spot {
  /** A word for people, such as "Figure". */
  kind: string;
  /** What tells it from others of its kind, and stays when the rest of the file is edited. */
  name: string;
  /** What splits findings of one kind into separate causes, such as a pair of colours. */
  variant?: string;
  page?: number;
  box?: Box;
  node?: TagNode;
  objectNumber?: number;
}

export const WHOLE_FILE: Spot = { kind: "Document", name: "" };

export function spotOfTag(kind: string, node: TagNode): Spot {
  const { objectNumber } = node.tag;
  return { kind, name: node.text, node, objectNumber, ...whereIs(node.items) };
}

export function spotOfBlocks(kind: string, blocks: Block[]): Spot {
  return { kind, name: blocks[0]?.text ?? "", node: blocks[0]?.node, ...whereIs(blocks) };
}

export function spotOfAnnotation(kind: string, { annotation, page, box, node }: Item): Spot {
  const name = annotation?.field?.name ?? annotation?.address ?? node?.text ?? "";
  return { kind, name, page, box, node, objectNumber: annotation?.objectNumber };
}

/** The first page that has any of these, and their box on it. */
export function whereIs(parts: { page: number; box: Box }[]): Pick<Spot, "page" | "box"> {
  const page = parts[0]?.page;
  const boxes = parts.filter((part) => part.page === page).map(({ box }) => box);
  return page ? { page, box: union(boxes) } : {};
}
