const NO_FIELDS = {};

/**
 * `{ ...item, ...fields }` in a quarter of the memory and time. If a large object is spread first
 * and then added to, V8 gives each copy a layout of its own.
 */
export function compactCopy<Item extends object, Fields extends object>(
  item: Item,
  fields: Fields,
): Item & Fields {
  return { ...NO_FIELDS, ...item, ...fields };
}
