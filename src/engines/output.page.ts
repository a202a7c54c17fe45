// What an engine says about one frame. Page scripts import this file, so it keeps clear of Node.
import { lastingRefOf, type Ref } from "../browser/dom/refs.page.ts";
import type { EngineResult } from "../model/scan-result.ts";

export interface RawResult extends Omit<EngineResult, "engine"> {
  ref: Ref;
}

export interface EngineOutput {
  results: RawResult[];
  /** The engine's ids of rules that threw or were left out, while the rest ran. */
  skippedRules: string[];
  /** Why they were left out, for the report. */
  reason?: string;
  /** What they threw, for the debug log. */
  errors?: string[];
}

/**
 * A result on the element that is, or holds, the node. Some engines go into frames by themselves;
 * those results are left out, since every frame gets an audit of its own.
 */
export function resultOn(
  node: Node | null | undefined,
  result: Omit<RawResult, "ref">,
): RawResult[] {
  const element = node && elementFor(node);
  return element?.ownerDocument === document ? [{ ...result, ref: lastingRefOf(element) }] : [];
}

function elementFor(node: Node): Element | null {
  if (node instanceof Element) return node;
  if (node instanceof Document) return node.documentElement;
  if (node instanceof ShadowRoot) return node.host;
  return node.parentNode && elementFor(node.parentNode);
}
