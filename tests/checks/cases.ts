import { beforeAll, expect, test } from "vitest";
import type { CheckId } from "../../src/model/vocabulary.ts";
import { page, scanSite } from "../support/scanning.ts";
import type { Routes } from "../support/server.ts";

/** A sentence, the page's markup, and each finding as `rule #id`, with `?` if it needs review. */
export type Case = [name: string, html: string, ...findings: string[]];

/** Scans all the cases in one browser, and makes a test of each. Look-ups are by path. */
export function testCases(check: CheckId, cases: Case[], routes: Routes = {}) {
  let scanned: Awaited<ReturnType<typeof scanSite>>;
  const pages = cases.map(([, html], index) => [
    `/case-${index}`,
    html.startsWith("<!doctype") ? html : page(html),
  ]);
  beforeAll(async () => {
    scanned = await scanSite(
      { ...Object.fromEntries(pages), ...routes },
      { checks: [check], settings: { allowRequests: ["/told.txt"] } },
    );
  }, 300_000);

  const foundAt = (path: string) => {
    expect(scanned.pageAt(path)?.checks[check]).toMatchObject({ status: "ok" });
    return scanned
      .findingsAt(path)
      .filter(({ engines }) => engines.some(({ engine }) => engine === "quorum"))
      .map(({ rule, html, outcome }) => {
        const [, tag, id] = /^<([\w-]+)(?:[^>]*? id="([^"]+)")?/.exec(html) ?? [];
        return `${rule} ${id ? `#${id}` : tag}${outcome === "cantTell" ? "?" : ""}`;
      })
      .sort();
  };
  for (const [index, [name, , ...findings]] of cases.entries()) {
    test(name, () => expect(foundAt(`/case-${index}`)).toEqual(findings.sort()));
  }
  return { foundAt, capsAt: (path: string) => scanned.pageAt(path)?.coverage.caps };
}
