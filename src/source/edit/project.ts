import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { declarationKey } from "../../model/declaration-key.ts";
import type { Declaration, Origin } from "../../model/evidence.ts";
import type { Finding, Report } from "../../model/report.ts";
import { isVendored, realFolder, type SourceFile, sourceFilesIn } from "../files.ts";
import { isStylesheet } from "../languages.ts";
import type { SourceElement } from "../markup/element.ts";
import { elementsOf } from "../markup/parse.ts";
import { fitOf } from "../match/fit.ts";
import { renderedOf } from "../match/rendered.ts";
import { Routes } from "../routes.ts";
import { declarationsOf, type SourceDeclaration } from "../styles/declarations.ts";
import { SourceText } from "../text.ts";
import { originKey, withOrigins } from "../trace.ts";
import { documentAt } from "../trace-elements.ts";
import { LeftAlone } from "./edit.ts";

const TAILWIND_ENTRY = /@tailwind utilities|@import ["']tailwindcss(\/utilities)?["']/;

export interface Place {
  source: SourceText;
  offset: number;
}

/**
 * A source folder and a report about it. The report is not trusted: its paths only choose among
 * the files that were found in the folder, and each place is checked against its finding again.
 */
export class Project {
  readonly report: Report;
  private readonly folder: string;
  private readonly files: Map<string, SourceFile>;
  private readonly routes: Routes;
  private readonly hashes: Map<string, string>;
  /** Set if no finding's place can be relied on. */
  private readonly obstacle?: string;
  private readonly texts = new Map<SourceFile, SourceText | undefined>();
  private readonly elements = new Map<SourceText, Promise<SourceElement[]>>();
  private readonly declarations = new Map<SourceText, Promise<SourceDeclaration[]>>();
  private readonly rules = new Map<string, Promise<Map<string, Origin[]>>>();

  static async open(report: Report, folder: string): Promise<Project> {
    const root = realFolder(folder);
    const { folders = [], files: traced = [] } = report.source ?? {};
    const files = sourceFilesIn(
      folder,
      folders.filter((each) => existsSync(each)),
    );
    const names = new Set(files.map(({ name }) => name));
    const wasTraced =
      traced.some(({ file }) => names.has(file)) ||
      folders.some((each) => (root + sep).startsWith(resolve(each) + sep));
    if (wasTraced) return new Project(report, folder, files);
    // The scan did not see this source, so only the dates can tell that it is the same.
    const started = Date.parse(report.scan.startedAt);
    const newer = files.find(({ path }) => statSync(path).mtimeMs > started);
    if (!newer)
      return new Project(await withOrigins(report, { folders: [root], files }), folder, files);
    const obstacle = `The scan was not given this source, and ${newer.name} is newer than the scan. Scan again with --source ${folder}.`;
    return new Project(report, folder, files, obstacle);
  }

  private constructor(report: Report, folder: string, files: SourceFile[], obstacle?: string) {
    this.report = report;
    this.folder = folder;
    this.files = new Map(files.map((file) => [file.name, file]));
    this.routes = new Routes(files, []);
    this.hashes = new Map(report.source?.files.map(({ file, sha256 }) => [file, sha256]));
    this.obstacle = obstacle;
  }

  /** Throws `LeftAlone` unless the finding has one place, in a file that is as the scan saw it. */
  placeOf({ origin, originCandidates }: Pick<Finding, "origin" | "originCandidates">): Place {
    if (this.obstacle) throw new LeftAlone(this.obstacle);
    if (!origin) {
      throw new LeftAlone(
        originCandidates
          ? `Several places fit: ${originCandidates.map(originKey).join(", ")}.`
          : "No place in the source was found for it.",
      );
    }
    const file = this.files.get(origin.file);
    if (!file)
      throw new LeftAlone(`${origin.file} is not one of the source files in ${this.folder}.`);
    const source = this.unchanged(file, this.hashes.get(file.name) ?? "");
    return { source, offset: source.offsetOf(origin) };
  }

  /** False if its declaration was traced to no file of the project's own that can hold CSS. */
  hasStyleOf({ origin, originCandidates = [] }: Finding): boolean {
    const mayHold = ({ file: name }: Origin): boolean => {
      const file = this.files.get(name);
      if (file && isVendored(file)) return false;
      return (
        !file || isStylesheet(file.language) || /<style\b/i.test(this.textOf(file)?.text ?? "")
      );
    };
    return this.obstacle !== undefined || (origin ? [origin] : originCandidates).some(mayHold);
  }

  /** The one place of a declaration that is no finding's own, if there is one. */
  async placeOfRule(declaration: Declaration): Promise<Place | undefined> {
    if (this.obstacle) throw new LeftAlone(this.obstacle);
    const { traceStyles } = await import("../trace-styles.ts");
    const key = declarationKey(declaration);
    const traced =
      this.rules.get(key) ?? traceStyles([declaration], [...this.files.values()], this.routes);
    this.rules.set(key, traced);
    const [origin, another] = (await traced).get(key) ?? [];
    const file = origin && !another ? this.files.get(origin.file) : undefined;
    const source = file && this.unchanged(file);
    return source && origin && { source, offset: source.offsetOf(origin) };
  }

  /** The stylesheet for the whole site: the one that brings Tailwind in, or else the only one. */
  ownStylesheet(): SourceText | undefined {
    const entries = this.tailwindSheets();
    const own = [...this.files.values()].filter(
      (file) =>
        /^s?css$/.test(file.language) && !isVendored(file) && !file.name.includes(".module."),
    );
    const [only, another] = entries.length > 0 ? entries : own;
    return only && !another && !this.obstacle ? this.unchanged(only) : undefined;
  }

  buildsWithTailwind(): boolean {
    const names = (manifest: string): boolean =>
      existsSync(manifest) && readFileSync(manifest, "utf8").includes("tailwind");
    const manifests = [this.folder, join(this.folder, "..")].map((each) =>
      join(each, "package.json"),
    );
    return manifests.some(names) || this.tailwindSheets().length > 0;
  }

  private tailwindSheets(): SourceFile[] {
    return [...this.files.values()].filter(
      (file) => isStylesheet(file.language) && TAILWIND_ENTRY.test(this.textOf(file)?.text ?? ""),
    );
  }

  /** Without a hash from the scan, only its date can tell. */
  private unchanged(file: SourceFile, hash = this.hashes.get(file.name)): SourceText {
    const source = this.textOf(file);
    if (!source) throw new LeftAlone(`${file.name} cannot be read.`);
    const isOlder = (): boolean =>
      statSync(file.path).mtimeMs <= Date.parse(this.report.scan.startedAt);
    if (hash === undefined ? isOlder() : source.hash === hash) return source;
    throw new LeftAlone(`${file.name} has changed since the scan. Scan again.`);
  }

  private textOf(file: SourceFile): SourceText | undefined {
    if (!this.texts.has(file)) this.texts.set(file, SourceText.read(file));
    return this.texts.get(file);
  }

  /** Any file may, unless the page is a whole HTML file that cannot include it. */
  mayWrite({ file }: SourceText, url: string): boolean {
    if (file.language !== "html") return true;
    const document = documentAt(url, this.routes);
    return !document || document === file || mayInclude(document, file);
  }

  /** Whether the file that this address names is another one, and has the text itself. */
  hasOtherFileAt(url: string, { file }: SourceText, text: string): boolean {
    const named = this.routes
      .namedLike(url)
      .filter((each) => isStylesheet(each.language) === /\.css\b/.test(url));
    return (
      !named.includes(file) && named.some((each) => SourceText.read(each)?.text.includes(text))
    );
  }

  async elementAt(
    { source, offset }: Place,
    finding: Pick<Finding, "html" | "path">,
  ): Promise<SourceElement> {
    const elements = this.elements.get(source) ?? elementsOf(source);
    this.elements.set(source, elements);
    const rendered = renderedOf(finding.html, finding.path);
    const element = (await elements).find(
      (each) => each.start === offset && rendered && fitOf(each, rendered, source) !== undefined,
    );
    if (!element) throw new LeftAlone("The element at its line is not the one in the report.");
    if (element.syntax === "string") throw new LeftAlone("It is written in a string of a script.");
    return element;
  }

  declarationsIn(source: SourceText): Promise<SourceDeclaration[]> {
    const declarations = this.declarations.get(source) ?? declarationsOf(source);
    this.declarations.set(source, declarations);
    return declarations;
  }
}

/** As with a frame, or a script that fetches a part of the page. */
function mayInclude(document: SourceFile, { name }: SourceFile): boolean {
  const text = SourceText.read(document)?.text.replace(/<a\s[^>]*>/gi, "");
  return text?.includes(basename(name)) ?? true;
}
