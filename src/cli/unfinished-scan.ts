import { createReadStream } from "node:fs";
import { text } from "node:stream/consumers";
import { analyse } from "../analysis/analyse.ts";
import { picturesOf } from "../analysis/pictures.ts";
import { explain } from "../browser/load/problems.ts";
import { logged } from "../model/debug-log.ts";
import type { Pictures } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import { unauditedPage } from "../model/page.ts";
import type { Report } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import { loadSettings } from "../model/settings-file.ts";
import { CHECK_IDS, ENGINE_IDS } from "../model/vocabulary.ts";
import { pageUrlsOf } from "../request/journeys.ts";
import { type Journal, readJournal } from "../scan/journal.ts";
import { WITHOUT_ISSUE } from "./scan-request.ts";

export const JOURNAL_FILE = "unfinished-scan.jsonl";

const UNFINISHED = "This report was made from a scan that did not finish.";
const NO_REQUEST =
  "That scan did not record what was asked for. Pages that it never reached may be missing here, and level AA is assumed.";

/** The content counts too, since the file may have been renamed to keep it from the next scan. */
export async function isJournal(file: string): Promise<boolean> {
  const start =
    (await text(createReadStream(file, { end: 20 })).catch(logged(`${file} could not be read`))) ??
    "";
  return start.startsWith('{"startedAt":') || (start !== "" && file.endsWith(".jsonl"));
}

/** The report of the pages that a scan had finished when it was killed. */
export async function reportOfJournal(
  file: string,
): Promise<{ report: Report; pictures: Pictures; notes: string[] }> {
  const journal = await readJournal(file);
  const request = journal.request ?? likelyRequest(journal);
  const done = new Set(journal.pages.map(({ url }) => url));
  const missed = pageUrlsOf(request)
    .filter((url) => !done.has(url))
    .map((url) => ({ ...unauditedPage(url, explain("interrupted")), targets: [], pictures: {} }));
  const results = [{ ...journal, pages: [...journal.pages, ...missed] }];
  const notes = journal.request ? [UNFINISHED] : [UNFINISHED, NO_REQUEST];
  const report = analyse({ request, results, settings: await loadSettings("."), notes });
  return { report, pictures: picturesOf(report, results), notes };
}

function likelyRequest({ pages, versions }: Journal): Request {
  const viewports = distinct(pages.flatMap(({ coverage }) => coverage.viewports));
  return {
    ...WITHOUT_ISSUE,
    title: URL.parse(pages[0]?.url ?? "")?.host ?? "Unfinished scan",
    urls: pages.map(({ url }) => url),
    engines: ENGINE_IDS.filter((id) => id in versions),
    checks: CHECK_IDS.filter((id) => pages.some(({ checks }) => id in checks)),
    ...(viewports.length > 0 && { viewports }),
  };
}
