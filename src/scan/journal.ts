import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";
import { InputError } from "../model/errors.ts";
import { ScanResult } from "../model/scan-result.ts";

/** A journal is a file of JSON lines. Each line is a part of the result, and adds to those above. */
const Entry = ScanResult.partial();
type Entry = z.infer<typeof Entry>;

/** Starts a journal, so that what has been scanned outlives a process that is killed. */
export function startJournal(file: string): (entry: Entry) => void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, "");
  return (entry) => appendFileSync(file, `${JSON.stringify(entry)}\n`);
}

export async function readJournal(file: string): Promise<ScanResult> {
  let result: Entry = {};
  let cutShort = false;
  for await (const line of (await open(file)).readLines()) {
    if (cutShort) throw new InputError(`${file} has a line that is not JSON.`);
    const json = parseJson(line);
    cutShort = json === undefined;
    if (cutShort) continue;
    const entry = checked(Entry, json, file);
    const pages = [...(result.pages ?? []), ...(entry.pages ?? [])];
    result = { ...result, ...entry, pages, drafts: { ...result.drafts, ...entry.drafts } };
  }
  return checked(ScanResult, result, file);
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
