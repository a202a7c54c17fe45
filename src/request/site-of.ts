/**
 * An address's host without `www`, so the same for all the usual forms of a site's address. Empty if
 * it has none. The issues of causes store a hash of it, so it must not change.
 */
export function siteOf(url: string): string {
  return URL.parse(url)?.host.replace(/^www\./, "") ?? "";
}
