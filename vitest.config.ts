import { defineConfig } from "vitest/config";
import { testsOf } from "./tests/support/projects.ts";

const globalSetup = "tests/support/build.ts";
const fullChrome = process.env.FULL_CHROME;
const tests = testsOf(Boolean(fullChrome));

// Each project loads the source anew, so there are no more of them than needed.
const projects = [
  { name: "quick", include: tests.quick },
  { name: "built", include: tests.built, globalSetup },
  fullChrome && {
    name: "full-chrome",
    include: tests.fullChrome,
    globalSetup,
    env: { A11Y_QUORUM_BROWSER: fullChrome },
  },
];

export default defineConfig({
  test: {
    globalSetup: "tests/support/temporary-folder.ts",
    setupFiles: "tests/support/before-each-file.ts",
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
