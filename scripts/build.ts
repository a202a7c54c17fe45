import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { bundlesNamedIn } from "./needs.js";

const sources = readdirSync("src", { recursive: true, encoding: "utf8" });

/**
 * The bundles that the source reads. Other `*.page.ts` files are only parts of these. A job that has
 * installed only some packages names its own, as in `--only axe.page`.
 */
const wanted =
  process.argv[2] === "--only"
    ? process.argv.slice(3)
    : sources
        .filter((file) => /\.tsx?$/.test(file))
        .flatMap((file) => bundlesNamedIn(readFileSync(join("src", file), "utf8")));

/** Entry points are found by suffix, and land in one folder under their own file names. */
function entries(suffix: RegExp): Record<string, string> {
  const found: Record<string, string> = {};
  for (const file of sources.filter((name) => suffix.test(name))) {
    const name = basename(file).replace(/\.\w+$/, "");
    if (!name.endsWith("main") && !wanted.includes(name)) continue;
    if (found[name]) throw new Error(`Two bundles are named ${name}: ${found[name]} and ${file}`);
    found[name] = join("src", file);
  }
  return found;
}

const node: BuildOptions = { platform: "node", format: "esm", target: "node20.19" };
const bundles: BuildOptions[] = [
  {
    ...node,
    entryPoints: entries(/\bmain\.ts$/),
    packages: "external",
    splitting: true,
    outdir: "dist",
  },
  // Workers take their libraries along: one file starts far faster than Alfa's many modules.
  { ...node, entryPoints: entries(/\.worker\.ts$/) },
  { entryPoints: entries(/\.page\.ts$/), format: "iife", globalName: "pageScript" },
  { entryPoints: entries(/\.(client\.tsx?|entry\.css)$/), target: "es2022", minify: true },
];

rmSync("dist", { recursive: true, force: true });
await Promise.all(
  bundles.map((options) =>
    build({ bundle: true, outdir: "dist/bundles", logLevel: "warning", ...options }),
  ),
);
