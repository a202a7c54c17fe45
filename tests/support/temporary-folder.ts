import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

/** Makes the folder that holds all of a run's folders, and returns what removes it. */
export default function makeTemporaryFolder(project: TestProject) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "a11y-quorum-test-")));
  project.provide("temporaryFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
