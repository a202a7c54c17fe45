import { onInterrupt } from "../scan/interrupt.ts";

/** Ends the scan early on a signal, and tells the user what to expect. */
export function stopOnInterrupt(): AbortSignal {
  const signal = onInterrupt();
  signal.addEventListener("abort", () =>
    console.error("Stopping. If any pages are done, the report will have them."),
  );
  return signal;
}
