import type { PausedRequest, Route } from "../../browser/chrome/routing.ts";
import type { Secrets } from "../../model/secrets.ts";

export interface SecretRules {
  secrets: Secrets;
  /** Secrets go to these alone. */
  origins: string[];
  /** The profile's, with names in lower case. */
  headers: Record<string, string>;
  hasProfile: boolean;
}

/** Adds the profile's headers for its own origins, and lets no secret go to any other. */
export function keepSecrets(
  { request, resourceType }: PausedRequest,
  isForTopFrame: boolean,
  { secrets, origins, headers: added, hasProfile }: SecretRules,
): Route | null {
  const { origin, hostname } = new URL(request.url);
  const headers = Object.fromEntries(
    Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]),
  );
  if (origins.includes(origin))
    return Object.keys(added).length > 0 ? { headers: { ...headers, ...added } } : {};
  // Without site isolation, a stranger's frame would share a process with the signed-in page.
  if (hasProfile && resourceType === "Document" && !isForTopFrame) return null;
  if (secrets.isIn(`${request.url.slice(origin.length)} ${request.postData ?? ""}`)) return null;
  // Cookies pay no heed to ports, so another port of the same host would get the session's.
  const isSameHost = origins.some((each) => new URL(each).hostname === hostname);
  const kept = Object.entries(headers).filter(
    ([name, value]) =>
      !(name === "cookie" && isSameHost) &&
      !(name in added && value === added[name]) &&
      !secrets.isIn(value),
  );
  return kept.length === Object.keys(headers).length
    ? {}
    : { headers: Object.fromEntries(kept), viaNode: true };
}
