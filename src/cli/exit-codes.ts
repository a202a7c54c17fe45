export const EXIT = {
  done: 0,
  /** A failure at or above the `--fail-on` severity. */
  failures: 1,
  /** Bad input, or no page could be scanned. */
  nothingScanned: 2,
} as const;
