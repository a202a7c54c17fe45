import { InputError } from "../model/errors.ts";
import type { RejectedUrl } from "../model/request.ts";
import { MAX_URLS } from "../model/vocabulary.ts";
import { hostRefusal, isAllowedHost } from "./address.ts";

export interface UrlPolicy {
  allowHosts?: readonly string[];
  domains?: readonly string[];
}

const DOCUMENT =
  /\.(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|csv|zip|gz|tar|png|jpe?g|gif|webp|svg|mp[34]|webm|exe|dmg)$/i;

export function checkUrls(
  inputs: string[],
  policy: UrlPolicy = {},
): { urls: string[]; rejected: RejectedUrl[] } {
  const urls = new Set<string>();
  const rejected: RejectedUrl[] = [];
  for (const input of new Set(inputs)) {
    const reason = URL.canParse(input) ? refusal(new URL(input), policy) : "It is not a URL.";
    if (reason) rejected.push({ input: input.replace(/\/\/[^/]*@/, "//…@"), reason });
    else urls.add(normaliseUrl(input));
  }
  if (urls.size > MAX_URLS) {
    throw new InputError(`There are ${urls.size} URLs, and a scan takes ${MAX_URLS} at most.`);
  }
  return { urls: [...urls], rejected };
}

/** The WHATWG form. A fragment stays only if it is a route. */
export function normaliseUrl(url: string | URL): string {
  const parsed = new URL(url);
  if (!/^#(\/.|!.)/.test(parsed.hash)) parsed.hash = "";
  return parsed.href;
}

export function isDocumentUrl(url: URL): boolean {
  return DOCUMENT.test(url.pathname) && !isSitemapUrl(url);
}

export function isSitemapUrl(url: URL): boolean {
  return /sitemap.*\.(xml|txt)(\.gz)?$/i.test(url.pathname);
}

function refusal(url: URL, { allowHosts = [], domains = [] }: UrlPolicy): string | null {
  if (!/^https?:$/.test(url.protocol)) return "Only http and https addresses can be scanned.";
  if (url.username || url.password) return "It holds a user name or a password.";
  if (isDocumentUrl(url)) return "It is a document, not a web page.";
  if (isAllowedHost(url, allowHosts)) return null;
  const within = (domain: string): boolean => `.${url.hostname}`.endsWith(`.${domain}`);
  if (domains.length > 0 && !domains.some(within)) return `Only ${domains.join(", ")} is scanned.`;
  return hostRefusal(url.hostname);
}
