import { distinct } from "../model/group.ts";
import { withScheme } from "./url.ts";

/** Such as `/` or `/events`. Comments in code (`//`, `/*`) are not paths. */
export function isPath(text: string): boolean {
  return /^\/(?![/*\s])/.test(text);
}

/**
 * Puts a host before each path: that of the list's own URLs, else that of the first of the `others`
 * to name just one. If none does, the paths stay as they are, and `checkUrls` rejects them.
 */
export function resolvePaths(entries: string[], ...others: string[][]): string[] {
  if (!entries.some(isPath)) return entries;
  const origin = [entries, ...others].map(soleOrigin).find(Boolean) ?? "";
  return entries.map((entry) => (isPath(entry) ? origin + entry : entry));
}

function soleOrigin(addresses: string[]): string | undefined {
  const urls = addresses
    .map(withScheme)
    .filter((address) => /^https?:/i.test(address))
    .flatMap((address) => URL.parse(address) ?? []);
  return distinct(urls.map(({ host }) => host)).length === 1 ? urls[0]?.origin : undefined;
}
