// Findings repeat themselves: the same URL, rule, message and engines, thousands of times.
// Packing stores each distinct value once, which makes the data a fraction of its size as JSON.

/** A primitive; or `[ARRAY, ...items]`; or `[keys, ...values]`, each number an earlier entry's. */
type Entry = string | number | boolean | null | number[];

const ARRAY = -1;

/** JSON that is safe inside a script element. The value itself is the last entry. */
export function pack(root: object): string {
  const entries: Entry[] = [];
  const [primitives, composites] = [new Map<unknown, number>(), new Map<unknown, number>()];
  // Every instance holds its rule, which is too large to go through each time.
  const objects = new Map<object, number>();
  const store = (entry: Entry, key: unknown, seen: Map<unknown, number>): number => {
    const index = seen.get(key) ?? entries.push(entry) - 1;
    seen.set(key, index);
    return index;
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
  const fieldsOf = (value: object): number[] => {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return [add(fields.map(([key]) => key)), ...fields.map(([, field]) => add(field))];
  };
  add(root);
  return JSON.stringify(entries).replaceAll("<", "\\u003c");
}

export function unpack<Root>(json: string): Root {
  const values: unknown[] = [];
  for (const entry of JSON.parse(json) as Entry[]) {
    values.push(Array.isArray(entry) ? compose(entry, values) : entry);
  }
  return values.at(-1) as Root;
}

function compose([shape = ARRAY, ...indexes]: number[], values: unknown[]): object {
  const parts = indexes.map((index) => values[index]);
  if (shape === ARRAY) return parts;
  const object: Record<string, unknown> = {};
  (values[shape] as string[]).forEach((key, index) => {
    object[key] = parts[index];
  });
  return object;
}
