import { rmSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { bundlesRead, entryPoints } from "./bundles.ts";

/** A job that has installed only some packages names its bundles, as in `--only axe.page`. */
const wanted = process.argv[2] === "--only" ? process.argv.slice(3) : bundlesRead();
const entries = (suffix: RegExp): Record<string, string> => entryPoints(suffix, wanted);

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
