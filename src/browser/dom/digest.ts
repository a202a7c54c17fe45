/** A quick, weak hash (FNV-1a), for telling texts apart. It can be continued from `start`. */
export function digest(text: string, start: number = 0): number {
  let hash = start;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 16_777_619);
  }
  return hash;
}

/** Two of them, as about a dozen letters and digits. */
export function shortDigest(text: string): string {
  const first = digest(text, 2_166_136_261);
  return [first, digest(text, ~first)].map((each) => (each >>> 0).toString(36)).join("");
}
