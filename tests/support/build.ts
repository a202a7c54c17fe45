import { execFileSync } from "node:child_process";

/** Page scripts, workers and the command line are read from `dist/`, so tests build it first. */
export default function build() {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: "inherit" });
}
