import type { PageResult } from "../model/scan-result.ts";

/** A plain line a page: it reads the same in a terminal, a log and a screen reader. */
export function showProgress(page: PageResult, done: number, total: number): void {
  const count = `${String(done).padStart(String(total).length)}/${total}`;
  const status = page.code ? `${page.status} (${page.code})` : page.status;
  console.error(`${count} ${page.carriedOverFrom ? "unchanged" : status} ${page.url}`);
}
