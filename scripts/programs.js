import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The program and the arguments that run npm. */
export function npm(...args) {
  // On Windows `npm` is a batch file, which only a shell can start. Its script lies beside Node.
  const beside = join(dirname(process.execPath), "node_modules", "npm", "bin", "npm-cli.js");
  const cli = [process.env.npm_execpath, beside].find(
    (path) => path?.endsWith("npm-cli.js") && existsSync(path),
  );
  return cli ? [process.execPath, cli, ...args] : ["npm", ...args];
}

export function node(...args) {
  return run(process.execPath, ...args);
}

export function run(command, ...args) {
  return spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0;
}

export function capture(command, ...args) {
  return spawnSync(command, args, { stdio: ["ignore", "pipe", 2], encoding: "utf8" });
}
