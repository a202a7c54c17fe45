import { setFlagsFromString } from "node:v8";

/** Values that occur once, such as fingerprints, would otherwise fill the tables. */
const MOST_KNOWN = 20_000;
/** V8 hashes a longer string by its length alone, so looking it up could take a search of the table. */
const LONGEST = 16_000;

/** Findings repeat their page, rule and engines' messages. This keeps one copy of each such value. */
export class SharedValues {
  readonly #strings = new Map<string, unknown>();
  readonly #objects = new Map<string, unknown>();

  /** Replaces each field by an equal one that an earlier record had. Nothing may then change them. */
  share<Item extends object>(item: Item): Item {
    const fields = item as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      if (typeof value === "string") fields[key] = first(this.#strings, value, value);
      else if (typeof value === "object" && value !== null) {
        fields[key] = first(this.#objects, JSON.stringify(value), value);
      }
    }
    return item;
  }
}

function first(known: Map<string, unknown>, key: string, value: unknown): unknown {
  if (key.length > LONGEST) return value;
  const earlier = known.get(key);
  if (earlier !== undefined) return earlier;
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, value);
  return value;
}

/** Left alone, V8 lets the heap grow to four times what is in use, which is gigabytes for a large scan. */
export function collectGarbageSooner(): void {
  setFlagsFromString("--heap-growing-percent=30");
}
