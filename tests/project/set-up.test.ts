import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

function tryBrowser(env = {}) {
  const args = ["--import", "tsx", "scripts/has-browser.ts"];
  return spawnSync(process.execPath, args, { env: { ...process.env, ...env }, encoding: "utf8" });
}

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "set-up-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("set-up accepts a browser that starts", () => {
  expect(tryBrowser()).toMatchObject({ status: 0, stdout: "" });
});

test("for the action, set-up tries the browser that the workspace's settings name", () => {
  const folder = emptyFolder();
  writeFileSync(join(folder, "a11y-quorum.config.json"), '{ "browser": "./own-chrome" }');
  expect(tryBrowser({ GITHUB_WORKSPACE: folder, A11Y_QUORUM_BROWSER: "" })).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("own-chrome"),
  });
});

test.each([
  ["No usable sandbox!", 5, "sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0"],
  ["error while loading shared libraries: libnss3.so", 4, "install-deps"],
])("a browser that stops with %j gets its cure", (words, status, cure) => {
  const browser = join(emptyFolder(), "chrome");
  writeFileSync(browser, `#!/bin/sh\necho '${words}' >&2\nsleep 1\nexit 1\n`, { mode: 0o755 });
  expect(tryBrowser({ A11Y_QUORUM_BROWSER: browser })).toMatchObject({
    status,
    stdout: expect.stringContaining(cure),
  });
});
