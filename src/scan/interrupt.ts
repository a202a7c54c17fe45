import { constants } from "node:os";

/** npm and a terminal each pass on the same Ctrl+C, so a signal this soon is not a second one. */
const ECHO_MS = 1000;

/** The reason of the signal that `onInterrupt` returns. */
export class Interrupted extends Error {
  override name = "Interrupted";
}

/**
 * The first signal asks the work to end early, and a second ends the process. Either way the exit
 * code is 128 plus the signal's number, as in a shell, so that half a scan never passes for a whole.
 */
export function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      if (controller.signal.aborted) {
        if (Date.now() - firstAt > ECHO_MS) process.exit();
        return;
      }
      firstAt = Date.now();
      process.once("exit", () => {
        process.exitCode = 128 + constants.signals[name];
      });
      controller.abort(new Interrupted(`The work was stopped by ${name} before it was complete.`));
    });
  }
  return controller.signal;
}
