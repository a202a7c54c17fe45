import { createHash } from "node:crypto";
import { join } from "node:path";
import type { PageResult, ScanResult, Target } from "../../src/model/scan-result.ts";
import { startJournal } from "../../src/scan/journal.ts";

export const SHARDS = 10;

export function journalIn(folder: string, shard: number): string {
  return join(folder, "journals", `${shard}.jsonl`);
}

/** The journals of a large site whose pages are copies of these real ones. */
export function writeJournals(
  { pages, ...header }: ScanResult,
  total: number,
  folder: string,
): void {
  for (let shard = 0; shard < SHARDS; shard++) {
    const add = startJournal(journalIn(folder, shard));
    add(header);
    for (let index = 0; index < total / SHARDS; index++) {
      const page = pages[index % pages.length];
      // As in a real scan, a shard takes a pattern's picture only the first time that it sees it.
      if (page) add({ pages: [copyOf(page, index * SHARDS + shard, index < pages.length)] });
    }
  }
}

/**
 * Exact copies would share all their text and compress to nothing. So every other element gets markup
 * and a place of its own, and each page gets a pattern and a picture that no other has.
 */
function copyOf(page: PageResult, copy: number, withPictures: boolean): PageResult {
  const url = `https://www.example.org/section-${copy}${new URL(page.url).pathname}`;
  const targets = page.targets.map((target, index) => ({
    ...(index % 2 === 1 ? unique(target, hash(`${copy} ${index}`)) : target),
    screenshots: withPictures ? target.screenshots : {},
  }));
  const pictures = withPictures ? { ...page.pictures } : {};
  const at = page.targets.findIndex(({ screenshots }) => Object.keys(screenshots).length > 0);
  const [pictured, own] = [page.targets[at], targets[at]];
  for (const [rule, screenshot] of Object.entries(pictured?.screenshots ?? {}).slice(0, 1)) {
    const bytes = Buffer.from(page.pictures[screenshot.picture] ?? "", "base64");
    const data = Buffer.concat([bytes, Buffer.from(`${copy}`)]).toString("base64");
    const picture = `${hash(data)}.webp`;
    pictures[picture] = data;
    if (own) {
      own.patternLocator += `.part-${copy}`;
      own.screenshots = { [rule]: { ...screenshot, picture } };
    }
  }
  return { ...page, url, finalUrl: url, title: `${page.title} ${copy}`, targets, pictures };
}

function unique(target: Target, token: string): Target {
  return {
    ...target,
    locator: `${target.locator}[name="${token}"]`,
    xpath: `${target.xpath}[@name="${token}"]`,
    html: target.html.replace(/\/?>/, ` name="${token}"$&`),
  };
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
