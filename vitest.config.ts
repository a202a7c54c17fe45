import { defineConfig } from "vitest/config";
import { testsOf } from "./tests/support/projects.ts";

const globalSetup = "tests/support/build.ts";
const secondBrowser = process.env.SECOND_BROWSER;

const projects = [
  // No browser and no build.
  { name: "quick", include: testsOf("quick") },
  // The result can depend on the browser.
  { name: "browser", include: testsOf("browser"), globalSetup },
  // All other tests.
  { name: "built", include: testsOf("built"), globalSetup },
  secondBrowser && {
    name: "second browser",
    include: testsOf("browser"),
    globalSetup,
    env: { A11Y_QUORUM_BROWSER: secondBrowser },
  },
];

export default defineConfig({
  test: {
    globalSetup: "tests/support/temporary-folder.ts",
    setupFiles: "tests/support/seed.ts",
    // Real browsers on a small machine. These catch hangs; speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
    // One more than a small machine has cores, since tests also wait for timers and for pages.
    maxWorkers: 3,
    // Loading the source takes a second or more, so a worker does that once for all its files.
    isolate: false,
    unstubEnvs: true,
    projects: projects.flatMap((test) => (test ? { extends: true, test } : [])),
  },
});
