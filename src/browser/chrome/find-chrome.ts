import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../model/errors.ts";
import { chromium } from "./playwright.ts";

const SETTING_VARIABLE = "A11Y_QUORUM_BROWSER";

// The headless shell comes first: it loads a page in half the time of the full browser.
const SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const BROWSERS = ["google-chrome-stable", "google-chrome", "chromium", "chromium-browser"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...[process.env.PROGRAMFILES, process.env.LOCALAPPDATA].flatMap((root) =>
    root ? join(root, "Google", "Chrome", "Application", "chrome.exe") : [],
  ),
];

/** The Chrome to drive: the one in the settings, else one on this machine, else Playwright's. */
export function findChrome(setting?: string): string {
  const chosen = process.env[SETTING_VARIABLE] || setting;
  if (chosen) {
    const found = [resolve(chosen), ...onPath([chosen])].find(isExecutable);
    if (found) return found;
    throw new InputError(
      `There is no browser at "${chosen}". Correct ${SETTING_VARIABLE} or the "browser" setting.`,
    );
  }
  const candidates = [...onPath([...SHELLS, ...BROWSERS]), ...USUAL_PLACES];
  const found = candidates.find(isExecutable) ?? fromPlaywright().find(isExecutable);
  if (found) return found;
  throw new InputError(
    "No Chrome or Chromium was found. Install one, run " +
      `"npx playwright-core install chromium-headless-shell", or set ${SETTING_VARIABLE} to its path.`,
  );
}

function onPath(names: string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** Playwright tells only where its full browser would be; its shell lies in a folder beside it. */
function fromPlaywright(): string[] {
  const full = chromium().executablePath();
  const home = full.split(sep).findLast((part) => /^chromium-\d+$/.test(part));
  if (!home) return [full];
  const cache = dirname(full.slice(0, full.lastIndexOf(home) + home.length));
  const shell = join(cache, home.replace("-", "_headless_shell-"));
  const files = existsSync(shell) ? readdirSync(shell, { recursive: true, encoding: "utf8" }) : [];
  const programs = files.filter((file) => /headless[-_]shell(\.exe)?$/.test(file));
  return [...programs.map((file) => join(shell, file)), full];
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
