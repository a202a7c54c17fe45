import type { Instance } from "../listing.ts";

const SOURCE = /^<(?:img|input)(?: [^\s=]+="[^"]*")*? src="([^"]*)"/;
const ENTITIES: Record<string, string> = { amp: "&", quot: '"', lt: "<", gt: ">", nbsp: "\u00a0" };

/** The address in an image's `src`. Empty if it has none, or if its snippet has only a part. */
export function imageAddress({ html, xpath, url, finalUrl = url }: Instance): string {
  const written = (SOURCE.exec(html)?.[1] ?? "")
    .replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole)
    .trim();
  if (!written || written.endsWith("…")) return "";
  // A finding does not have the address of its frame, from which a relative address starts.
  if (xpath.includes(">>frame>>") || !URL.canParse(written, finalUrl)) return written;
  return new URL(written, finalUrl).href;
}
