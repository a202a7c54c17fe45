import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { Report } from "../../src/model/report.ts";
import { type Files, newFolder, writeFiles } from "./folders.ts";

/** A new folder with these files, in which the built command line can be run. */
export function workspace(files: Files = {}, env: Record<string, string> = {}) {
  const folder = newFolder(files);
  const write = (name: string, content: Files[string]) => writeFiles(folder, { [name]: content });
  const start = (...args: string[]) => {
    const child = spawn(process.execPath, [resolve("dist/main.js"), ...args], {
      cwd: folder,
      env: { ...process.env, ...env },
    });
    const ended = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]);
    return { child, done: ended.then(([[code], stdout, stderr]) => ({ code, stdout, stderr })) };
  };
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  return {
    folder,
    write,
    read,
    start,
    /** The text of every file that a scan wrote. */
    outputs: (out = "a11y-report") =>
      readdirSync(join(folder, out), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8")),
    run: (...args: string[]) => start(...args).done,
    report: (out = "a11y-report") => Report.parse(JSON.parse(read(join(out, "report.json")))),
  };
}
