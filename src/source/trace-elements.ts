import type { Origin } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import type { SourceFile } from "./files.ts";
import { isStylesheet } from "./languages.ts";
import { isComputed } from "./markup/element.ts";
import { maskExpressions } from "./markup/expressions.ts";
import { elementsOf } from "./markup/parse.ts";
import { Clues } from "./match/clues.ts";
import { EVIDENCE } from "./match/evidence.ts";
import { fitOf, isCopyOf, UNIQUE_TAGS } from "./match/fit.ts";
import { type Rendered, renderedOf } from "./match/rendered.ts";
import type { Routes } from "./routes.ts";
import { SourceText } from "./text.ts";
import { unusedAmong } from "./unused.ts";

/** The least evidence that names a line. */
const ENOUGH = EVIDENCE.strong;
/** How far the best place must be ahead of another to rule that one out. */
const LEAD = EVIDENCE.fair;
const IN_FRAME = /(^|>)i?frame\b[^>]*>/;
const OWN_WRAPPER = /(^|\/)((nav)?link|image)\.\w+$/i;
const TWIN_NUMBER = / \((\d+)\)$/;

interface Fit {
  file: SourceFile;
  origin: Origin;
  score: number;
  /** Its file is one page's content, rather than a part that pages share. */
  isPage: boolean;
  /** It is in the page's own HTML file, with the same text and at the same depth. */
  isCopy: boolean;
  isComponent: boolean;
}

/** One element, on however many pages. */
interface Wanted {
  rendered: Rendered;
  /** The finished HTML file that is its page. No other such file can have written it. */
  document?: SourceFile;
  /** For an element in a frame: the HTML file of the page around it, which did not write it. */
  host?: SourceFile;
  fits: Fit[];
}

/** For each finding, the places that may have written its element. */
export async function traceElements(
  findings: Finding[],
  files: SourceFile[],
  routes: Routes,
): Promise<Map<Finding, Origin[]>> {
  const clues = new Clues();
  const wantedBy = new Map<Finding, Wanted>();
  const byElement = new Map<string, Wanted | undefined>();
  for (const [url, onPage] of groupBy(findings, pageOf)) {
    if (routes.isLeftOut(url)) continue;
    const own = documentAt(url, routes);
    for (const finding of onPage) {
      const isFramed = IN_FRAME.test(finding.path);
      const [document, host] = isFramed ? [undefined, own] : [own, undefined];
      const key = [own?.path, finding.path, finding.html].join("\n");
      if (!byElement.has(key)) {
        const rendered = renderedOf(finding.html, finding.path);
        if (rendered) clues.add(rendered, finding.html);
        // A frame may be another site's, and every site has these.
        const isTraceable = rendered && !(isFramed && UNIQUE_TAGS.has(rendered.tag));
        byElement.set(key, isTraceable ? { rendered, document, host, fits: [] } : undefined);
      }
      const wanted = byElement.get(key);
      if (wanted) wantedBy.set(finding, wanted);
    }
  }
  if (wantedBy.size === 0) return new Map();
  await collectFits([...new Set(wantedBy.values())], files, clues);

  const pageFiles = new Set(
    [...groupBy(findings, pageOf).keys()].flatMap((url) => routes.namedLike(url)),
  );
  const twins = groupBy(findings, twinKey);
  const rivals = [...new Set(wantedBy.values())].flatMap(({ fits }) =>
    fits.some(({ file }) => file !== fits[0]?.file) ? fits.map(({ file }) => file) : [],
  );
  const unused = unusedAmong(new Set(rivals), files);
  for (const wanted of new Set(wantedBy.values()))
    wanted.fits = wanted.fits.filter(({ file }) => !unused.has(file));
  return new Map(
    [...wantedBy].map(([finding, wanted]) => {
      const best = bestOf(wanted, routes.namedLike(pageOf(finding)), pageFiles);
      const twin = inOrderOfTwins(finding, twins.get(twinKey(finding)) ?? [], best, wanted);
      return [finding, (twin ? [twin] : best).map(({ origin }) => origin)];
    }),
  );
}

/** Each file is parsed once, and then forgotten. */
async function collectFits(all: Wanted[], files: SourceFile[], clues: Clues): Promise<void> {
  const byTag = (list: Wanted[]): Map<string, Wanted[]> =>
    groupBy(list, ({ rendered }) => rendered.tag);
  const byDocument = groupBy(all, ({ document }) => document);
  const [everyTag, withoutDocument] = [byTag(all), byTag(byDocument.get(undefined) ?? [])];
  for (const file of files) {
    const source = isStylesheet(file.language) ? undefined : SourceText.read(file);
    if (!source) continue;
    const own = byTag(byDocument.get(file) ?? []);
    const isFinished = own.size > 0 || isDocument(source);
    const others = isFinished ? withoutDocument : everyTag;
    if (own.size === 0 && (others.size === 0 || !clues.areIn(source))) continue;
    const isPage = isFinished || file.language === "markdown" || file.language === "mdx";
    for (const element of await elementsOf(source)) {
      for (const wanted of (own.get(element.tag) ?? []).concat(others.get(element.tag) ?? [])) {
        const score = wanted.host === file ? undefined : fitOf(element, wanted.rendered, source);
        // A weaker fit could neither be chosen nor keep another from being chosen.
        if (score === undefined || score <= (wanted.document === file ? -LEAD : ENOUGH - LEAD))
          continue;
        const isCopy = wanted.document === file && isCopyOf(element, wanted.rendered);
        const { start, isComponent } = element;
        wanted.fits.push({
          file,
          origin: source.originAt(start),
          score,
          isPage,
          isCopy,
          isComponent,
        });
      }
    }
  }
}

function bestOf(
  { fits, document }: Wanted,
  ownFiles: SourceFile[],
  pageFiles: Set<SourceFile>,
): Fit[] {
  const topOf = (list: Fit[]): number =>
    list.reduce((top, { score }) => Math.max(top, score), -LEAD);
  const isOwn = ({ file }: Fit): boolean => file === document || ownFiles.includes(file);
  const ownScore = topOf(fits.filter(isOwn));
  // Where the page's own file fits, another page's file with the same markup did not write it.
  const likely = fits.filter(
    (fit) => isOwn(fit) || fit.score > ownScore || !(fit.isPage || pageFiles.has(fit.file)),
  );
  const top = topOf(likely);
  const near = likely.filter(({ score }) => score > top - LEAD);
  // A project's own `<Link>` and the `<a>` inside it are one element, and its use says which.
  const isUsed = near.some(({ isComponent }) => isComponent);
  const best = near.filter(
    ({ file, isComponent }) => isComponent || !isUsed || !OWN_WRAPPER.test(file.name),
  );
  const isEnough = best.some(({ isCopy, score }) => score >= (isCopy ? 0 : ENOUGH));
  return isEnough ? best.sort((a, b) => b.score - a.score) : [];
}

/** Identical elements of one HTML file are told apart by their order, if every one has a finding. */
function inOrderOfTwins(
  finding: Finding,
  twins: Finding[],
  best: Fit[],
  { document }: Wanted,
): Fit | undefined {
  const numberOf = ({ locator }: Finding): number => Number(TWIN_NUMBER.exec(locator)?.[1] ?? 1);
  if (twins.length !== best.length || best.some(({ file }) => file !== document)) return undefined;
  const inOrder = best.toSorted(
    (a, b) => a.origin.line - b.origin.line || a.origin.column - b.origin.column,
  );
  return inOrder[twins.filter((twin) => numberOf(twin) < numberOf(finding)).length];
}

function twinKey({ url, rule, html, path, locator }: Finding): string {
  return [url, rule, html, path, locator.replace(TWIN_NUMBER, "")].join("\n");
}

function pageOf({ url, finalUrl }: Finding): string {
  return finalUrl ?? url;
}

/** The HTML file that is all of this page's markup, if it has one. */
export function documentAt(url: string, routes: Routes): SourceFile | undefined {
  const served = routes.servedAt(url);
  if (served) return served;
  const [only, another] = routes.namedLike(url).filter((file) => {
    const source = file.language === "html" && SourceText.read(file);
    return source && isDocument(source);
  });
  return another ? undefined : only;
}

/** A whole page of plain HTML, which no other page includes. */
function isDocument({ file, text }: SourceText): boolean {
  if (file.language !== "html" || text.startsWith("---")) return false;
  return (
    /<html[\s>]/i.test(text) &&
    /<\/(body|html)>/i.test(text) &&
    !isComputed(maskExpressions(text, "html"))
  );
}
