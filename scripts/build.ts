import { existsSync, rmSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { bundlesRead, entryPoints } from "./bundles.ts";

/** A job that has installed only some packages names its bundles, as in `--only axe.page`. */
const wanted = process.argv[2] === "--only" ? process.argv.slice(3) : bundlesRead();
const entries = (suffix: RegExp): Record<string, string> => entryPoints(suffix, wanted);

/** Node would take most of a second to find and read the hundreds of small files that these are made of. */
const BUNDLED = [
  "@noble/hashes",
  "aria-query",
  "css-tree/parser",
  "culori",
  "ipaddr.js",
  "mdast-util-gfm",
  "mdast-util-to-markdown",
  "mime",
  "p-limit",
  "zod",
];

const node: BuildOptions = { platform: "node", format: "esm", target: "node20.19" };
const bundles: BuildOptions[] = [
  {
    ...node,
    entryPoints: entries(/\bmain\.ts$/),
    plugins: [externalPackages()],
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

/** Leaves packages to Node, but for the `BUNDLED` ones that this job has installed, and what they import. */
function externalPackages(): Plugin {
  const installed = BUNDLED.filter((name) =>
    existsSync(join("node_modules", name.replace(/^([^@/]+)\/.*/, "$1"))),
  );
  const source = resolve("src") + sep;
  return {
    name: "external-packages",
    setup({ onResolve }) {
      onResolve({ filter: /^[@a-z]/ }, ({ path, importer }) => {
        const isBundled = installed.some((name) => `${path}/`.startsWith(`${name}/`));
        return importer.startsWith(source) && !isBundled ? { external: true } : undefined;
      });
    },
  };
}
