import { isPdfUrl } from "../model/documents.ts";
import { InputError } from "../model/errors.ts";
import type { RejectedUrl } from "../model/request.ts";
import { MAX_URLS } from "../model/vocabulary.ts";
import { hostRefusal, isAllowedHost, isWithinDomain } from "./address.ts";
import { bareAddress } from "./bare-host.ts";
import { hideCredentials, holdsSignIn } from "./credentials.ts";
import { shorten } from "./text.ts";
import { unwrap } from "./unwrap.ts";

export interface UrlPolicy {
  /** Private hosts that may be scanned all the same. */
  allowHosts?: readonly string[];
  /** If any are given, only these and their subdomains may be scanned. */
  domains?: readonly string[];
  /** For addresses that nobody named. A PDF among them is rejected like any other document. */
  onlyWebPages?: boolean;
}

const MAX_URL_LENGTH = 4096;

const DOCUMENT =
  /\.(pdf|docx?|xls[xm]?|pptx?|od[tspg]|rtf|epub|[ct]sv|ics|zip|t?gz|tar|bz2|xz|7z|rar|png|jpe?g|gif|webp|avif|svg|ico|bmp|tiff?|mp[34]|m4[av]|wav|ogg|mov|avi|wmv|webm|exe|msi|dmg|apk|iso|woff2?|ttf)$/i;

/** Sorts addresses into those to scan, normalised and each once, and those rejected. */
export function checkUrls(
  inputs: string[],
  policy: UrlPolicy = {},
  most: number = MAX_URLS,
): { urls: string[]; rejected: RejectedUrl[] } {
  const urls = new Set<string>();
  const rejected = new Map<string, RejectedUrl>();
  for (const input of inputs) {
    const given = unwrap(input.trim());
    const address = withScheme(given);
    const reason = refusal(address, policy);
    if (reason) rejected.set(given, { input: shorten(hideCredentials(given), 300), reason });
    else urls.add(normaliseUrl(address));
  }
  if (urls.size > most) {
    throw new InputError(
      `There are ${urls.size} URLs, and a list takes at most ${most}. Split it into several requests, or give a sitemap.`,
    );
  }
  return { urls: [...urls], rejected: [...rejected.values()] };
}

/** The WHATWG form. A fragment stays only if it is a route, as in `#/news` or `#!news`. */
export function normaliseUrl(url: string | URL): string {
  const parsed = new URL(url);
  if (!/^#(\/.|![^/]|!\/.)/.test(parsed.hash)) parsed.hash = "";
  return parsed.href;
}

export function isOutsideDomains(url: URL, { allowHosts = [], domains = [] }: UrlPolicy): boolean {
  if (domains.length === 0 || isAllowedHost(url, allowHosts)) return false;
  return !domains.some((domain) => isWithinDomain(url.hostname, domain));
}

export function isDocumentUrl(url: URL): boolean {
  return DOCUMENT.test(url.pathname) && !isSitemapUrl(url);
}

/** By its name. A page called `/sitemap` or `/sitemap.html` is a page. */
export function isSitemapUrl({ pathname }: URL): boolean {
  return /\.(xml|txt)(\.gz)?$/i.test(pathname) && /site[-_]?map/i.test(pathname);
}

export function withScheme(address: string): string {
  if (!bareAddress(address)) return address;
  const [host = ""] = address.split(/[:/?#]/);
  // Local servers seldom have a certificate.
  return `${hostRefusal(host) ? "http" : "https"}://${address}`;
}

function refusal(address: string, policy: UrlPolicy): string | null {
  const { allowHosts = [], domains = [], onlyWebPages } = policy;
  if (address.length > MAX_URL_LENGTH) return `It is longer than ${MAX_URL_LENGTH} characters.`;
  // Not `URL.canParse`: once Node 20 has optimised it, it refuses hosts such as münchen.example.
  const url = URL.parse(address);
  if (url?.username || url?.password || holdsSignIn(address)) {
    return "It holds credentials (a user name or password). Remove them, and change the password if others could read it.";
  }
  if (!url && /^\/(?!\/)/.test(address)) {
    return "It is a path, and no single host is named for it. Write it like https://www.example.org/page.";
  }
  if (!url) return "It is not a valid URL. Write it like https://www.example.org/page.";
  if (!/^https?:$/.test(url.protocol)) return "Only http and https URLs can be scanned.";
  const reason = isAllowedHost(url, allowHosts) ? null : hostRefusal(url.hostname);
  if (reason) return reason;
  if (isOutsideDomains(url, { allowHosts, domains })) {
    return `It is outside the domains that may be scanned here: ${domains.join(", ")}.`;
  }
  if (!isDocumentUrl(url) || (isPdfUrl(url) && !onlyWebPages)) return null;
  return "It is a document or a download. Only web pages and PDFs can be scanned.";
}
