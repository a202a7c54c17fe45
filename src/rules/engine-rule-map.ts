import type { EngineResult } from "../model/scan-result.ts";
import {
  type AnyCheckId,
  CHECK_SOURCES,
  REFEREE_IDS,
  type RefereeId,
  type SourceId,
} from "../model/vocabulary.ts";
import { listTests, type Test, type Tests } from "./entry.ts";

/** Pass the message where there is one: for a few engine rules, nothing else tells cases apart. */
export type ResultKey = Pick<EngineResult, "engine" | "rule" | "reason" | "kind"> & {
  message?: string;
};

/** Values by the names in `Tests`. */
export class EngineRuleMap<Value> {
  readonly #byRule = new Map<string, Map<string, Value>>();

  constructor(entries: Iterable<readonly [Tests, Value]>) {
    for (const [tests, value] of entries) {
      for (const test of listTests(tests)) this.#add(test, value);
    }
  }

  get({ engine, rule, reason, kind, message = "" }: ResultKey): Value | undefined {
    const parts = this.#byRule.get(`${engine}/${rule}`);
    if (!parts) return undefined;
    return (
      parts.get(`@${kind}`) ??
      parts.get(`#${reason}`) ??
      parts.get(`@${subjectOf(message)}`) ??
      parts.get("")
    );
  }

  /** The values of an engine rule and of all its parts. */
  getAll(engine: SourceId, rule: string): Value[] {
    return [...(this.#byRule.get(`${engine}/${rule}`)?.values() ?? [])];
  }

  #add({ tool, rule, part }: Test, value: Value): void {
    const key = `${sourceOf(tool)}/${rule}`;
    const parts = this.#byRule.get(key) ?? new Map<string, Value>();
    if (parts.has(part)) throw new Error(`${key}${part} is listed twice`);
    this.#byRule.set(key, parts.set(part, value));
  }
}

export function sourceOf(tool: Test["tool"]): SourceId {
  if (isRefereePart(tool)) return "chrome";
  return isCheck(tool) ? CHECK_SOURCES[tool] : tool;
}

function isRefereePart(tool: Test["tool"]): tool is RefereeId {
  return REFEREE_IDS.some((id) => id === tool);
}

function isCheck(tool: Test["tool"]): tool is AnyCheckId {
  return tool in CHECK_SOURCES;
}

/** The first role or attribute that a message quotes, or failing that the element that it names. */
function subjectOf(message: string): string | undefined {
  return (/["'`]([a-z-]+)["'`]/.exec(message) ?? /<([a-z]+)>/.exec(message))?.[1];
}
