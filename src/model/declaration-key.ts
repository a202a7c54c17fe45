import type { Declaration } from "./evidence.ts";

/** The same for every finding that one declaration causes. */
export function declarationKey({
  url,
  line,
  column,
  conditions,
  selector,
  property,
  value,
}: Declaration): string {
  return JSON.stringify([url, line, column, conditions, selector, property, value]);
}
