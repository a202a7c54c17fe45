import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { bundlesNamedIn } from "./needs.js";

const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).map((file) =>
  join("src", file),
);

/**
 * The entry points with this suffix, by the names of their bundles. Unless others are wanted, those
 * are the bundles that the source reads: any other `*.page.ts` is only a part of one.
 */
export function entryPoints(
  suffix: RegExp,
  wanted: string[] = bundlesRead(),
): Record<string, string> {
  const found: Record<string, string> = {};
  for (const file of sources.filter((each) => suffix.test(each))) {
    const name = basename(file).replace(/\.\w+$/, "");
    if (!name.endsWith("main") && !wanted.includes(name)) continue;
    if (found[name]) throw new Error(`Two bundles are named ${name}: ${found[name]} and ${file}`);
    found[name] = file;
  }
  return found;
}

export function bundlesRead(): string[] {
  return sources
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => bundlesNamedIn(readFileSync(file, "utf8")));
}
