// Findings repeat themselves: the same URL, rule, message and engines, thousands of times.
// Packing stores each distinct value once, which makes the data a fraction of its size as JSON.

import { inBatches } from "../../analysis/large-json/json-pieces.ts";
import { cached } from "../../model/cached.ts";

/** A primitive; or `[ARRAY, ...items]`; or `[keys, ...values]`, each number an earlier entry's. */
type Entry = string | number | boolean | null | number[];

const ARRAY = -1;
const ENTRIES_A_PIECE = 2000;

/** JSON that is safe inside a script element. The value itself is the last entry. */
export function pack(root: object): string {
  return [...packInPieces(root)].join("");
}

/** The index of a large report has tens of megabytes, which each step would otherwise copy. */
export function* packInPieces(root: object): Generator<string> {
  let before = "[";
  for (const batch of inBatches(entriesOf(root), ENTRIES_A_PIECE)) {
    yield before + JSON.stringify(batch).slice(1, -1).replaceAll("<", "\\u003c");
    before = ",";
  }
  yield "]";
}

function entriesOf(root: object): Entry[] {
  const entries: Entry[] = [];
  const [primitives, composites] = [new Map<unknown, number>(), new Map<unknown, number>()];
  // Every instance holds its rule, which is too large to go through each time.
  const objects = new Map<object, number>();
  const store = (entry: Entry, key: unknown, seen: Map<unknown, number>): number => {
    const known = seen.get(key);
    if (known !== undefined) return known;
    seen.set(key, entries.length);
    return entries.push(entry) - 1;
  };
  const add = (value: unknown): number => {
    if (typeof value !== "object" || value === null)
      return store(value as Entry, value, primitives);
    const known = objects.get(value);
    if (known !== undefined) return known;
    const entry = Array.isArray(value) ? [ARRAY, ...value.map(add)] : fieldsOf(value);
    const index = store(entry, entry.join(), composites);
    objects.set(value, index);
    return index;
  };
  const shapeOf = cached((keys: string) => add(JSON.parse(keys)));
  const fieldsOf = (value: object): number[] => {
    const fields = value as Record<string, unknown>;
    const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
    return [shapeOf(JSON.stringify(keys)), ...keys.map((key) => add(fields[key]))];
  };
  add(root);
  return entries;
}

export function unpack<Root>(json: string): Root {
  const values: unknown[] = [];
  // An object that gets many keys one by one becomes a hash table, which is larger and slower to read.
  const blanks = new Map<string[], object>();
  const compose = ([shape = ARRAY, ...indexes]: number[]): object => {
    const parts = indexes.map((index) => values[index]);
    if (shape === ARRAY) return parts;
    const keys = values[shape] as string[];
    if (!blanks.has(keys)) blanks.set(keys, Object.fromEntries(keys.map((key) => [key, null])));
    const object: Record<string, unknown> = { ...blanks.get(keys) };
    keys.forEach((key, index) => {
      object[key] = parts[index];
    });
    return object;
  };
  for (const entry of JSON.parse(json) as Entry[]) {
    values.push(Array.isArray(entry) ? compose(entry) : entry);
  }
  return values.at(-1) as Root;
}
