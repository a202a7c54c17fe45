import {
  type Dirent,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { InputError, messageOf, systemCauseOf } from "../model/errors.ts";
import { type Language, languageOf } from "./languages.ts";

const MAX_FILES = 200_000;

/** What tools install or write, and tests, whose markup is on no page. */
const OTHER_FOLDERS = new Set(
  "node_modules bower_components dist _site coverage __tests__ __snapshots__".split(" "),
);
const SOURCE_DOT_FOLDERS = new Set([".vitepress", ".vuepress"]);
const OTHER_FILES = /\.(test|spec|stories|min|d)\.\w+$/;
/** A folder of this name is a build's output if it is the one being scanned. */
const BUILD_FOLDER = /^(build|out|output|target)$/;

export interface SourceFile {
  /** Absolute, with no symbolic link in it. */
  path: string;
  /** Relative to the source folder, with forward slashes. */
  inSource: string;
  /** Relative to the current folder, with forward slashes. */
  name: string;
  language: Language;
}

interface Rules {
  folder: string;
  patterns: Ignore;
}

/** The files under a folder that can have written a page. Symbolic links are not followed. */
export function sourceFilesIn(folder: string, scannedFolders: string[] = []): SourceFile[] {
  const root = realFolder(folder);
  const scanned = new Set(scannedFolders.map((each) => realpathSync(each)));
  const files: SourceFile[] = [];
  const visit = (current: string, inherited: Rules[]): void => {
    const entries = entriesOf(current);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const isReport = has("report.json") && has("report.sarif");
    if (isReport && current !== root) return;
    const rules = has(".gitignore") ? [...inherited, ...rulesIn(current)] : inherited;
    for (const entry of entries) {
      const { name } = entry;
      const path = join(current, name);
      if (entry.isDirectory()) {
        const isBuilt = scanned.has(path) && BUILD_FOLDER.test(name);
        if (!isBuilt && isSourceFolder(name) && !isIgnored(path, "/", rules)) visit(path, rules);
        continue;
      }
      const file = entry.isFile() && !OTHER_FILES.test(name) && sourceFileAt(path, root);
      if (!file || isIgnored(path, "", rules) || (isReport && name.startsWith("report."))) continue;
      if (files.push(file) > MAX_FILES) {
        throw new InputError(
          `${folder} has more than ${MAX_FILES} source files. Give --source the folder of one site.`,
        );
      }
    }
  };
  visit(root, rulesAbove(root));
  return files;
}

export function sourceFileAt(path: string, root: string): SourceFile | undefined {
  const language = languageOf(path);
  return language && { path, inSource: pathFrom(root, path), name: nameOf(path), language };
}

/** As a report gives a path. */
export function nameOf(path: string): string {
  return pathFrom(process.cwd(), path) || ".";
}

export function realFolder(folder: string): string {
  try {
    if (statSync(folder).isDirectory()) return realpathSync(resolve(folder));
  } catch (error) {
    const cause = systemCauseOf(error)?.replace("such file", "such folder") ?? messageOf(error);
    throw new InputError(`Cannot read the source in ${folder}: ${cause}.`);
  }
  throw new InputError(
    `--source takes a folder, and ${folder} is a file. Name the folder it is in.`,
  );
}

function pathFrom(folder: string, path: string): string {
  const start = folder + sep;
  const rest = path.startsWith(start) ? path.slice(start.length) : relative(folder, path);
  return rest.replaceAll(sep, "/");
}

function isSourceFolder(name: string): boolean {
  return name.startsWith(".") ? SOURCE_DOT_FOLDERS.has(name) : !OTHER_FOLDERS.has(name);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

function rulesIn(folder: string): Rules[] {
  try {
    const text = readFileSync(join(folder, ".gitignore"), "utf8");
    // A name such as "..." is a file's, though the library would take it for a relative path.
    return [
      { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) },
    ];
  } catch {
    return [];
  }
}

/** Those of the repository around the folder, unless they ignore it: it was asked for by name. */
function rulesAbove(root: string): Rules[] {
  const rules: Rules[] = [];
  for (let folder = root; !existsSync(join(folder, ".git")); ) {
    if (folder === dirname(folder)) return [];
    folder = dirname(folder);
    rules.unshift(...rulesIn(folder));
  }
  return isIgnored(root, "/", rules) ? [] : rules;
}

/** The nearest `.gitignore` that has an opinion decides. */
function isIgnored(path: string, ending: "/" | "", rules: Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(pathFrom(folder, path) + ending);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** A copy of a library. Its next update would undo an edit. */
export function isVendored({ inSource }: SourceFile): boolean {
  return /(^|\/)(vendors?|third[-_]party)\//.test(inSource);
}
