import { findChrome } from "../src/browser/chrome.ts";
import { loadSettings } from "../src/model/settings-file.ts";

const { browser } = await loadSettings(".");
try {
  findChrome(browser);
} catch {
  process.exitCode = 1;
}
