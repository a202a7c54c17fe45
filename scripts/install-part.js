import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { partOfLock } from "./part-of-lock.js";
import { capture, npm, run } from "./programs.js";

/** If only some packages are installed, this file lists them. */
export const PART = join("node_modules", ".installed-part");

/** Makes these packages, as the lockfile has them, the whole `node_modules` of a folder. */
export function installPart(names, target) {
  const project = { manifest: readJson("package.json"), lock: readJson("package-lock.json") };
  // The build empties this folder.
  const folder = join("dist", "install");
  mkdirSync(folder, { recursive: true });
  if (existsSync(".npmrc")) copyFileSync(".npmrc", join(folder, ".npmrc"));
  const install = (registry) => {
    const { manifest, lock } = partOfLock(project, names, registry);
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    writeFileSync(join(folder, "package-lock.json"), JSON.stringify(lock));
    const quiet = ["--no-audit", "--no-fund", "--no-update-notifier"];
    return run(...npm("ci", "--ignore-scripts", ...quiet, "--prefix", folder));
  };
  // A registry may keep its archives elsewhere than usual. Then npm must ask it.
  if (!install(capture(...npm("config", "get", "registry")).stdout?.trim()) && !install())
    return false;
  rmSync(join(target, "node_modules"), { recursive: true, force: true });
  renameSync(join(folder, "node_modules"), join(target, "node_modules"));
  return true;
}

export function readJson(file) {
  return JSON.parse(readFileSync(file, "utf8"));
}
