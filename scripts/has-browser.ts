import { findChrome } from "../src/browser/chrome.ts";
import { loadSettings } from "../src/model/settings-file.ts";

// A mistake in the settings is for the command that follows to explain.
const settings = await loadSettings(".").catch(() => undefined);
try {
  findChrome(settings?.browser);
} catch {
  process.exitCode = 1;
}
