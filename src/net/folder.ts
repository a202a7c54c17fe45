import { readdir, realpath, stat } from "node:fs/promises";
import { isAbsolute, join, relative, sep } from "node:path";
import pLimit from "p-limit";
import { logged } from "../model/debug-log.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { isOwnPage } from "./own-page.ts";

export interface Entry {
  /** With every symbolic link resolved. */
  path: string;
  size: number;
  isFolder: boolean;
}

export interface Folder {
  /** With every symbolic link resolved. */
  root: string;
  /** Its HTML files, as sorted, `/`-separated paths within it. */
  pages: string[];
}

const FILES_AT_A_TIME = 16;
const HTML_FILE = /\.(html?|xhtml)$/i;

export async function openFolder(folder: string): Promise<Folder> {
  const root = await realpath(folder).catch(logged("the folder could not be opened"));
  if (!root || !(await stat(root)).isDirectory()) {
    throw new InputError(`There is no folder at "${folder}". Give the folder of a built site.`);
  }
  const files = await pagesUnder(root, "").catch((error: unknown) => {
    throw new InputError(`The folder "${folder}" cannot be read: ${messageOf(error)}`);
  });
  const pages = await withoutOwnPages(root, files);
  if (pages.length === 0) {
    throw new InputError(
      `The folder "${folder}" has no HTML files${files.length > 0 ? " besides earlier reports" : ""}. Build the site, and give its output folder.`,
    );
  }
  return { root, pages: pages.sort() };
}

/** Leaves out earlier reports, unless the folder itself is a report. */
async function withoutOwnPages(root: string, files: string[]): Promise<string[]> {
  const isOwn = await pLimit(FILES_AT_A_TIME).map(files, (file) => isOwnPage(join(root, file)));
  const others = files.filter((_, index) => !isOwn[index]);
  return others.length === 0 && files.some((file) => !file.includes("/")) ? files : others;
}

/** The file or folder at a path, unless it is hidden or really lies outside the root. */
export async function findEntry(root: string, wanted: string): Promise<Entry | null> {
  if (hasDotPart(wanted)) return null;
  try {
    const path = await realpath(join(root, wanted));
    const within = relative(root, path);
    if (hasDotPart(within) || isAbsolute(within)) return null;
    const stats = await stat(path);
    const isFolder = stats.isDirectory();
    return isFolder || stats.isFile() ? { path, size: stats.size, isFolder } : null;
  } catch {
    return null;
  }
}

/** Catches `..` as well as `.git` and `.env`. */
export function hasDotPart(path: string): boolean {
  return path.startsWith(".") || path.includes("/.") || path.includes(`${sep}.`);
}

async function pagesUnder(root: string, prefix: string): Promise<string[]> {
  const pages: string[] = [];
  for (const item of await readdir(join(root, prefix), { withFileTypes: true })) {
    if (item.name.startsWith(".") || item.name === "node_modules") continue;
    const path = prefix + item.name;
    if (item.isDirectory()) {
      for (const page of await pagesUnder(root, `${path}/`)) pages.push(page);
    } else if (HTML_FILE.test(path) && (await findEntry(root, path))?.isFolder === false) {
      pages.push(path);
    }
  }
  return pages;
}
