import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const manifest = createRequire(import.meta.url).resolve("a11y-quorum/package.json");

/** The package's folder, whether this code runs from `src/` or from `dist/`. */
export const PACKAGE_ROOT: string = dirname(manifest);

export const VERSION: string = JSON.parse(readFileSync(manifest, "utf8")).version;

/** Where the build put a page script, worker, client script or stylesheet, such as `axe.page.js`. */
export function bundlePath(name: string): string {
  return join(PACKAGE_ROOT, "dist", "bundles", name);
}

export function readBundle(name: string): string {
  return readFileSync(bundlePath(name), "utf8");
}
