import { shortDigest } from "../../browser/dom/digest.ts";
import { tagOf } from "../../browser/dom/fingerprint.page.ts";
import { EVERYTHING } from "../../browser/input/changes.page.ts";

/** From the top down: each element's tag, and its number among the siblings with that tag. */
export type Address = [tag: string, nth: number][];

interface Entry {
  tag: string;
  /** A digest of its markup, with all that it holds. */
  content: string;
  children: Element[];
}

/** The page's markup as it was at the last `update`, which reads only what has changed. */
export class MarkupIndex {
  private readonly entries = new WeakMap<Element, Entry>();
  private readonly parents = new WeakMap<Element, Element>();
  private readonly changed = new Set<Element>();
  private readonly observer = new MutationObserver((records) => this.note(records));

  constructor() {
    this.observer.observe(document, EVERYTHING);
  }

  update(): void {
    for (const element of this.changes())
      for (const each of this.lineageOf(element)) this.entries.delete(each);
    this.changed.clear();
    this.read(document.documentElement);
  }

  /** The elements of the index whose attributes or children have changed since. */
  changes(): Element[] {
    this.note(this.observer.takeRecords());
    return [...this.changed].filter((each) => this.has(each));
  }

  has(element: Element): boolean {
    return this.entries.has(element);
  }

  contentOf(element: Element): string | undefined {
    return this.entries.get(element)?.content;
  }

  /** The element, then its ancestors. */
  lineageOf(element: Element): Element[] {
    const parent = this.parents.get(element);
    return parent ? [element, ...this.lineageOf(parent)] : [element];
  }

  /** The element, then all that it holds. */
  subtreeOf(element: Element): Element[] {
    return [element, ...this.childrenOf(element).flatMap((child) => this.subtreeOf(child))];
  }

  /** The tags of its parent's children. */
  siblingsOf(element: Element): string {
    const parent = this.parents.get(element);
    return (parent ? this.childrenOf(parent) : [])
      .map((each) => this.entries.get(each)?.tag)
      .join();
  }

  addressOf(element: Element): Address {
    return this.lineageOf(element)
      .map((each): Address[number] => {
        const tag = this.entries.get(each)?.tag ?? "";
        return [tag, this.withTag(tag, this.parents.get(each)).indexOf(each)];
      })
      .reverse();
  }

  elementAt(address: Address): Element | undefined {
    let element: Element | undefined;
    for (const [tag, nth] of address) {
      element = this.withTag(tag, element)[nth];
      if (!element) break;
    }
    return element;
  }

  private withTag(tag: string, parent: Element | undefined): Element[] {
    const siblings = parent ? this.childrenOf(parent) : [document.documentElement];
    return siblings.filter((each) => this.entries.get(each)?.tag === tag);
  }

  private childrenOf(element: Element): Element[] {
    return this.entries.get(element)?.children ?? [];
  }

  private read(element: Element): string {
    const known = this.entries.get(element);
    if (known) return known.content;
    const { shadowRoot, childNodes } = element;
    if (shadowRoot) this.observer.observe(shadowRoot, EVERYTHING);
    const nodes = [...(shadowRoot?.childNodes ?? []), ...childNodes];
    const children = nodes.filter((node) => node instanceof Element);
    for (const child of children) this.parents.set(child, element);
    const parts = nodes.map((node) =>
      node instanceof Element ? this.read(node) : node instanceof Text ? node.data : "",
    );
    const tag = shortDigest(tagOf(element));
    const content = shortDigest([tag, ...parts].join("<"));
    this.entries.set(element, { tag, content, children });
    return content;
  }

  private note(records: MutationRecord[]): void {
    for (const { target } of records) {
      const node = target instanceof Text ? target.parentNode : target;
      const element = node instanceof ShadowRoot ? node.host : node;
      if (element instanceof Element) this.changed.add(element);
    }
  }
}
