/**
 * A set of elements in a few bytes each: a Bloom filter, in base 64. It never denies having one of
 * its elements, and now and then claims one that it lacks. Elements go by a 32-bit key.
 */
export type ElementSet = string;

const BITS_PER_KEY = 6;
/** Fewer than 1 in 8,000 other elements are then claimed. */
const BYTES_PER_ELEMENT = 3;
const FEWEST_BYTES = 16;
/** With this share of its bits set, a filter claims 1 in 700 other elements. */
const FULLEST = 1 / 3;

export function setOf(keys: Iterable<number>): ElementSet {
  const distinct = new Set(keys);
  if (distinct.size === 0) return "";
  const wanted = Math.max(FEWEST_BYTES, distinct.size * BYTES_PER_ELEMENT);
  const bytes = Buffer.alloc(2 ** Math.ceil(Math.log2(wanted)));
  for (const bit of [...distinct].flatMap((key) => bitsOf(key, bytes.length))) {
    bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
  }
  return bytes.toString("base64");
}

export function mayHave(set: ElementSet, key: number): boolean {
  if (!set) return false;
  const bytes = Buffer.from(set, "base64");
  return bitsOf(key, bytes.length).every((bit) => (bytes[bit >> 3] ?? 0) & (1 << (bit & 7)));
}

/** The same set in less room. It keeps all its elements, and claims more that it lacks. */
export function shrink(set: ElementSet, mostBytes: number): ElementSet {
  const bytes = Buffer.from(set, "base64");
  if (bytes.length <= FEWEST_BYTES) return set;
  const size = bytes.length / 2;
  const half = Buffer.from(bytes.subarray(size).map((byte, at) => byte | (bytes[at] ?? 0)));
  const isAccurate = shareSet(half) <= FULLEST;
  return isAccurate || bytes.length > mostBytes ? shrink(half.toString("base64"), mostBytes) : set;
}

function shareSet(bytes: Buffer): number {
  let ones = 0;
  for (const byte of bytes) for (let rest = byte; rest > 0; rest >>= 1) ones += rest & 1;
  return ones / (bytes.length * 8);
}

/** The size is a power of two, so a bit keeps its place when one half is laid over the other. */
function bitsOf(key: number, byteCount: number): number[] {
  return Array.from(
    { length: BITS_PER_KEY },
    (_, round) => scramble(key + round * 0x9e3779b9) % (byteCount * 8),
  );
}

/** Spreads every bit of a weak hash over the whole number, as MurmurHash3's last step does. */
export function scramble(key: number): number {
  let mixed = Math.imul(key ^ (key >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
