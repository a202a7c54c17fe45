import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import { serveStatic } from "./static-server.ts";

const APACHE = "/usr/share/doc/apache2-doc/manual";
const PYTHON = "/usr/share/doc/python3.11/html";
const SQLITE = "/usr/share/doc/sqlite3";
const ADMIN = join(PACKAGE_ROOT, "node_modules/startbootstrap-sb-admin-2");

export interface RealPages {
  /** 30 pages of four sites, from 40 to 2,400 elements. */
  mixed: string[];
  /** The 14 pages of an admin application. */
  application: string[];
  /** 50 pages of two sites. */
  fifty: string[];
  /** About 16,000 elements. */
  large: string;
  close(): void;
}

export async function serveRealPages(): Promise<RealPages> {
  if (![APACHE, PYTHON, SQLITE].every((folder) => existsSync(folder))) {
    throw new Error(
      "Install the pages first: apt-get install apache2-doc python3.11-doc sqlite3-doc",
    );
  }
  const servers = await Promise.all(
    [APACHE, PYTHON, SQLITE, ADMIN].map((root) => serveStatic(root)),
  );
  const [apache, python, sqlite, admin] = servers.map(({ origin }) => origin);
  const under = (base: string | undefined, names: string): string[] =>
    names.split(" ").map((name) => `${base}/${name}.html`);
  const allIn = (folder: string, base: string | undefined): string[] =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".html"))
      .sort()
      .map((name) => `${base}/${name}`);
  const manual = ["en", "en/programs"].flatMap((part) =>
    allIn(join(APACHE, part), `${apache}/${part}`),
  );
  return {
    mixed: [
      ...under(`${python}/tutorial`, "datastructures stdlib venv index appendix appetite whatnow"),
      ...under(
        `${apache}/en`,
        "expr caching env install configuring filter bind index handler socache",
      ),
      ...under(sqlite, "faq wal limits index about"),
      ...under(admin, "tables index buttons cards charts 404 register login"),
    ],
    application: allIn(ADMIN, admin),
    fifty: [...allIn(ADMIN, admin), ...manual].slice(0, 50),
    large: `${python}/library/os.html`,
    close(): void {
      for (const server of servers) server.close();
    },
  };
}
