/** How many items of a list go into one piece. A longer list's items are not divided further. */
const BATCH = 100;
/** Each piece costs a write, and with gzip a turn of another thread. */
const SHORTEST_PIECE = 50_000;

/**
 * `JSON.stringify` and a line feed, in pieces: the text of a report on thousands of pages is longer
 * than a string can be. Any iterable counts as an array, so its items need not all exist at once.
 */
export function* jsonPieces(value: object): Generator<string> {
  let text = "";
  for (const piece of piecesOf(value)) {
    text += piece;
    if (text.length < SHORTEST_PIECE) continue;
    yield text;
    text = "";
  }
  yield `${text}\n`;
}

export function* lazyMap<Item, Made>(items: Item[], make: (item: Item) => Made): Generator<Made> {
  for (const item of items) yield make(item);
}

export function* inBatches<Item>(items: readonly Item[], size = BATCH): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

function* piecesOf(value: unknown): Generator<string> {
  if (!needsDividing(value)) return yield JSON.stringify(value) ?? "null";
  const isList = Symbol.iterator in value;
  let separator = "";
  yield isList ? "[" : "{";
  for (const pieces of membersOf(value)) {
    if (separator) yield separator;
    separator = ",";
    yield* pieces;
  }
  yield isList ? "]" : "}";
}

function* membersOf(value: object): Generator<Iterable<string>> {
  if (Array.isArray(value) && value.length > BATCH) {
    for (const batch of inBatches(value)) yield [JSON.stringify(batch).slice(1, -1)];
  } else if (Symbol.iterator in value) {
    for (const item of value as Iterable<unknown>) yield piecesOf(item);
  } else {
    for (const [key, field] of Object.entries(value)) {
      if (field !== undefined) yield fieldPieces(key, field);
    }
  }
}

function* fieldPieces(key: string, field: unknown): Generator<string> {
  yield `${JSON.stringify(key)}:`;
  yield* piecesOf(field);
}

/** Whether it is, or holds, a long or a lazy list. */
function needsDividing(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return value.length > BATCH || value.some(needsDividing);
  return Symbol.iterator in value || Object.values(value).some(needsDividing);
}
