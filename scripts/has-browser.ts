// Tells setup.js by its exit code whether there is a browser that starts, and prints why not.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { findChrome } from "../src/browser/chrome/find-chrome.ts";
import { launchChrome } from "../src/browser/chrome/launch.ts";
import { messageOf } from "../src/model/errors.ts";
import { loadSettings } from "../src/model/settings-file.ts";

const EXIT = { missing: 3, lacksLibraries: 4, doesNotStart: 5 };

// The action is set up in its own folder, but scans with the settings of the workspace.
process.chdir(process.env.GITHUB_WORKSPACE || ".");
// A mistake in the settings is for the command that follows to explain.
const settings = await loadSettings(".").catch(() => undefined);
let chrome: string | undefined;
try {
  chrome = findChrome(settings?.browser);
  await openEmptyPage(chrome);
} catch (error) {
  const message = messageOf(error);
  console.log(message);
  const failure = /shared libraries/.test(message) ? EXIT.lacksLibraries : EXIT.doesNotStart;
  process.exitCode = chrome ? failure : EXIT.missing;
}

/** It starts the browser as a scan does, behind a proxy that lets nothing out. */
async function openEmptyPage(path: string): Promise<void> {
  const proxy = createServer((socket) => socket.destroy()).unref();
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const { port } = proxy.address() as AddressInfo;
  const browser = await launchChrome(path, `http://127.0.0.1:${port}`);
  try {
    await browser.newPage();
  } finally {
    await browser.close();
  }
}
