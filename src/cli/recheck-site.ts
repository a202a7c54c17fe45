import { dirname, resolve } from "node:path";
import { unescape as percentDecode } from "node:querystring";
import { InputError } from "../model/errors.ts";
import { distinct } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import { FOLDER_HOST } from "../model/vocabulary.ts";
import { findEntry, openFolder } from "../net/folder.ts";
import type { Guard } from "../net/guard.ts";
import { parseSiteUrl, SiteAlias } from "./site-url.ts";
import { kindOf } from "./targets.ts";

/** How many of a report's pages are looked for in a folder, to find the path that it is published at. */
const SAMPLE = 50;

/**
 * Serves the folders among the targets. Returns how their addresses, or a preview's, stand for those of
 * the report, or nothing if they are the same.
 */
export async function siteToRecheck(
  targets: string[],
  urls: string[],
  report: Report,
  guard: Guard,
  siteUrl?: string,
): Promise<SiteAlias | undefined> {
  const origins = distinct(urls.map((url) => new URL(url).origin));
  const wasFolder = origins.every((origin) => FOLDER_HOST.test(new URL(origin).host));
  if (targets.length === 0 && !wasFolder) return undefined;
  if (targets.length === 0)
    throw new InputError(
      "The report is of a folder. Name the rebuilt one, as in: a11y-quorum recheck report.json dist --id ID",
    );
  const previews = targets.filter((target) => kindOf(target) === "url").map(originOf);
  const folders = foldersAmong(targets);
  if (wasFolder && previews.length === 0) {
    const hasPage = report.pages.some(({ url, document }) => !document && urls.includes(url));
    for (const folder of folders)
      await (hasPage ? guard.serveFolder : guard.serveDocuments)(folder);
    return undefined;
  }
  const [origin = "", another] = origins;
  if (another)
    throw new InputError(
      `These findings are on ${origin} and ${another}, and a folder or a preview stands for one site. Give a narrower --id, or no target.`,
    );
  const [target = "", second] = distinct([...previews, ...folders]);
  if (second) throw new InputError(`${origin} is one site, so name one folder or preview for it.`);
  if (previews.length > 0)
    return target === origin ? undefined : new SiteAlias([target], new URL(origin));
  const real = siteUrl ? parseSiteUrl(siteUrl) : await publishedAt(target, origin, report);
  const served = await guard.serveFolder(target, undefined, real);
  return new SiteAlias([served.origin], new URL(origin));
}

function originOf(target: string): string {
  const url = URL.parse(target);
  if (url && /^https?:$/.test(url.protocol)) return url.origin;
  throw new InputError(
    `${target} is not a folder. Give a preview with its scheme, as in http://localhost:3000.`,
  );
}

/** As in a scan, single files belong to the topmost of their folders. */
function foldersAmong(targets: string[]): string[] {
  const missing = targets.find((target) => kindOf(target) === "missing");
  if (missing) throw new InputError(`There is no file named ${missing}.`);
  const [ofFiles] = targets
    .filter((target) => kindOf(target) === "file")
    .map((file) => dirname(resolve(file)))
    .sort();
  return [
    ...targets.filter((target) => kindOf(target) === "folder"),
    ...(ofFiles ? [ofFiles] : []),
  ];
}

/** A report does not keep `--site-url`. It is the path below which the folder has most of the pages. */
async function publishedAt(folder: string, origin: string, { pages }: Report): Promise<URL> {
  const { root } = await openFolder(folder);
  const paths = pages
    .map(({ url }) => new URL(url))
    .filter((url) => url.origin === origin)
    .slice(0, SAMPLE)
    .map(({ pathname }) => pathname);
  const [first = "/"] = paths;
  const shared = [...first.matchAll(/\//g)]
    .map(({ index }) => first.slice(0, index + 1))
    .filter((base) => paths.every((path) => path.startsWith(base)));
  let best = { base: "/", found: 0 };
  for (const base of shared) {
    const entries = await Promise.all(
      paths.map((path) => findEntry(root, percentDecode(path.slice(base.length)))),
    );
    const found = entries.filter(Boolean).length;
    if (found > best.found) best = { base, found };
  }
  return new URL(best.base, origin);
}
