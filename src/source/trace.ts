import { parseReport } from "../analysis/large-json/parse-report.ts";
import type { Origin } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Cause, Finding, Report } from "../model/report.ts";
import { nameOf, type SourceFile } from "./files.ts";
import { Routes, type ServedFolder } from "./routes.ts";
import type { Download } from "./styles/source-map.ts";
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
  const named = new Set(findings.map(({ origin }) => origin?.file));
  const hashes = sources.files
    .filter(({ name }) => named.has(name))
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
    declaration?.selector ? declaration : [],
  );
  if (declarations.length > 0) {
    const { traceStyles, declarationKey } = await import("./trace-styles.ts");
    const traced = await traceStyles(declarations, files, routes, download);
    for (const finding of findings) {
      const origins = finding.declaration && traced.get(declarationKey(finding.declaration));
      if (origins?.length) places.set(finding, origins);
    }
  }
  const rest = findings.filter((finding) => !finding.source && !places.has(finding));
  return new Map([...places, ...(await traceElements(rest, files, routes))]);
}

/** A cause has one origin only if all the findings of its main rule agree on it. */
function placeCause(cause: Cause, findings: Finding[]): Cause {
  const main = findings.filter(({ rule }) => rule === cause.rule);
  const all = main.flatMap(({ origin, originCandidates = [] }) => origin ?? originCandidates);
  const distinct = [...new Map(all.map((each) => [originKey(each), each])).values()];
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
