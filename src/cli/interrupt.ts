/** The first signal ends the scan early, with a report. A second ends the process. */
export function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      if (!controller.signal.aborted) {
        console.error("Stopping. The report will have the pages that are done.");
        controller.abort(Date.now());
      } else if (Date.now() - controller.signal.reason > 1000) {
        // Not sooner, since npm and a terminal each pass on the same Ctrl+C.
        process.exit(130);
      }
    });
  }
  return controller.signal;
}
