/** A quick, weak hash (FNV-1a), for telling texts apart. It can be continued from `start`. */
export function digest(text: string, start: number = 0): number {
  let hash = start;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 16_777_619);
  }
  return hash;
}
