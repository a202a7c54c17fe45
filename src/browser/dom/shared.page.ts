/** Each page script is a bundle of its own, so what they share lives on their world's global. */
export function shared<T>(name: string, create: () => T): T {
  const world = globalThis as unknown as Record<symbol, T>;
  const key = Symbol.for(`a11y-quorum:${name}`);
  world[key] ??= create();
  return world[key];
}
