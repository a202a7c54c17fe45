import { STATUS_CODES } from "node:http";
import { GUARD_HEADER, type Guard } from "../../net/guard.ts";
import { retryAfterMs } from "../../net/retry-after.ts";
import type { DocumentLoad } from "../chrome/traffic.ts";
import { PageProblem } from "./problems.ts";

const MAX_HTML_BYTES = 30_000_000;
const HTML_TYPES = new Set(["text/html", "application/xhtml+xml"]);
/** The pause before the one retry, when the site names none. */
const RETRY_MS = 1000;

/** What the network and the HTTP response, as far as they have come, say is wrong with a page. */
export function problemWithResponse(
  load: DocumentLoad,
  guard: Pick<Guard, "failureFor">,
): PageProblem | undefined {
  const { status, mimeType = "", error, headers } = load;
  const viaGuard = GUARD_HEADER in headers || /TUNNEL|PROXY/.test(error ?? "");
  if (viaGuard) return guardProblem(guard.failureFor(load.url));
  if (status === undefined) return error ? networkProblem(error) : undefined;
  if (status >= 400) return statusProblem(status, headers["retry-after"]);
  if (status === 204 || status === 205) return new PageProblem("empty-page", `HTTP ${status}`);
  if (status >= 300 && status !== 304) return new PageProblem("http-error", `HTTP ${status}`);
  if (!HTML_TYPES.has(mimeType)) return new PageProblem("not-html", mimeType);
  if (load.bytes > MAX_HTML_BYTES) {
    return new PageProblem("too-large", `over ${MAX_HTML_BYTES / 1e6} MB`);
  }
  // A page that starts a navigation of its own cuts its load short, and that is no fault.
  return error && !(load.committed && /ABORTED/.test(error)) ? networkProblem(error) : undefined;
}

export function guardProblem(failure: ReturnType<Guard["failureFor"]>): PageProblem {
  if (failure?.kind === "refused" || failure?.kind === "offline") {
    return new PageProblem("address-refused", failure.detail);
  }
  const code = failure?.kind === "dns" ? "dns-error" : "connection-error";
  return new PageProblem(code, failure?.detail, RETRY_MS);
}

function networkProblem(error: string): PageProblem {
  const name = error.replace("net::", "");
  if (/TOO_MANY_REDIRECTS/.test(name)) return new PageProblem("redirect-loop");
  if (/CERT|SSL|TLS/.test(name)) return new PageProblem("tls-error", name);
  if (/AUTH/.test(name)) return new PageProblem("sign-in", "HTTP 401");
  if (/UNSAFE|UNKNOWN_URL_SCHEME/.test(name)) return new PageProblem("address-refused", name);
  if (/ABORTED/.test(name)) return new PageProblem("not-html", "a download");
  return new PageProblem("connection-error", name, RETRY_MS);
}

export function statusProblem(status: number, retryAfter: string | undefined): PageProblem {
  const detail = `HTTP ${status} ${STATUS_CODES[status] ?? ""}`.trim();
  const pause = retryAfterMs(retryAfter) ?? RETRY_MS;
  if (status === 401) return new PageProblem("sign-in", detail);
  if (status === 403 || status === 451) return new PageProblem("forbidden", detail);
  if (status === 404 || status === 410) return new PageProblem("not-found", detail);
  if (status === 429) return new PageProblem("rate-limited", detail, pause);
  if (status === 408) return new PageProblem("http-error", detail, pause);
  if (status >= 500) return new PageProblem("server-error", detail, pause);
  return new PageProblem("http-error", detail);
}
