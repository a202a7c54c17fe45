import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import { groupBy } from "../model/group.ts";
import type { SourceFile } from "./files.ts";
import { decoded } from "./match/addresses.ts";

/** A folder that the scan served, and the address that the report gives its top. */
export interface ServedFolder {
  folder: string;
  url: string;
}

const SOURCE_FOLDERS =
  /^((src|app|pages|routes|content|public|static|site|www|docs|views|templates)\/)+/;

/** Which files belong to an address. */
export class Routes {
  private readonly served: ServedFolder[];
  private readonly holdingSource: Set<ServedFolder>;
  private readonly byPath: Map<string, SourceFile>;
  private readonly byRoute: Map<string, SourceFile[]>;

  constructor(files: SourceFile[], served: ServedFolder[]) {
    this.served = served;
    this.holdingSource = new Set(
      served.filter(({ folder }) => files.some(({ path }) => path.startsWith(folder + sep))),
    );
    this.byPath = new Map(files.map((file) => [file.path, file]));
    const routes = files.flatMap((file) =>
      [...new Set([file.inSource, file.inSource.replace(SOURCE_FOLDERS, "")])].map((path) => ({
        file,
        route: routeOf(path),
      })),
    );
    this.byRoute = new Map(
      [...groupBy(routes, ({ route }) => route)].map(([route, all]) => [
        route,
        all.map(({ file }) => file),
      ]),
    );
  }

  /** The source file that the scan itself served at this address. */
  servedAt(url: string): SourceFile | undefined {
    return this.pathsAt(url)
      .map((path) => this.byPath.get(path))
      .find(Boolean);
  }

  /** Whether it is a file of a folder of source, but one that was left out, as by `.gitignore`. */
  isLeftOut(url: string): boolean {
    const site = this.served.find((each) => url.startsWith(each.url));
    if (!site || !this.holdingSource.has(site) || this.servedAt(url)) return false;
    return this.pathsAt(url).some((path) => /\.x?html?$/i.test(path) && existsSync(path));
  }

  /** The files whose paths suggest this page, as `src/about.md` does `/about/`. */
  namedLike(url: string): SourceFile[] {
    return this.byRoute.get(routeOf(this.pathOf(url))) ?? [];
  }

  private pathsAt(url: string): string[] {
    const site = this.served.find((each) => url.startsWith(each.url));
    const path = site && join(site.folder, this.pathOf(url));
    return path ? [path, join(path, "index.html"), `${path}.html`] : [];
  }

  private pathOf(url: string): string {
    const top = this.served.find((each) => url.startsWith(each.url))?.url;
    const path = top ? url.slice(top.length) : url.replace(/^\w+:\/\/[^/]*\/?/, "");
    return decoded(path.replace(/[?#].*/s, ""));
  }
}

function routeOf(path: string): string {
  return path.replace(/(\.[a-z]\w*)+$/i, "").replace(/(^|\/)(_?index|\+?page)?$/, "");
}
