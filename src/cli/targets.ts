import { closeSync, openSync, readSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { spreadOverSections } from "../discover/sample.ts";
import { InputError } from "../model/errors.ts";
import type { RejectedUrl, Request } from "../model/request.ts";
import { MAX_URLS } from "../model/vocabulary.ts";
import type { Guard } from "../net/guard.ts";
import { bareAddress } from "../request/bare-host.ts";
import { keepsPage } from "../request/globs.ts";

const HTML_FILE = /\.x?html?$/i;
const FILE_NAME = /\.(x?html?|php|xml|txt|[ct]sv|xlsx?|jsonl?|md|pdf|gz|rss|atom)$/i;

/** What the scan serves from this computer. */
export interface LocalSite {
  folder: string;
  /** The address of the folder's top. */
  url: string;
  /** Only if single files were named, and not the folder. */
  files?: string[];
}

/** The addresses of what the command line names: URLs, folders, HTML files and PDFs. */
export async function addressesOf(
  targets: string[],
  guard: Guard,
  request: Request,
  siteUrl?: URL,
): Promise<{ addresses: string[]; hasApp: boolean; missing: RejectedUrl[]; sites: LocalSite[] }> {
  const pages = request.discover?.pages;
  const files = targets.filter((target) => kindOf(target) === "file");
  const sites: LocalSite[] = [];
  const addressOfFile = fileServer(files, guard, sites);
  const addresses: string[] = [];
  const missing: RejectedUrl[] = [];
  let hasApp = false;
  for (const target of targets) {
    const kind = kindOf(target);
    if (kind === "missing") {
      missing.push({ input: target, reason: `There is no file named ${target}.` });
      continue;
    }
    if (kind !== "folder") {
      addresses.push(kind === "file" ? await addressOfFile(target) : target);
      continue;
    }
    const site = await guard.serveFolder(target, undefined, siteUrl);
    sites.push({ folder: target, url: site.origin + (siteUrl?.pathname ?? "/") });
    const urls = (siteUrl ? site.urls.map(guard.visitorUrl) : site.urls).filter((url) =>
      keepsPage(request, url),
    );
    if (urls.length === 0)
      throw new InputError(
        `--only and --skip leave no page of ${target}. Its paths are like ${new URL(site.urls[0] ?? site.origin).pathname}.`,
      );
    addresses.push(...sampleOf(urls, target, pages));
    hasApp ||= pages !== undefined && (await site.isApp());
  }
  return { addresses, hasApp, missing, sites };
}

export function kindOf(target: string): "url" | "folder" | "file" | "missing" {
  if (/^([a-z][a-z0-9+.-]+:\/\/|file:\/)/i.test(target)) return "url";
  const found = statSync(target, { throwIfNoEntry: false });
  if (found?.isDirectory()) return "folder";
  if (found && (HTML_FILE.test(target) || isPdfFile(target))) return "file";
  if (found)
    throw new InputError(
      `${target} is neither a web page nor a PDF. For a list of URLs, use --urls.`,
    );
  const isFileName = FILE_NAME.test(target) && !/[:@]/.test(target);
  if (bareAddress(target) || (!isFileName && /^[^./\\]+[.:][^/\\]/.test(target))) return "url";
  // Like a rejected URL, it costs only itself. A mistyped path stops the scan.
  if (/^[^./\\]+[.:][^/\\]/.test(target)) return "missing";
  throw new InputError(`There is no ${isFileName ? "file" : "folder"} named ${target}.`);
}

function isPdfFile(file: string): boolean {
  if (/\.pdf$/i.test(file)) return true;
  if (!statSync(file).isFile()) return false;
  const [start, handle] = [Buffer.alloc(5), openSync(file, "r")];
  readSync(handle, start);
  closeSync(handle);
  return start.toString() === "%PDF-";
}

function sampleOf(urls: string[], folder: string, pages: number | undefined): string[] {
  if (pages !== undefined) return spreadOverSections(urls).slice(0, pages);
  if (urls.length <= MAX_URLS) return urls;
  throw new InputError(
    `${folder} has ${urls.length} pages, and one scan takes at most ${MAX_URLS}. Add --pages N for a sample.`,
  );
}

/** Files share the site of the topmost folder among them, so that adding one renames no other. */
function fileServer(
  files: string[],
  guard: Guard,
  sites: LocalSite[],
): (file: string) => Promise<string> {
  const folders = files.map((file) => dirname(resolve(file))).sort();
  const origins = new Map<string, string>();
  return async (file) => {
    const path = resolve(file);
    const root = folders.find((folder) => path.startsWith(folder + sep)) ?? dirname(path);
    const hasPage = files.some((each) => HTML_FILE.test(each) && resolve(each).startsWith(root));
    const serve = hasPage ? guard.serveFolder : guard.serveDocuments;
    const origin = origins.get(root) ?? (await serve(root)).origin;
    origins.set(root, origin);
    sites.push({ folder: root, url: `${origin}/`, files: [path] });
    return [origin, ...relative(root, path).split(sep).map(encodeURIComponent)].join("/");
  };
}
