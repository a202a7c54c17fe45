/**
 * axe yields between rules with a zero timer. Timers never fire in a sandboxed document, and
 * elsewhere they would let the page change in mid-audit. Call this before axe loads. During work
 * that is given to the returned function, zero timers become microtasks.
 */
export function patchZeroTimers(): <T>(work: () => Promise<T>) => Promise<T> {
  let running = false;
  const { setTimeout: timer } = globalThis;
  Object.assign(globalThis, {
    setTimeout(callback: () => void, delay: number = 0, ...values: unknown[]): unknown {
      if (delay > 0 || !running) return timer(callback, delay, ...values);
      return Promise.resolve().then(callback);
    },
  });
  return async (work) => {
    running = true;
    try {
      return await work();
    } finally {
      running = false;
    }
  };
}
