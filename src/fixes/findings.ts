import type { ElementHandle } from "../browser/chrome/frame.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import type { Contrast } from "../model/evidence.ts";
import { type Rule, toolOf } from "../rules/catalog.ts";
import type { ToolId } from "../rules/entry.ts";

export type Tool = ToolId;

/** One rule on one live element, whichever engines reported it. */
export interface LiveFinding extends Pick<LocatedResult, "element" | "description"> {
  rule: Rule;
  /** False if it only needs review. */
  failed: boolean;
  tools: Tool[];
  contrast?: Contrast;
}

/** By `keyOf`. */
export type Findings = Map<string, LiveFinding>;

export function findingsOf(results: LocatedResult[]): Findings {
  const findings: Findings = new Map();
  for (const { element, description, rule, result } of results) {
    const key = keyOf({ element, rule });
    const known = findings.get(key);
    const failed = result.outcome === "failed" || known?.failed === true;
    const tool = toolOf(result);
    const tools = [...new Set([...(known?.tools ?? []), tool])];
    const contrast = known?.contrast ?? result.contrast;
    findings.set(key, { element, description, rule, failed, tools, ...(contrast && { contrast }) });
  }
  return findings;
}

/** Rests on the element itself, since a fix can change its locator by giving it an id. */
export function keyOf({ element, rule }: { element: ElementHandle; rule: Rule }): string {
  return `${element.frame.id} ${element.ref} ${rule.id}`;
}
