import type { Log, Notification, PhysicalLocation, ReportingDescriptor, Result, Run } from "sarif";
import { jsonPieces, lazyMap } from "../analysis/large-json/json-pieces.ts";
import { categoryOf } from "../model/category.ts";
import type { Origin } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import { wasAudited } from "../model/page.ts";
import type { Finding, Report } from "../model/report.ts";
import type { Severity } from "../model/vocabulary.ts";
import { criterionUrl } from "../model/wcag.ts";
import { mainMessage } from "./agreement.ts";
import { suppressionText } from "./describe.ts";
import { type Group, ruleOf } from "./listing.ts";
import { scanCaveats, statusText } from "./overview/caveats.ts";
import { visible } from "./plain-text.ts";
import { wasMissed } from "./summary.ts";
import { asUri } from "./uri.ts";

const LEVELS: Record<Severity, Result.level> = {
  critical: "error",
  serious: "error",
  moderate: "warning",
  minor: "note",
};

/** GitHub code scanning rejects a file that has more results than this in one run. */
const RESULTS_PER_RUN = 25_000;

export function renderSarif(report: Report): Iterable<string> {
  const { scan, findings } = report;
  const byRule = groupBy(findings, (finding) => finding.rule);
  const rules = [...byRule.values()].map(([first]) => descriptorOf(ruleOf(first, report.rules)));
  const invocation = {
    executionSuccessful: report.pages.some(wasAudited),
    startTimeUtc: scan.startedAt,
    endTimeUtc: scan.finishedAt,
    toolExecutionNotifications: notificationsOf(report),
  };
  const runs = lazyMap(
    [...Array(Math.max(1, Math.ceil(findings.length / RESULTS_PER_RUN))).keys()],
    (index): Run => ({
      tool: { driver: { name: "a11y-quorum", version: scan.toolVersion, rules } },
      // Code scanning also rejects two runs of one tool in the same category.
      automationDetails: index > 0 ? { id: `a11y-quorum-part-${index + 1}/` } : undefined,
      invocations: [invocation],
      results: findings
        .slice(index * RESULTS_PER_RUN, (index + 1) * RESULTS_PER_RUN)
        .map((finding) => resultOf(finding, report)),
    }),
  );
  const log: Omit<Log, "runs"> & { runs: Iterable<Run> } = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs,
  };
  return jsonPieces(log);
}

function descriptorOf(rule: Group["rule"]): ReportingDescriptor {
  const [criterion] = rule.wcag;
  return {
    id: rule.id,
    shortDescription: { text: plain(rule.title) },
    fullDescription: { text: plain(rule.why) },
    help: { text: plain(`${rule.expected} ${rule.fix}`) },
    helpUri: criterion && criterionUrl(criterion.sc),
    properties: { tags: ["accessibility", rule.kind, ...rule.wcag.map(({ sc }) => `WCAG ${sc}`)] },
  };
}

function resultOf(finding: Finding, report: Report): Result {
  const { instanceId, patternId, source, suppressed, severity, xpath } = finding;
  const rule = ruleOf(finding, report.rules);
  const failed = finding.outcome === "failed";
  const level = rule.kind === "wcag" ? LEVELS[severity] : "note";
  const snippet = { text: finding.html };
  const url = source?.url ?? finding.url;
  const onPage = {
    artifactLocation: { uri: asRelativePath(url), properties: { url: asUri(url) } },
    // A region needs a start, and a rendered element has no line: it gets the first.
    region: {
      startLine: Math.max(1, source?.line ?? 1),
      startColumn: source && Math.max(1, source.column),
      snippet,
    },
  };
  const physicalLocation = finding.origin ? inSource(finding.origin) : onPage;
  const relatedLocations = finding.originCandidates?.map((origin, id) => ({
    id,
    physicalLocation: inSource(origin),
    message: { text: "One of several places that may have written it." },
  }));
  const logicalLocations = xpath ? [{ fullyQualifiedName: xpath, kind: "element" }] : undefined;
  return {
    ruleId: finding.rule,
    kind: failed ? "fail" : "review",
    level: failed ? level : "none",
    message: { text: plain(`${finding.component}: ${rule.title}. ${mainMessage(finding)}`.trim()) },
    locations: [{ physicalLocation, logicalLocations }],
    relatedLocations,
    fingerprints: { [`instance/v${report.idVersion}`]: finding.fingerprint },
    partialFingerprints: {
      // The only key by which code scanning tells apart the results on one line.
      primaryLocationLineHash: finding.fingerprint,
      [`instanceId/v${report.idVersion}`]: instanceId,
      [`patternId/v${report.idVersion}`]: patternId,
    },
    baselineState: report.scan.baseline ? baselineStateOf(finding) : undefined,
    suppressions: suppressed
      ? [{ kind: "external", justification: suppressionText(suppressed) }]
      : [],
    properties: {
      standing: categoryOf(finding, report.rules),
      severity,
      page: finding.url,
      engines: finding.engines.map(({ engine }) => engine),
    },
  };
}

function inSource({ file, line, column }: Origin): PhysicalLocation {
  const uri = file.toWellFormed().split("/").map(encodeURIComponent).join("/");
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column } };
}

/**
 * `https://example.org:8080/a?b` as `example.org_8080/a%3Fb`. Code scanning rejects a whole file for
 * one location with a scheme, and would take a host before a colon for a scheme.
 */
function asRelativePath(url: string): string {
  const [, host = "", rest = ""] = /^(?:[a-z][\w+.-]*:)?\/*([^/?#]*)(.*)$/is.exec(url) ?? [];
  const path = asUri(rest).replace(/[?#:]/g, encodeURIComponent);
  return (host.replace(/[^\w.-]/g, "_") || "_") + path;
}

function baselineStateOf({ change }: Finding): Result.baselineState {
  return change === "recurring" ? "unchanged" : "new";
}

function notificationsOf(report: Report): Notification[] {
  const missed = report.pages.filter(wasMissed).map(
    (page): Notification => ({
      level: "error",
      message: {
        text: plain(`${page.url} was not scanned: ${statusText(page)}. ${page.reason ?? ""}`),
      },
    }),
  );
  const caveats = scanCaveats(report).map(
    (caveat): Notification => ({ level: "warning", message: { text: plain(caveat) } }),
  );
  return [...missed, ...caveats];
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function plain(text: string): string {
  return visible(text)
    .replace(/[\\[\]]/g, "\\$&")
    .replace(/[{}]/g, "$&$&");
}
