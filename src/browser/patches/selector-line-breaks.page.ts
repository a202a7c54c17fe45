const METHODS = ["querySelector", "querySelectorAll", "matches", "closest"];
const STRING = /\\.|"(?:[^"\\]|\\.)*"/gs;

/**
 * AccessLint puts attribute values into selectors, and does not escape line breaks, which CSS
 * strings cannot hold. While it works, our world's selector methods escape them.
 */
export function withLineBreaksEscaped<T>(work: () => T): T {
  const restore = [Document, DocumentFragment, Element].flatMap(({ prototype }) =>
    METHODS.filter((name) => Object.hasOwn(prototype, name)).map((name) => patch(prototype, name)),
  );
  try {
    return work();
  } finally {
    for (const undo of restore) undo();
  }
}

function patch(prototype: object, name: string): () => void {
  const original: (selector: string) => unknown = Reflect.get(prototype, name);
  Reflect.set(prototype, name, function (this: Node, selector: string): unknown {
    return original.call(this, escapeLineBreaks(selector));
  });
  return () => Reflect.set(prototype, name, original);
}

function escapeLineBreaks(selector: string): string {
  if (!/[\n\r\f]/.test(selector)) return selector;
  return selector.replace(STRING, (text) =>
    text.replace(/[\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `),
  );
}
