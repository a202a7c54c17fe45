import { Native as Device } from "@siteimprove/alfa-device/native";
import { Native as Dom } from "@siteimprove/alfa-dom/native";
import { lastingRefOf } from "../browser/dom/refs.ts";

/** Alfa reads a whole sheet as empty if it holds any other kind of rule, such as `@container`. */
const KNOWN_RULE =
  /^CSS(FontFace|Import|Keyframes?|LayerBlock|LayerStatement|Media|Namespace|Page|Style|Supports)Rule$/;

interface NodeJson {
  type: string;
  externalId?: string;
  children?: NodeJson[];
  shadow?: NodeJson | null;
}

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

function label(json: NodeJson, node: ParentNode): void {
  const elements = (json.children ?? []).filter(({ type }) => type === "element");
  for (const [index, element] of [...node.children].entries()) {
    const own = elements[index];
    if (!own) continue;
    own.externalId = String(lastingRefOf(element));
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
