import { createRequire } from "node:module";

export function versionOf(name: "vnu-jar" | "csstree-validator"): string {
  return createRequire(import.meta.url)(`${name}/package.json`).version;
}
