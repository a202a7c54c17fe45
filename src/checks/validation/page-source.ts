import type { Traffic } from "../../browser/chrome/traffic.ts";
import { SourceText } from "./source-text.ts";

/** Of one page or one stylesheet, in bytes of UTF-8. */
export const MAX_SOURCE_BYTES = 2_000_000;

export interface PageSource {
  source: SourceText;
  isXml: boolean;
}

/** The page as it was served and as the browser decoded it, before any script changed it. */
export async function readPageSource(traffic: Traffic): Promise<PageSource> {
  const load = traffic.documentOf();
  const text = load && (await traffic.textOf(load.url));
  if (!load || text === undefined) throw new Error("The browser did not keep the page's source.");
  return {
    source: new SourceText(load.url, text),
    isXml: load.mimeType === "application/xhtml+xml",
  };
}

export function isTooLarge(text: string): boolean {
  return Buffer.byteLength(text) > MAX_SOURCE_BYTES;
}
