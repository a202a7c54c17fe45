import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/model/package.ts";

/** Builds another commit in a temporary folder, with today's packages, as a reference. */
export function buildRelease(commit: string): { root: string; remove(): void } {
  const root = mkdtempSync(join(tmpdir(), "bench-release-"));
  const archive = join(root, "source.tar");
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: PACKAGE_ROOT });
  execFileSync("tar", ["-xf", archive], { cwd: root });
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(root, "node_modules"));
  execFileSync("npm", ["run", "--silent", "build"], { cwd: root });
  return { root, remove: () => rmSync(root, { recursive: true }) };
}
