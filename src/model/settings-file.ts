import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";
import { decodeText } from "./decode.ts";
import { InputError, messageOf } from "./errors.ts";
import { parseJson } from "./json.ts";
import { SETTINGS_FILE, Settings } from "./settings.ts";

/** The settings in a folder, or the defaults if it has none. */
export async function loadSettings(folder: string): Promise<Settings> {
  const file = join(folder, SETTINGS_FILE);
  const text = await readText(file);
  return parseSettings(text.trim() ? parseJson(text, file) : {}, file);
}

/** `source` says in an error where they came from. */
export function parseSettings(json: unknown, source: string): Settings {
  const result = Settings.safeParse(json, { reportInput: true });
  if (result.success) return result.data;
  const mistakes = result.error.issues.flatMap(describe).map((mistake) => `- ${mistake}`);
  throw new InputError([`Correct the settings in ${source}:`, ...mistakes].join("\n"));
}

async function readText(file: string): Promise<string> {
  try {
    return decodeText(await readFile(file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "";
    throw new InputError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

function describe(issue: z.core.$ZodIssue): string[] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => describeUnknown(key, issue.path));
  }
  const key = z.core.toDotPath(issue.path) || "The whole file";
  // A profile may hold a password that should have been a variable.
  if (/^(profiles|journeys)/.test(key)) return [`${key} is not valid. ${issue.message}.`];
  // An endpoint's address may hold a secret.
  const value = JSON.stringify(issue.input)?.replace(/\/\/.*@/, "//…@") ?? "missing";
  const shown = value.length > 80 ? `${value.slice(0, 80)}…` : value;
  const isDate = issue.code === "invalid_format" && issue.format === "date";
  return [`${key} is ${shown}. ${isDate ? "Expected a date such as 2030-01-31" : issue.message}.`];
}

function describeUnknown(key: string, path: PropertyKey[]): string {
  const known = keysAt(path);
  const nearest = closest(key, known);
  const hint = distance(key, nearest) <= 3 ? ` Did you mean ${nearest}?` : "";
  const name = z.core.toDotPath([...path, key]);
  return `${name} is not a setting.${hint} Expected one of: ${known.join(", ")}.`;
}

function keysAt(path: PropertyKey[]): string[] {
  type Schema = z.core.JSONSchema.JSONSchema;
  let schema: Schema = z.toJSONSchema(Settings, { io: "input" });
  for (const step of path) {
    schema = (
      typeof step === "string"
        ? (schema.properties?.[step] ?? schema.additionalProperties)
        : schema.items
    ) as Schema;
  }
  return Object.keys(schema.properties ?? {});
}
