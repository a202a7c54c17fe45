import { MAX_PAGES } from "../../src/documents/limits.ts";
import { auditInProcess } from "../../src/documents/reader-process.ts";
import { Settings } from "../../src/model/settings.ts";
import { printAgainstTarget } from "../target.ts";
import { htmlOf } from "./html.ts";
import { sourceDocuments } from "./planted.ts";
import { printWithChrome } from "./producers.ts";

const PAGES_OF_SOUND_DOCUMENT = 2;

/** In the reader's own process, with its start and the limits that a scan has by default. */
export async function timeLongDocuments(): Promise<void> {
  const [sound = []] = await sourceDocuments();
  const seconds = Settings.parse({}).pageTimeoutSeconds;
  for (const [pages, target] of [
    [20, 2.5],
    [MAX_PAGES, seconds],
  ] as const) {
    const copies = Array.from({ length: pages / PAGES_OF_SOUND_DOCUMENT }, () => [
      ...sound,
      { kind: "page break" } as const,
    ]);
    const [file = Buffer.of()] = await printWithChrome([htmlOf(copies.flat().slice(0, -1))]);
    const started = performance.now();
    const audit = await auditInProcess(file, {
      level: "AA",
      pictures: true,
      timeoutMs: seconds * 1000,
    });
    const what = `${audit.pagesRead} of ${audit.pageCount} pages`;
    printAgainstTarget(what, (performance.now() - started) / 1000, target, "s");
    printAgainstTarget("left unread", audit.pageCount - audit.pagesRead, 1, "pages");
  }
}
