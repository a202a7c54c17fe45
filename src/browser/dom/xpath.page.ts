import { isStableId } from "./tokens.ts";
import { hostOf, type Root, rootOf } from "./traversal.page.ts";

const HTML = "http://www.w3.org/1999/xhtml";
const ATTRIBUTES = ["id", "name", "role", "class", "for", "href", "src", "type", "aria-label"];

/** An element's place among the siblings of its name. */
interface SiblingPosition {
  position: number;
  of: number;
}

interface TagCounts {
  uncounted: Map<string, Element[]>;
  counts: Map<string, number>;
}

/**
 * Finds the shortest XPath that matches one element alone, from among those that start at the
 * element or an ancestor that a tag or an attribute singles out. An instance serves one state of
 * the DOM.
 */
export class XPaths {
  private readonly countsByRoot = new Map<Root, TagCounts>();
  private readonly positions = new Map<Element, SiblingPosition>();
  private readonly paths = new Map<Element, string>();

  of(element: Element): string {
    const host = hostOf(element);
    const own = this.inRoot(element);
    return host ? `${this.of(host)} >>shadow>> ${own}` : own;
  }

  private inRoot(element: Element): string {
    const path = this.paths.get(element) ?? shortest(this.candidates(element));
    this.paths.set(element, path);
    return path;
  }

  private candidates(element: Element): string[] {
    const counts = this.countsIn(rootOf(element), element.localName);
    const unique = this.tests(element).filter((test) => counts.get(test) === 1);
    const parent = element.parentElement;
    const found = [
      ...unique.map((test) => `//${test}`),
      `${parent ? this.inRoot(parent) : ""}/${this.step(element)}`,
    ];
    for (let above = parent; above; above = above.parentElement) {
      if (above.getElementsByTagName(element.localName).item(1)) break;
      found.push(`${this.inRoot(above)}//${nameTest(element)}`);
    }
    return found;
  }

  /** The step from its parent, with a position only if it has siblings of its kind. */
  private step(element: Element): string {
    const { position, of } = this.positionOf(element);
    return of > 1 ? `${nameTest(element)}[${position}]` : nameTest(element);
  }

  private tests(element: Element): string[] {
    const name = nameTest(element);
    const conditions = [...attributeTests(element), this.positionOf(element).position];
    return [name, ...conditions.map((condition) => `${name}[${condition}]`)];
  }

  private positionOf(element: Element): SiblingPosition {
    if (!this.positions.has(element)) {
      for (const group of Map.groupBy(element.parentNode?.children ?? [], nameTest).values()) {
        for (const [index, sibling] of group.entries()) {
          this.positions.set(sibling, { position: index + 1, of: group.length });
        }
      }
    }
    return this.positions.get(element) ?? { position: 1, of: 1 };
  }

  /** How many elements each test matches. A tag is counted when it is first asked about. */
  private countsIn(root: Root, tag: string): Map<string, number> {
    const inRoot = this.countsByRoot.get(root) ?? {
      uncounted: Map.groupBy(root.querySelectorAll("*"), ({ localName }) => localName),
      counts: new Map(),
    };
    this.countsByRoot.set(root, inRoot);
    const { uncounted, counts } = inRoot;
    for (const test of uncounted.get(tag)?.flatMap((element) => this.tests(element)) ?? []) {
      counts.set(test, (counts.get(test) ?? 0) + 1);
    }
    uncounted.delete(tag);
    return counts;
  }
}

function attributeTests(element: Element): string[] {
  return ATTRIBUTES.flatMap((attribute) => {
    const value = element.getAttribute(attribute);
    // XPath has no escape for a quote, and a generated id will not be there on the next visit.
    if (!value || value.length > 80 || /["\n\r\t]/.test(value)) return [];
    return attribute === "id" && !isStableId(value) ? [] : `@${attribute}="${value}"`;
  });
}

/** A plain name matches only HTML elements, and only in an HTML document. */
function nameTest(element: Element): string {
  const plain = element.namespaceURI === HTML && document.contentType === "text/html";
  if (plain && /^[a-z][\w.-]*$/.test(element.localName)) return element.localName;
  const name = `local-name()="${element.localName}"`;
  // SVG shares these names with HTML.
  const ambiguous = !plain && /^(a|title|style|script)$/.test(element.localName);
  return ambiguous ? `*[${name} and namespace-uri()="${element.namespaceURI}"]` : `*[${name}]`;
}

function shortest(paths: string[]): string {
  return paths.reduce((best, path) => (path.length < best.length ? path : best));
}
