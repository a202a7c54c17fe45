import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { logged } from "../model/debug-log.ts";
import { type Folder, findEntry } from "./folder.ts";

const MAX_FILE_BYTES = 20_000_000;
const MAX_SCRIPTS = 200;
const MAX_SHELL_TEXT = 200;

/** A static site's pages share these parts, and so do an app's views. */
const NOT_CONTENT =
  /<!--.*?(?:-->|$)|<(title|script|style|noscript|template|svg|nav|header|footer)[\s>].*?(?:<\/\1>|$)/gis;
const EMPTY_MOUNT =
  /<(?:main\b|[a-z]+-(?:root|app|outlet|view)\b|[a-z]+\s[^<>]*?\bid=["']?(?:app|root|view|outlet|main|content|page|__\w+)\b)[^<>]*>\s*(?:loading[^<]{0,20})?<\//i;
const READS_ADDRESS = /pushState|\bpathname\b|[rR]outer\b/;
const ROUTER_PARTS = [/pushState/, /popstate/, /\bpathname\b/];

/**
 * Whether a page is the shell of a single-page app: its scripts choose the content by the address.
 * Any other page would look the same at every address, and so would hide a missing page.
 */
export async function isAppShell(folder: Folder, page: string): Promise<boolean> {
  const html = await textOf(folder, page);
  if (!/<script[\s>]/i.test(html)) return false;
  const isEmpty = hasNoContent(html);
  // An app may come with its first view rendered, but then it has no other pages.
  const isOnlyPage = folder.pages.every((each) => each === page || /^\d{3}\.html$/.test(each));
  if (!isEmpty && !isOnlyPage) return false;
  const routes = (code: string): boolean =>
    isEmpty ? READS_ADDRESS.test(code) : ROUTER_PARTS.every((part) => part.test(code));
  if (routes(html)) return true;
  for await (const code of scriptsOf(folder, page, html)) if (routes(code)) return true;
  return false;
}

function hasNoContent(html: string): boolean {
  const body = html.replace(NOT_CONTENT, "");
  const text = body.replace(/<[^<>]*>|\s/g, "");
  return (
    /^(loading.{0,20})?$/i.test(text) || (text.length < MAX_SHELL_TEXT && EMPTY_MOUNT.test(body))
  );
}

/** The text of the folder's scripts that the page names, and of those that they name in turn. */
async function* scriptsOf(folder: Folder, page: string, html: string): AsyncGenerator<string> {
  const paths = new Set(scriptsNamedIn(html, page));
  let count = 0;
  for (const path of paths) {
    if (++count > MAX_SCRIPTS) return;
    const code = await textOf(folder, path);
    yield code;
    for (const next of scriptsNamedIn(code, path)) paths.add(next);
  }
}

function scriptsNamedIn(text: string, file: string): string[] {
  return [...text.matchAll(/["'`=]([\w@~./-]{1,200}\.m?js)\b/g)].map(([, name = ""]) =>
    posix.resolve("/", posix.dirname(file), name),
  );
}

async function textOf({ root }: Folder, path: string): Promise<string> {
  const entry = await findEntry(root, path);
  const isReadable = entry && !entry.isFolder && entry.size <= MAX_FILE_BYTES;
  return (
    (isReadable &&
      (await readFile(entry.path, "utf8").catch(logged("a file could not be read")))) ||
    ""
  );
}
