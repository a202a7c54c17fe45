import { defineConfig } from "vitest/config";
import { testsOf } from "./tests/support/projects.ts";

const globalSetup = "tests/support/build.ts";

export default defineConfig({
  test: {
    setupFiles: "tests/support/seed.ts",
    // Real browsers on a small machine. These catch hangs; speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    projects: [
      // No browser and no build.
      { extends: true, test: { name: "quick", include: testsOf("quick") } },
      // The result can depend on the browser, so CI runs these again in full Chrome.
      { extends: true, test: { name: "browser", include: testsOf("browser"), globalSetup } },
      // All other tests.
      { extends: true, test: { name: "built", include: testsOf("built"), globalSetup } },
    ],
  },
});
