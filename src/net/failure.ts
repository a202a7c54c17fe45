import { messageOf } from "../model/errors.ts";

/** Marks an answer as the proxy's own, with the failure's kind. No site's answer carries it. */
export const GUARD_HEADER = "x-a11y-quorum-guard";

/** Why the proxy did not reach a host. */
export interface Failure {
  kind: "refused" | "offline" | "dns" | "connection";
  detail: string;
}

export class GuardError extends Error {
  override name = "GuardError";
  readonly kind: Failure["kind"];

  constructor(kind: Failure["kind"], detail: string) {
    super(detail);
    this.kind = kind;
  }
}

export function failureOf(error: unknown, target: URL): Failure {
  if (error instanceof GuardError) return { kind: error.kind, detail: error.message };
  const detail = `The connection to ${target.host} failed (${messageOf(error)}).`;
  return { kind: "connection", detail };
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" || url.protocol === "wss:" ? 443 : 80));
}
