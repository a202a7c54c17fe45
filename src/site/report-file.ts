import { createReadStream, existsSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { jsonPieces } from "../analysis/large-json/json-pieces.ts";
import { JsonReader } from "../analysis/large-json/json-reader.ts";
import { checkedReport } from "../analysis/read-report.ts";
import { collectGarbageSooner } from "../model/memory.ts";
import type { Report } from "../model/report.ts";
import { STORED } from "./layout.ts";

/** GitHub warns of a file over 50 MiB, and refuses one over 100 MiB. */
const PART_BYTES = 50_000_000;
/** Each chunk costs a turn of another thread. */
const CHUNK_BYTES = 256 * 1024;

/** Stores a report with gzip, cut into as many files as it needs. Returns its size without gzip. */
export async function writeReportFile(
  folder: string,
  report: Report,
  partBytes: number = PART_BYTES,
): Promise<number> {
  for (const file of partsIn(folder)) await rm(file, { force: true });
  const gzip = createGzip();
  const bytes = await pipeline(jsonPieces(report), gzip, buffer);
  for (let part = 0; part * partBytes < bytes.length; part++) {
    const content = bytes.subarray(part * partBytes, (part + 1) * partBytes);
    await writeFile(partFile(folder, part), content);
  }
  return gzip.bytesWritten;
}

export async function readReportFile(folder: string): Promise<Report> {
  collectGarbageSooner();
  const reader = new JsonReader();
  await pipeline(
    bytesOf(partsIn(folder)),
    createGunzip({ chunkSize: CHUNK_BYTES }),
    async (chunks) => {
      for await (const chunk of chunks) reader.add(chunk);
    },
  );
  return checkedReport(reader.finish());
}

async function* bytesOf(files: string[]): AsyncGenerator<Buffer> {
  for (const file of files) yield* createReadStream(file);
}

/** The first is named even if it is missing, so that reading says so. */
function partsIn(folder: string): string[] {
  const files = [partFile(folder, 0)];
  while (existsSync(partFile(folder, files.length))) files.push(partFile(folder, files.length));
  return files;
}

/** Named so that `cat report.json.gz*` joins them in order. */
function partFile(folder: string, part: number): string {
  return join(folder, STORED.report + (part === 0 ? "" : `.${`${part + 1}`.padStart(3, "0")}`));
}
