import { mkdirSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";
import { cannotWrite, InputError } from "../model/errors.ts";
import type { DraftCache } from "../model/evidence.ts";
import { collectGarbageSooner, SharedValues } from "../model/memory.ts";
import { Request } from "../model/request.ts";
import { type PageResult, ScanResult } from "../model/scan-result.ts";

/** The first release did not record the request. */
const Journal = ScanResult.extend({ request: Request.optional() });
export type Journal = z.infer<typeof Journal>;

/** A journal is a file of JSON lines. Each line is a part of the result, and adds to those above. */
const Entry = Journal.partial();
type Entry = z.infer<typeof Entry>;

/** Starts a journal, so that what has been scanned outlives a process that is killed. */
export function startJournal(file: string): (entry: Entry) => void {
  const write = (text: string, flag: "w" | "a"): void => {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text, { flag });
    } catch (error) {
      throw cannotWrite(file, error);
    }
  };
  write("", "w");
  return (entry) => write(`${JSON.stringify(entry)}\n`, "a");
}

export async function readJournal(file: string): Promise<Journal> {
  collectGarbageSooner();
  const compiledEntry = z.compile(Entry);
  const values = new SharedValues();
  const [pages, drafts]: [PageResult[], DraftCache] = [[], {}];
  let header: Entry = {};
  let cutShort = false;
  for await (const line of (await open(file)).readLines()) {
    if (cutShort) throw new InputError(`${file} has a line that is not JSON.`);
    const json = parseJson(line);
    cutShort = json === undefined;
    if (cutShort) continue;
    const entry = checked(compiledEntry, json, file);
    for (const page of entry.pages ?? []) {
      for (const part of [page.pictures, ...page.targets]) values.share(part);
      pages.push(page);
    }
    Object.assign(drafts, entry.drafts);
    header = { ...header, ...entry };
  }
  // The pages have been checked, and checking copies them.
  return { ...checked(Journal, { ...header, pages: [], drafts }, file), pages };
}

function checked<T>(schema: z.ZodType<T>, value: unknown, file: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  throw new InputError(`${file} is not a scan's journal: ${z.prettifyError(error).slice(0, 500)}`);
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
