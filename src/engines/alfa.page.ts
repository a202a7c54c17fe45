import { Native as Device } from "@siteimprove/alfa-device/native";
import { Native as Dom } from "@siteimprove/alfa-dom/native";
import { elementOf, type Ref, refOf } from "../browser/dom/refs.ts";
import { hostOf } from "../browser/dom/tree.ts";

/** Alfa reads a whole sheet as empty if it holds any other kind of rule, such as `@container`. */
const KNOWN_RULE =
  /^CSS(FontFace|Import|Keyframes?|LayerBlock|LayerStatement|Media|Namespace|Page|Style|Supports)Rule$/;

interface NodeJson {
  type: string;
  externalId?: string;
  children?: NodeJson[];
  shadow?: NodeJson | null;
}

/** Where each element was when the page was read. */
const seats = new Map<Element, { parent: Element; inShadow: boolean; index: number }>();

/** The page as JSON text for Alfa's worker. Each element carries its ref. */
export async function read(): Promise<string> {
  const restore = [CSSStyleSheet.prototype, CSSGroupingRule.prototype].map(hideUnknownRules);
  try {
    const json = await Dom.fromNode(document);
    label(json as NodeJson, document);
    return JSON.stringify({ url: location.href, document: json, device: Device.fromWindow() });
  } finally {
    for (const undo of restore) undo();
  }
}

/** The page lives on while Alfa works. An element that was redrawn is the one now in its place. */
export function successors(refs: Ref[]): Ref[] {
  return refs.map((ref) => refOf(successor(elementOf(ref))));
}

function successor(element: Element): Element {
  const seat = seats.get(element);
  if (element.isConnected || !seat) return element;
  const parent = successor(seat.parent);
  const sitter = (seat.inShadow ? parent.shadowRoot : parent)?.children[seat.index];
  return sitter?.localName === element.localName ? sitter : element;
}

function label(json: NodeJson, node: ParentNode): void {
  const elements = (json.children ?? []).filter(({ type }) => type === "element");
  for (const [index, element] of [...node.children].entries()) {
    const own = elements[index];
    if (!own) continue;
    own.externalId = String(refOf(element));
    const parent = element.parentElement ?? hostOf(element);
    if (parent) seats.set(element, { parent, inShadow: !element.parentElement, index });
    label(own, element);
    if (own.shadow && element.shadowRoot) label(own.shadow, element.shadowRoot);
  }
}

function hideUnknownRules(prototype: object): () => void {
  const original = Object.getOwnPropertyDescriptor(prototype, "cssRules") ?? {};
  Object.defineProperty(prototype, "cssRules", {
    get(this: object): CSSRule[] {
      const rules: CSSRuleList = original.get?.call(this);
      return [...rules].filter((rule) => KNOWN_RULE.test(rule.constructor.name));
    },
  });
  return () => Object.defineProperty(prototype, "cssRules", original);
}
