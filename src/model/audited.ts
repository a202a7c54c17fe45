// Apart from page.ts, so that the report's script can import it without zod.

import type { Page } from "./page.ts";

export function wasAudited(page: Pick<Page, "status">): boolean {
  return page.status === "scanned" || page.status === "partial";
}

/** A page that redirected to one that was scanned is not missed. */
export function wasMissed(page: Pick<Page, "status" | "code">): boolean {
  return !wasAudited(page) && page.code !== "duplicate";
}
