import { SharedValues } from "../../model/memory.ts";

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** How deep a finding lies: in a list, in the report. */
const ITEM_DEPTH = 2;

/**
 * Parses UTF-8 JSON that may be longer than a string can be. Each object or array at the depth of a
 * finding is parsed as soon as it is complete, and an array with its number takes its place in the rest.
 */
export class JsonReader {
  readonly #values = new SharedValues();
  readonly #items: unknown[] = [];
  #rest = "";
  /** The bytes since the last item began or ended, from earlier chunks. */
  #pending: Uint8Array[] = [];
  #depth = 0;
  #inString = false;
  #isEscaped = false;

  add(chunk: Uint8Array): void {
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.#inString) at = this.#skipString(chunk, at);
      else if (byte === QUOTE) this.#inString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
        if (this.#depth++ !== ITEM_DEPTH) continue;
        this.#rest += `${this.#take(chunk.subarray(from, at))}[${this.#items.length}]`;
        from = at;
      } else if ((byte === CLOSE_OBJECT || byte === CLOSE_LIST) && --this.#depth === ITEM_DEPTH) {
        const item: object = JSON.parse(this.#take(chunk.subarray(from, at + 1)));
        this.#items.push(this.#values.share(item));
        from = at + 1;
      }
    }
    this.#pending.push(chunk.subarray(from));
  }

  /** Throws as `JSON.parse` does. */
  finish(): unknown {
    const root: unknown = JSON.parse((this.#rest + this.#take(Buffer.alloc(0))).trimStart());
    for (const list of Object.values(root ?? {})) {
      if (typeof list !== "object" || list === null) continue;
      for (const key of Object.keys(list)) {
        if (Array.isArray(list[key])) list[key] = this.#items[list[key][0]];
      }
    }
    return root;
  }

  /** Gives the place of the closing quote, or else one beyond the chunk. Most bytes are in strings. */
  #skipString(chunk: Uint8Array, from: number): number {
    let at = this.#isEscaped ? from + 1 : from;
    while (at < chunk.length && chunk[at] !== QUOTE) at += chunk[at] === BACKSLASH ? 2 : 1;
    this.#inString = at >= chunk.length;
    this.#isEscaped = at > chunk.length;
    return at;
  }

  #take(last: Uint8Array): string {
    const text = Buffer.concat([...this.#pending, last]).toString();
    this.#pending = [];
    return text;
  }
}
