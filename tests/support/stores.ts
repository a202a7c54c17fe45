import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../../src/model/report.ts";
import type { ScanRecord } from "../../src/site/record.ts";
import { storeScan } from "../../src/site/store.ts";
import { newFolder } from "./folders.ts";
import { audited, element, missed, onDay, reportOf, said } from "./results.ts";

export const REPOSITORY = "https://github.com/town/scans";

export function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return new Map(files.map((path) => [path, readFileSync(join(folder, path))]));
}

export function keep(
  store: string,
  number: number,
  id: string,
  report: Report,
  more: Partial<Omit<Parameters<typeof storeScan>[1], "issue">> & {
    issue?: Partial<ScanRecord["issue"]>;
  } = {},
) {
  const url = `${REPOSITORY}/issues/${number}`;
  const issue = { number, url, title: "Town hall", schedule: null, openedAt: onDay(2) };
  const scan = { id, report, pictures: {}, requestHash: "first", runUrl: null, ...more };
  return storeScan(store, { ...scan, issue: { ...issue, ...more.issue } });
}

export function withFailures(count: number) {
  const rules = ["image-alt", "color-contrast", "color-contrast", "heading-order", "link-name"];
  return Array.from({ length: count }, (_, n) => element(`#e${n}`, [said("axe", rules[n % 5])]));
}

/** Issue 1 is weekly from Monday 2 March, with an outage in its third week; issue 12 is one scan. */
export async function busyStore() {
  const store = newFolder();
  const weeks = [
    [audited("/", withFailures(30)), audited("/bins", withFailures(20))],
    [audited("/", withFailures(25)), audited("/bins", withFailures(20))],
    [missed("/"), missed("/bins")],
    [audited("/", withFailures(10)), missed("/bins")],
    [audited("/", withFailures(10)), audited("/bins", withFailures(5))],
  ];
  let baseline: Report | undefined;
  for (const [week, pages] of weeks.entries()) {
    baseline = reportOf(pages, { baseline, day: 2 + week * 7 });
    await keep(store, 1, `week-${week + 1}`, baseline, { issue: { schedule: "weekly" } });
  }
  const once = reportOf([audited("/library")], { day: 4 });
  await keep(store, 12, "once", once, { issue: { title: "Bibliothèque <b>&</b> archive" } });
  return store;
}
