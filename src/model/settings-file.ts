import { lstatSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "./decode.ts";
import { InputError, messageOf } from "./errors.ts";
import { parseJson } from "./json.ts";
import { mistakesIn } from "./mistakes.ts";
import { SETTINGS_FILE, Settings } from "./settings.ts";

/** The settings in a folder, or the defaults if it has none. */
export async function loadSettings(folder: string): Promise<Settings> {
  const file = join(folder, SETTINGS_FILE);
  const text = await readText(file);
  // A failed save or redirect leaves such a file, and the defaults would lift the limits that it had.
  if (text?.trim() === "")
    throw new InputError(`${file} is empty. Restore it, or write {} in it to use the defaults.`);
  return parseSettings(text === undefined ? {} : parseJson(text, file), file);
}

/** `source` says in an error where they came from. */
export function parseSettings(json: unknown, source: string): Settings {
  const result = Settings.safeParse(json, { reportInput: true });
  if (result.success) return result.data;
  // A profile may hold a password that should have been a variable.
  const wording = { keyIs: "setting", secret: /^(profiles|journeys)/ };
  const mistakes = mistakesIn(result.error, Settings, wording);
  throw new InputError(`Correct the settings in ${source}:\n${mistakes}`);
}

async function readText(file: string): Promise<string | undefined> {
  try {
    return decodeText(await readFile(file));
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    // A link to a file that has gone is no more a choice of the defaults than an empty file is.
    if (isMissing && !lstatSync(file, { throwIfNoEntry: false })) return undefined;
    throw new InputError(`${file} cannot be read: ${messageOf(error)}`);
  }
}
