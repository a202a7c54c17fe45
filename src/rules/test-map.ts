import type { EngineResult } from "../model/scan-result.ts";
import { CHECK_SOURCES, type CheckId, type SourceId } from "../model/vocabulary.ts";
import { listTests, type Test, type Tests } from "./entry.ts";

export type ResultKey = Pick<EngineResult, "engine" | "rule" | "reason">;

/** Values by engine rule and reason code, where a reason falls back on its rule. */
export class TestMap<Value> {
  readonly #byRule = new Map<string, Map<string | undefined, Value>>();

  constructor(entries: Iterable<readonly [Tests, Value]>) {
    for (const [tests, value] of entries) {
      for (const test of listTests(tests)) this.#add(test, value);
    }
  }

  get({ engine, rule, reason }: ResultKey): Value | undefined {
    const byReason = this.#byRule.get(`${engine}/${rule}`);
    return byReason?.get(reason) ?? byReason?.get(undefined);
  }

  /** The values of an engine rule and of all its reasons. */
  getAll(engine: SourceId, rule: string): Value[] {
    return [...(this.#byRule.get(`${engine}/${rule}`)?.values() ?? [])];
  }

  #add({ tool, rule, reason }: Test, value: Value): void {
    const key = `${sourceOf(tool)}/${rule}`;
    const byReason = this.#byRule.get(key) ?? new Map();
    if (byReason.has(reason)) throw new Error(`${key} ${reason ?? ""} is listed twice`);
    this.#byRule.set(key, byReason.set(reason, value));
  }
}

export function isCheck(tool: Test["tool"]): tool is CheckId {
  return tool in CHECK_SOURCES;
}

export function sourceOf(tool: Test["tool"]): SourceId {
  return isCheck(tool) ? CHECK_SOURCES[tool] : tool;
}
