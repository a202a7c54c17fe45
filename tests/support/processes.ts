import { existsSync, readdirSync, readFileSync } from "node:fs";

export const HAS_PROC = existsSync("/proc/self/stat");

/** Empty if the process has ended. */
export function readProc(pid: number, file: string) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** The fields after the command's name: state, parent, and so on. */
function stat(pid: number) {
  return readProc(pid, "stat").split(") ").at(-1)?.split(" ") ?? [];
}

export function isRunning(pid: number) {
  return !["", "Z"].includes(stat(pid)[0] ?? "");
}

/** The live processes that descend from one. */
export function descendantsOf(root: number) {
  const all = readdirSync("/proc").map(Number).filter(isRunning);
  const parents = new Map(all.map((pid) => [pid, Number(stat(pid)[1])]));
  const family = new Set([root]);
  for (const parent of family) {
    for (const pid of all) if (parents.get(pid) === parent) family.add(pid);
  }
  family.delete(root);
  return [...family].map((pid) => ({
    pid,
    command: readProc(pid, "cmdline"),
    environment: readProc(pid, "environ"),
  }));
}
