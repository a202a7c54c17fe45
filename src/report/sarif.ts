import type { Log, Notification, PhysicalLocation, ReportingDescriptor, Result, Run } from "sarif";
import { jsonPieces, lazyMap } from "../analysis/large-json/json-pieces.ts";
import { wasAudited, wasMissed } from "../model/audited.ts";
import { categoryOf } from "../model/category.ts";
import type { Origin } from "../model/evidence.ts";
import { distinct, groupBy } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import type { Severity } from "../model/vocabulary.ts";
import { criterionUrl } from "../model/wcag.ts";
import { mainMessage } from "./agreement.ts";
import { type ListedRule, ruleOf } from "./listing.ts";
import { scanCaveats, statusText } from "./overview/caveats.ts";
import { visible } from "./plain-text.ts";
import { type Alert, alertsOf, inRuns } from "./sarif-alerts.ts";
import { asUri } from "./uri.ts";
import { count } from "./wording.ts";

const LEVELS: Record<Severity, Result.level> = {
  critical: "error",
  serious: "error",
  moderate: "warning",
  minor: "note",
};

export function renderSarif(report: Report): Iterable<string> {
  const { scan } = report;
  const alerts = alertsOf(report);
  const parts = inRuns(alerts, (alert) => resultOf(alert, report));
  const leftOut = alerts.length - parts.flat().length;
  const invocation = {
    executionSuccessful: report.pages.some(wasAudited),
    startTimeUtc: scan.startedAt,
    endTimeUtc: scan.finishedAt,
  };
  const toolExecutionNotifications = notificationsOf(report, leftOut);
  const runs = lazyMap([...parts.entries()], ([index, part]): Run => {
    const byRule = groupBy(part, ([{ rule }]) => rule);
    const rules = [...byRule.values()].map(([[first]]) =>
      descriptorOf(ruleOf(first, report.rules)),
    );
    return {
      tool: { driver: { name: "a11y-quorum", version: scan.toolVersion, rules } },
      // Code scanning rejects two runs of one tool in the same category.
      automationDetails: index > 0 ? { id: `a11y-quorum-part-${index + 1}/` } : undefined,
      invocations: [index > 0 ? invocation : { ...invocation, toolExecutionNotifications }],
      results: part.map((alert) => resultOf(alert, report)),
    };
  });
  const log: Omit<Log, "runs"> & { runs: Iterable<Run> } = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs,
  };
  return jsonPieces(log);
}

function descriptorOf(rule: ListedRule): ReportingDescriptor {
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

function resultOf(alert: Alert, report: Report): Result {
  const [finding] = alert;
  const { instanceId, patternId, source, severity, xpath } = finding;
  const pages = distinct(alert.map(({ url }) => url)).length;
  const reach = pages > 1 ? `On ${count(pages, "page")}. ` : "";
  const rule = ruleOf(finding, report.rules);
  const failed = finding.outcome === "failed";
  const level = rule.kind === "wcag" ? LEVELS[severity] : "note";
  const snippet = finding.html ? { text: finding.html } : undefined;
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
    message: {
      text: plain(`${finding.component}: ${rule.title}. ${reach}${mainMessage(finding)}`.trim()),
    },
    locations: [{ physicalLocation, logicalLocations }],
    relatedLocations,
    occurrenceCount: alert.length > 1 ? alert.length : undefined,
    fingerprints: { [`instance/v${report.idVersion}`]: finding.fingerprint },
    partialFingerprints: {
      // Code scanning tells results apart by this key alone. For a real file, its upload computes
      // the key, and warns of any other value.
      ...(!finding.origin && { primaryLocationLineHash: finding.fingerprint }),
      [`instanceId/v${report.idVersion}`]: instanceId,
      [`patternId/v${report.idVersion}`]: patternId,
    },
    baselineState: report.scan.baseline ? baselineStateOf(alert) : undefined,
    suppressions: [],
    properties: {
      standing: categoryOf(finding, report.rules),
      severity,
      page: finding.url,
      answer: finding.answer,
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

function baselineStateOf(alert: Alert): Result.baselineState {
  return alert.some(({ change }) => change === "recurring") ? "unchanged" : "new";
}

function notificationsOf(report: Report, leftOut: number): Notification[] {
  const missed = report.pages.filter(wasMissed).map(
    (page): Notification => ({
      level: "error",
      message: {
        text: plain(`${page.url} was not scanned: ${statusText(page)}. ${page.reason ?? ""}`),
      },
    }),
  );
  const caveats = [...scanCaveats(report), ...omissionsOf(report, leftOut)].map(
    (caveat): Notification => ({ level: "warning", message: { text: plain(caveat) } }),
  );
  return [...missed, ...caveats];
}

function omissionsOf({ findings, dismissed = [] }: Report, leftOut: number): string[] {
  const suppressed = findings.filter((finding) => finding.suppressed).length;
  return [
    suppressed > 0 && `Left out as suppressed: ${count(suppressed, "finding")}.`,
    dismissed.length > 0 &&
      `Left out as dismissed by a person: ${count(dismissed.length, "finding")}.`,
    leftOut > 0 &&
      `Left out to fit the limits of code scanning: the ${count(leftOut, "result")} of least urgency.`,
  ].flatMap((text) => (text ? `${text} report.json has every finding.` : []));
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function plain(text: string): string {
  return visible(text)
    .replace(/[\\[\]]/g, "\\$&")
    .replace(/[{}]/g, "$&$&");
}
