import { Native as Device } from "@siteimprove/alfa-device/native";
import { Native as Dom } from "@siteimprove/alfa-dom/native";
import { lastingRefOf } from "../browser/dom/refs.page.ts";
import { queryDeep } from "../browser/dom/traversal.page.ts";
import { hasBox } from "../browser/dom/visible.page.ts";
import { withUnknownRulesHidden } from "../browser/patches/alfa-css-rules.page.ts";

interface NodeJson {
  type: string;
  externalId?: string;
  children?: NodeJson[];
  shadow?: NodeJson | null;
}

export function size(): { elements: number; targets: number } {
  const targets = queryDeep("a[href], button, input, select, textarea, summary, [tabindex]");
  return {
    elements: queryDeep("*").length,
    targets: targets.filter(hasBox).length,
  };
}

/** The page as JSON text for Alfa's worker. Each element carries its ref. */
export async function read(): Promise<string> {
  const json = await withUnknownRulesHidden(() => Dom.fromNode(document));
  label(json as NodeJson, document);
  return JSON.stringify({ url: location.href, document: json, device: Device.fromWindow() });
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
