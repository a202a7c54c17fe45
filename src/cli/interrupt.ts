import { onInterrupt } from "../scan/interrupt.ts";

/** Ends the scan early on a signal, and tells the user what to expect. */
export function stopOnInterrupt(): AbortSignal {
  const signal = onInterrupt();
  // In a terminal, the cursor is at the end of the line of progress, or behind a `^C`.
  const newLine = process.stderr.isTTY ? "\n" : "";
  signal.addEventListener("abort", () =>
    console.error(`${newLine}Stopping. If any pages are done, the report will have them.`),
  );
  return signal;
}
