import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { debugError } from "../model/debug-log.ts";

/** Every release has written both into each of its pages, the first of them near the top. */
const POLICY = "default-src 'none'; base-uri 'none'";
const FOOTER = "<p>Made with a11y-quorum.";

/** Whether a11y-quorum wrote this HTML file. It goes by the content, since reports get renamed. */
export async function isOwnPage(file: string): Promise<boolean> {
  try {
    const start = await text(createReadStream(file, { end: 2047 }));
    return start.includes(POLICY) && (await readFile(file)).includes(FOOTER);
  } catch (error) {
    debugError("a page's file could not be read", error);
    // The scan will say why the file cannot be read.
    return false;
  }
}
