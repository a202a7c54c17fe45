const { apply } = Reflect;

/** Wraps a built-in of the page's own world, in a way that leaves its name, length and text alone. */
export function spy<T extends object>(
  owner: T,
  name: keyof T,
  around: (args: unknown[], proceed: () => unknown, self: unknown) => unknown,
): void {
  owner[name] = new Proxy(owner[name] as T[keyof T] & (() => unknown), {
    apply: (target, self, args) => around(args, () => apply(target, self, args), self),
  });
}
