import { AsyncLocalStorage } from "node:async_hooks";

const SECRET_VARIABLE = /TOKEN|SECRET|PASSWORD|_KEY$/i;
const NODE_FRAME = /^\s+at (.* \()?node:/;
const SHORTEST_SECRET = 6;
const LONGEST_LINE = 1000;

const labels = new AsyncLocalStorage<string>();
let log: { write(line: string): void; secrets: string[]; started: number } | undefined;

/** Switches the log on. `write` gets single lines, and must make a page's text safe to print. */
export function startDebugLog(write: (line: string) => void): void {
  const secrets = Object.entries(process.env).flatMap(([name, value = ""]) =>
    SECRET_VARIABLE.test(name) && value.length >= SHORTEST_SECRET ? value : [],
  );
  log = { write, secrets, started: performance.now() };
}

export function stopDebugLog(): void {
  log = undefined;
}

export function isDebugLogOn(): boolean {
  return log !== undefined;
}

export function hideInDebugLog(secret: string): void {
  log?.secrets.push(secret);
}

export function debug(message: string): void {
  if (!log) return;
  const seconds = ((performance.now() - log.started) / 1000).toFixed(2);
  const label = labels.getStore();
  const line = withoutSecrets(`${label ? `${label}: ` : ""}${message}`, log.secrets);
  log.write(`debug ${seconds}s ${line.replace(/\s+/g, " ").slice(0, LONGEST_LINE)}`);
}

/** Starts each line that the work logs with the label, since pages are scanned side by side. */
export function withDebugLabel<T>(label: string, work: () => T): T {
  return labels.run(label, work);
}

/** Logs how long a phase took, whether or not it succeeds. */
export async function timed<T>(phase: string, work: () => Promise<T>): Promise<T> {
  const started = performance.now();
  try {
    return await work();
  } finally {
    debug(`${phase} took ${Math.round(performance.now() - started)} ms`);
  }
}

/** Logs an error that was caught, with its causes and its stack, less Node's own frames. */
export function debugError(what: string, error: unknown): void {
  if (!log) return;
  const text = (error instanceof Error && error.stack) || String(error);
  // Before it is split, since a secret may span lines.
  const [first, ...frames] = withoutSecrets(text, log.secrets).split("\n");
  debug(`${what}: ${first}`);
  for (const frame of frames) if (!NODE_FRAME.test(frame)) debug(`| ${frame}`);
  if (error instanceof Error && error.cause) debugError("caused by", error.cause);
}

/** A handler for `catch` that logs the error, and lets the work go on without a result. */
export function logged(what: string): (error: unknown) => undefined {
  return (error) => void debugError(what, error);
}

/** An address can hold a secret before its host, in its query and in its fragment. */
function withoutSecrets(text: string, secrets: string[]): string {
  return secrets
    .reduce((rest, secret) => rest.replaceAll(secret, "***"), text)
    .replace(/\b[a-z][a-z\d+]{1,9}:\/\/\S+/gi, (url) =>
      url
        .replace(/\/\/[^/]*@/, "//***@")
        .replace(/([?&#;][^=&#;]*=)[^&#;]*?(?=[&#;]|:?$)/g, "$1***"),
    );
}
