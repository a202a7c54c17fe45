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
  return parseSettings(text.trim() ? parseJson(text, file) : {}, file);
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

async function readText(file: string): Promise<string> {
  try {
    return decodeText(await readFile(file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "";
    throw new InputError(`${file} cannot be read: ${messageOf(error)}`);
  }
}
