import { parseReport } from "../analysis/large-json/parse-report.ts";
import { declarationKey } from "../model/declaration-key.ts";
import type { Declaration, Origin } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Cause, Finding, Report } from "../model/report.ts";
import { isScaleStep, readUtility } from "../model/utility-class.ts";
import { nameOf, type SourceFile } from "./files.ts";
import { isStylesheet } from "./languages.ts";
import { Routes, type ServedFolder } from "./routes.ts";
import type { Download } from "./styles/source-map.ts";
import { themeSettingsOf } from "./syntax-theme.ts";
import { SourceText } from "./text.ts";
import { traceElements } from "./trace-elements.ts";

const MAX_CANDIDATES = 10;

export interface Sources {
  /** Absolute. */
  folders: string[];
  files: SourceFile[];
  served?: ServedFolder[];
  /** For source maps. */
  download?: Download;
}

type Place = Pick<Finding, "origin" | "originCandidates">;

/** The report, with the place in the source that wrote each finding and each cause. */
export async function withOrigins(report: Report, sources: Sources): Promise<Report> {
  const documents = new Set(report.pages.flatMap(({ document, url }) => (document ? url : [])));
  const onPages = report.findings.filter(({ url }) => !documents.has(url));
  const places = await placesOf(onPages, sources);
  const findings = report.findings.map((each) => at(each, places.get(each) ?? []));
  const byCause = groupBy(findings, ({ causeId }) => causeId);
  const causes = report.causes?.map((cause) => placeCause(cause, byCause.get(cause.causeId) ?? []));
  // A class may be changed on each of several elements that are alike.
  const named = new Set(
    findings.map(
      ({ origin, originCandidates, fix }) =>
        (origin ?? (fix?.classes && originCandidates?.[0]))?.file,
    ),
  );
  // A new rule may go into a stylesheet that no finding names.
  const addsRule = findings.some(({ fix }) => fix?.effect && !fix.classes);
  const hashes = sources.files
    .filter(({ name, language }) => named.has(name) || (addsRule && isStylesheet(language)))
    .flatMap((file) => {
      const source = SourceText.read(file);
      return source ? [{ file: file.name, sha256: source.hash }] : [];
    });
  const source = { folders: sources.folders.map(nameOf), files: hashes };
  // The schema puts the fields in order, so that a report which is read again gives the same bytes.
  const { data: traced, error } = parseReport({ ...report, findings, causes, source });
  if (error) throw error;
  return traced;
}

async function placesOf(findings: Finding[], sources: Sources): Promise<Map<Finding, Origin[]>> {
  const { files, served = [], download } = sources;
  const routes = new Routes(files, served);
  const places = new Map<Finding, Origin[]>();
  // A validator read the file as it was served, so its line holds for that very file alone.
  for (const finding of findings) {
    const { url = "", line = 0, column = 0 } = finding.source ?? {};
    const file = finding.source && routes.servedAt(url)?.name;
    if (file && line > 0) places.set(finding, [{ file, line, column: Math.max(1, column) }]);
  }
  const declarations = findings.flatMap(({ declaration }) =>
    declaration?.selector && !isStepOfScale(declaration) ? declaration : [],
  );
  if (declarations.length > 0) {
    const { traceStyles } = await import("./trace-styles.ts");
    const traced = await traceStyles(declarations, files, routes, download);
    for (const finding of findings) {
      const origins = finding.declaration && traced.get(declarationKey(finding.declaration));
      if (origins?.length) places.set(finding, origins);
    }
  }
  const highlighted = findings.filter(({ declaration }) => declaration?.selector === "");
  for (const alike of groupBy(highlighted, ({ path }) => path).values()) {
    const origins = themeSettingsOf(alike[0], files);
    if (origins.length > 0) for (const finding of alike) places.set(finding, origins);
  }
  // A utility class is changed on the element that has it.
  const holders = new Map(
    findings
      .filter((finding) => !finding.source && !places.has(finding))
      .map((finding) => [holderOf(finding), finding]),
  );
  for (const [holder, origins] of await traceElements([...holders.keys()], files, routes))
    places.set(holders.get(holder) ?? holder, origins);
  return places;
}

function holderOf(finding: Finding): Finding {
  const { html, path } = finding.declaration?.utility ?? finding;
  return path === finding.path ? finding : { ...finding, html, path };
}

/** Its rule is as it should be, even if the source has it. */
function isStepOfScale({ utility }: Declaration): boolean {
  const read = utility && readUtility(utility.className);
  return read ? isScaleStep(read) : utility !== undefined;
}

/**
 * A cause has one origin if all the findings of its main rule agree on it. One that is a declaration may
 * style several elements of one component, and then goes by the one that most findings have.
 */
function placeCause(cause: Cause, findings: Finding[]): Cause {
  const main = findings.filter(({ rule }) => rule === cause.rule);
  const all = main.flatMap(({ origin, originCandidates = [] }) => origin ?? originCandidates);
  const distinct = [...new Map(all.map((each) => [originKey(each), each])).values()];
  const isOneFile = distinct.every(({ file }) => file === distinct[0]?.file);
  if (
    cause.declaration &&
    isOneFile &&
    main.every((each) => each.origin ?? each.originCandidates)
  ) {
    const certain = [
      ...groupBy(
        main.flatMap(({ origin }) => origin ?? []),
        originKey,
      ).values(),
    ];
    const [commonest] =
      certain.sort((a, b) => b.length - a.length)[0] ?? (cause.declaration.utility ? distinct : []);
    if (commonest) return at(cause, [commonest]);
  }
  const isWhole = distinct.length > 1 || main.every(({ origin }) => origin);
  return at(cause, isWhole ? distinct : []);
}

function at<Each extends Place>(each: Each, origins: Origin[]): Each {
  const { origin: _origin, originCandidates: _candidates, ...rest } = each;
  const [origin, another] = origins;
  const place: Place = another
    ? { originCandidates: origins.slice(0, MAX_CANDIDATES) }
    : origin
      ? { origin }
      : {};
  return { ...rest, ...place } as Each;
}

export function originKey({ file, line, column }: Origin): string {
  return `${file}:${line}:${column}`;
}
