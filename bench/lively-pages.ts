import { cpSync, existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import { type StaticServer, serveStatic } from "./static-server.ts";

const PACKAGES = join(PACKAGE_ROOT, "bench/noise/node_modules");
const PAGES_OF_A_SITE = 20;

/** `chosen` has a start page, and pages of other common kinds. `pages` matches the paths of all. */
const SITES = {
  adminlte: {
    folder: "admin-lte",
    pages: /^pages\/.*\.html$/,
    chosen: ["index2", "pages/examples/contacts", "pages/forms/validation", "pages/tables/data"],
  },
  tabler: {
    folder: "@tabler/preview/dist",
    pages: /^[^/]*\.html$/,
    chosen: ["index", "marketing/about", "settings", "search-results"],
  },
  dsfr: {
    folder: "@gouvfr/dsfr",
    pages: /^example\/(component\/[^/]*|layout\/page\/.*)\/index\.html$/,
    chosen: [
      "example/layout/page/register/1-single/index",
      "example/layout/page/response/not-found/complete/index",
      "example/component/follow/index",
      "example/component/tab/index",
    ],
  },
};

export interface LivelyPages {
  /** Four pages of each site. */
  chosen: string[];
  /** The same pages, each from a server of its own, so that a scan takes them for twelve sites. */
  unrelated: string[];
  /** Twenty pages of each site, evenly spaced among its sorted paths. */
  sites: Record<string, string[]>;
  /** A dashboard with a dozen menus and tooltips. */
  application: string;
  close(): void;
}

/** Three sites with charts, icons, menus and themes. */
export async function serveLivelyPages(): Promise<LivelyPages> {
  copyAdminPlugins();
  const servers: StaticServer[] = [];
  const serve = async (folder: string): Promise<string> => {
    const server = await serveStatic(join(PACKAGES, folder));
    servers.push(server);
    return server.origin;
  };
  const served: LivelyPages = {
    chosen: [],
    unrelated: [],
    sites: {},
    application: `${await serve(SITES.adminlte.folder)}/index.html`,
    close(): void {
      for (const server of servers) server.close();
    },
  };
  for (const [name, { folder, pages, chosen }] of Object.entries(SITES)) {
    const origin = await serve(folder);
    served.sites[name] = evenlySpaced(folder, pages).map((path) => `${origin}/${path}`);
    for (const path of chosen) {
      served.chosen.push(`${origin}/${path}.html`);
      served.unrelated.push(`${await serve(folder)}/${path}.html`);
    }
  }
  return served;
}

function evenlySpaced(folder: string, pages: RegExp): string[] {
  const all = readdirSync(join(PACKAGES, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => pages.test(path))
    .sort();
  const step = all.length / PAGES_OF_A_SITE;
  return all.filter((_, index) => Math.floor(index / step) > Math.floor((index - 1) / step));
}

/** AdminLTE's install script would do this, but no install script is run. */
function copyAdminPlugins(): void {
  const admin = join(PACKAGES, "admin-lte");
  const plugins: { from: string; to: string }[] = createRequire(import.meta.url)(
    join(admin, "build/npm/Plugins.js"),
  );
  for (const { from, to } of plugins) {
    const source = [join(admin, from), join(PACKAGES, "..", from)].find((path) => existsSync(path));
    if (source) cpSync(source, join(admin, to), { recursive: true });
  }
}
