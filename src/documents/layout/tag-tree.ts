import type { Box } from "../../browser/dom/box.ts";
import { groupBy } from "../../model/group.ts";
import {
  type Annotation,
  type Graphic,
  IN_FORM,
  isTag,
  type Marking,
  type PageFacts,
  type PdfFacts,
  type Tag,
  type TextRun,
} from "../facts.ts";
import { boxOf, liesMostlyIn } from "./geometry.ts";

/** Tags that only group others, and that a screen reader looks through. */
const WRAPPER = /^(NonStruct|Div|Private)$/;

/** Something on a page, and the tag that holds it, if any does. It is one of the last three. */
export interface Item {
  page: number;
  box: Box;
  node?: TagNode;
  run?: TextRun;
  graphic?: Graphic;
  annotation?: Annotation;
}

/** A tag, joined to what it stands for on the pages. */
export class TagNode {
  readonly tag: Tag;
  readonly role: string;
  readonly parent: TagNode | undefined;
  readonly children: TagNode[] = [];
  /** Its items, with those of its descendants, are this range of all the tagged items. */
  readonly start: number;
  end: number;
  private readonly all: Item[];

  constructor(tag: Tag, parent: TagNode | undefined, all: Item[]) {
    this.tag = tag;
    this.role = tag.role ?? "";
    this.parent = parent;
    this.all = all;
    this.start = all.length;
    this.end = all.length;
  }

  get items(): Item[] {
    return this.all.slice(this.start, this.end);
  }

  get runs(): TextRun[] {
    return this.items.flatMap(({ run }) => run ?? []);
  }

  get text(): string {
    return textOf(this.runs);
  }

  get hasAlternative(): boolean {
    return Boolean(this.tag.alt?.trim()) || this.tag.actualText !== undefined;
  }

  /** Itself, or the nearest ancestor that fits. */
  closest(fits: (node: TagNode) => boolean): TagNode | undefined {
    return fits(this) ? this : this.parent?.closest(fits);
  }

  isIn(roles: RegExp): boolean {
    return this.closest(({ role }) => roles.test(role)) !== undefined;
  }

  descendants(): TagNode[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }
}

export interface TagTree {
  /** In the order in which they are read. */
  nodes: TagNode[];
  tagged: Item[];
  /** What no tag holds, whether or not it is marked as decoration. */
  untagged: Item[];
}

export function tagTreeOf({ tags, pages }: PdfFacts): TagTree {
  const items = pages.flatMap(itemsOn);
  const byId = groupBy(items, ({ page, run, graphic, annotation }) =>
    [page, annotation?.id ?? (run ?? graphic)?.content].join(" "),
  );
  const tree: TagTree = { nodes: [], tagged: [], untagged: [] };
  const take = (node: TagNode, found: Item[] = []): void => {
    for (const item of found.filter((each) => !each.node)) {
      item.node = node;
      tree.tagged.push(item);
    }
  };
  // LibreOffice 7.4 marks a picture as decoration, and gives its Figure only the picture's place.
  const picturesIn = ({ page, corners }: NonNullable<Tag["bounds"]>): Item[] => {
    const toShown = pages[page - 1]?.toShown;
    const unowned = byId.get(`${page} `) ?? [];
    return unowned.filter(
      ({ graphic, box }) => graphic && toShown && liesMostlyIn(box, boxOf(corners, toShown)),
    );
  };
  const visit = (tag: Tag, parent?: TagNode): void => {
    const node = new TagNode(tag, parent, tree.tagged);
    parent?.children.push(node);
    tree.nodes.push(node);
    for (const child of tag.children) {
      if (isTag(child)) {
        visit(child, node);
        continue;
      }
      // Chrome numbers what is in a form XObject as if it were on the page.
      const { page, id } = child;
      take(node, byId.get(`${page} ${id}`) ?? byId.get(`${page} ${IN_FORM}${id}`));
    }
    if (tag.bounds && tag.children.length === 0) take(node, picturesIn(tag.bounds));
    node.end = tree.tagged.length;
  };
  for (const tag of tags) visit(tag);
  return { ...tree, untagged: items.filter(({ node }) => !node) };
}

function itemsOn({ number: page, texts, graphics, annotations }: PageFacts): Item[] {
  return [
    ...texts.map((run) => ({ page, box: run.box, run })),
    ...graphics.map((graphic) => ({ page, box: graphic.box, graphic })),
    ...annotations.map((annotation) => ({ page, box: annotation.box, annotation })),
  ];
}

export function childrenOf(node: TagNode): TagNode[] {
  return node.children.flatMap((child) => (WRAPPER.test(child.role) ? childrenOf(child) : [child]));
}

export function parentOf(node: TagNode): TagNode | undefined {
  return node.parent?.closest(({ role }) => !WRAPPER.test(role));
}

export function isDecoration({ artifact }: Marking): boolean {
  return artifact !== undefined;
}

export function textOf(runs: TextRun[]): string {
  return runs
    .map(({ text }) => text)
    .join("")
    .replace(/\s+/g, " ")
    .replace(/\p{Cc}/gu, "\ufffd")
    .trim();
}
