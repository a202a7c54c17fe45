import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { byIssue, oldestFirst, type ScanRecord } from "./record.ts";

/** In order of their claim to room: every issue's latest scan, then every issue's last but one. */
export function inRetentionOrder(scans: ScanRecord[], scansPerIssue: number): ScanRecord[] {
  const showable = scans.filter((scan) => !scan.private && !scan.pruned);
  return [...byIssue(showable).values()]
    .flatMap((history) => history.slice(0, scansPerIssue).map((scan, age) => ({ scan, age })))
    .sort((a, b) => a.age - b.age || oldestFirst(b.scan, a.scan))
    .map(({ scan }) => scan);
}

/** How much of the site's allowance is used. */
export class SizeBudget {
  private readonly limit: number;
  private used: number;

  constructor(megabytes: number, used: number) {
    this.limit = megabytes * 1_000_000;
    this.used = used;
  }

  /** Until then, one report that is too large says nothing about the rest. */
  get isNearlyFull(): boolean {
    return this.used > this.limit * 0.9;
  }

  fits(bytes: number): boolean {
    return this.used + bytes <= this.limit;
  }

  take(bytes: number): void {
    this.used += bytes;
  }
}

export async function bytesIn(folder: string): Promise<number> {
  let total = 0;
  for (const path of await readdir(folder, { recursive: true })) {
    const entry = await stat(join(folder, path));
    if (entry.isFile()) total += entry.size;
  }
  return total;
}
