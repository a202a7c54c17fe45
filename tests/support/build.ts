import { execFileSync } from "node:child_process";
import type { TestProject } from "vitest/node";

/** Page scripts, workers and the command line are read from `dist/`, so tests build it first. */
export default function build({ vitest }: TestProject) {
  // Two projects need the build, and one build serves both.
  if (Reflect.has(vitest, "isBuilt")) return;
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: "inherit" });
  Reflect.set(vitest, "isBuilt", true);
}
