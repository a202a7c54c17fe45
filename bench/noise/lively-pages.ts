import { cpSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/model/package.ts";
import { serveStatic } from "../static-server.ts";

const PACKAGES = join(PACKAGE_ROOT, "bench/noise/node_modules");

/** By site: a start page, and pages of other common kinds. */
const PAGES = {
  "admin-lte": ["index2", "pages/examples/contacts", "pages/forms/validation", "pages/tables/data"],
  "@tabler/preview/dist": ["index", "marketing/about", "settings", "search-results"],
  "@gouvfr/dsfr": [
    "example/layout/page/register/1-single/index",
    "example/layout/page/response/not-found/complete/index",
    "example/component/follow/index",
    "example/component/tab/index",
  ],
};

/** Twelve pages of three sites with charts, icons, menus and themes. */
export async function serveLivelyPages(): Promise<{ urls: string[]; close(): void }> {
  copyAdminPlugins();
  const sites = await Promise.all(
    Object.entries(PAGES).map(async ([folder, names]) => {
      const server = await serveStatic(join(PACKAGES, folder));
      return { server, urls: names.map((name) => `${server.origin}/${name}.html`) };
    }),
  );
  return {
    urls: sites.flatMap(({ urls }) => urls),
    close(): void {
      for (const { server } of sites) server.close();
    },
  };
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
