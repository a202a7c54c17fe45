import type { StorageState, StoredValue } from "./storage-state.ts";

/** A shorter cookie or stored value is a preference, and hiding it would garble the report. */
export const SHORTEST_TOKEN = 8;
const PREFERENCE = /^[a-z]+([ _-][a-z]+)?$|^https?:|^\//i;
const SECRET_NAME = /sess|sid|token|auth|jwt|secret|key/i;
const SECRET_FIELD = /token|secret|jwt|password|^(sess(ion)?_?(id)?|sid|auth)$/i;
const LONG_RUN = /[\w.~+/=-]{20,}/g;
const RANDOM = /^(?=.*\d)(?=.*[a-z\d]{16})[\w.~+/=-]+$/i;

/** What must stay secret in the state that signing in leaves. */
export function tokensOfState({ cookies, origins }: StorageState): string[] {
  const stored = origins.flatMap((each) => [...each.localStorage, ...each.sessionStorage]);
  return [
    ...[...cookies, ...stored].flatMap(tokensOf),
    ...origins.flatMap(({ indexedDB }) => tokensOfRecords(indexedDB, "")),
  ];
}

export function tokensOf({ name, value }: StoredValue): string[] {
  // A stored value may be JSON with tokens in it.
  const parts = value.startsWith("{") ? (value.match(LONG_RUN) ?? []) : [];
  return [...new Set([value, decoded(value), ...parts])].filter(
    (token) =>
      token.length >= SHORTEST_TOKEN && (SECRET_NAME.test(name) || !PREFERENCE.test(token)),
  );
}

/** Whether its name, or the server's care for it, says that it holds a session. */
export function isMarkedAsSession({ name, httpOnly }: StoredValue): boolean {
  return httpOnly === true || SECRET_NAME.test(name);
}

/** Stricter than `tokensOf`, for what a page stores later: that may be the name of what it shows. */
export function mayHoldSession(stored: StoredValue): boolean {
  const { name, value } = stored;
  if (value.length < SHORTEST_TOKEN) return false;
  if (isMarkedAsSession(stored)) return true;
  if (value.startsWith("{")) return /token"\s*:/i.test(value);
  // The names of analytics cookies start with an underscore.
  return !name.startsWith("_") && /^(?=.*\d)[\w.~+=-]+$/.test(value);
}

/** A database also holds the site's content, so only what is named or looks like a token counts. */
function tokensOfRecords(data: unknown, field: string): string[] {
  if (typeof data === "string") {
    const isNamed = SECRET_FIELD.test(field) && data.length >= SHORTEST_TOKEN;
    return isNamed || RANDOM.test(data) ? [data] : [];
  }
  if (typeof data !== "object" || data === null) return [];
  // Playwright writes a record as `key` and `value`, and an encoded field as `k` and `v`.
  const { key, k = key } = data as Record<string, unknown>;
  return Object.entries(data).flatMap(([name, value]) =>
    tokensOfRecords(value, /^v(alue)?$/.test(name) && typeof k === "string" ? k : name),
  );
}

function decoded(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}
