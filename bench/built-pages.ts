import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import { serveStatic } from "./static-server.ts";

const FOLDER = join(PACKAGE_ROOT, "bench/noise/built");

/** Each site's start page, and a page with the most of its components. */
const SITES = {
  starlight: ["starlight/dist", "", "borrowing/"],
  docusaurus: ["docusaurus/dist", "", "borrowing/"],
  daisyui: ["daisyui", "", "book.html"],
} as const;

export interface BuiltPages {
  urls: string[];
  close(): void;
}

/** Installs three site builders, and builds a small site with the default theme of each. */
export async function serveBuiltPages(): Promise<BuiltPages> {
  const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: "1", NO_UPDATE_NOTIFIER: "1" };
  // Their output goes to standard error, since standard output is the table of results.
  const npm = (...args: string[]): unknown =>
    execFileSync("npm", args, { cwd: FOLDER, env, stdio: ["ignore", 2, 2] });
  // Unlike `npm ci`, it keeps what is installed, and the builders' caches with it.
  npm("install", "--no-save", "--no-audit");
  for (const name of Object.keys(SITES)) npm("run", name);
  const sites = await Promise.all(
    Object.values(SITES).map(async ([folder, ...paths]) => ({
      paths,
      ...(await serveStatic(join(FOLDER, folder))),
    })),
  );
  return {
    urls: sites.flatMap(({ origin, paths }) => paths.map((path) => `${origin}/${path}`)),
    close(): void {
      for (const { close } of sites) close();
    },
  };
}
