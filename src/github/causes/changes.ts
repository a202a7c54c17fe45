import { failuresAmong } from "../../model/category.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Cause, Finding, Report } from "../../model/report.ts";
import { siteOf } from "../../request/site-of.ts";
import { sha256 } from "../issue-request.ts";
import type { Issue } from "../thread.ts";
import type { CauseState } from "./marker.ts";

/** So that the marker leaves room for the text. The report's own history covers the rest. */
const MOST_HASHES = 500;

export interface CauseIssue extends Issue {
  known: CauseState;
}

export type Change = { state: CauseState } & (
  | { action: "open"; cause: Cause }
  | { action: "update" | "reopen"; cause: Cause; issue: CauseIssue }
  /** `note`: it is fixed on some of its pages, and the others have not been rechecked. */
  | { action: "close" | "dismiss" | "note"; issue: CauseIssue }
);

/** What a report changes about the issues of causes. `issues` are oldest first. */
export function changesFor(
  report: Report & { causes: Cause[] },
  issues: CauseIssue[],
  top: number,
  isRevised = false,
): Change[] {
  const scannedAt = report.scan.startedAt;
  const byCause = (findings: Finding[]): ((id: string) => Finding[]) => {
    const groups = groupBy(findings, ({ causeId }) => causeId);
    return (id) => groups.get(id) ?? [];
  };
  const failing = byCause(failuresAmong(report.findings, report.rules));
  const unchecked = byCause(failuresAmong(report.notRechecked, report.rules));
  const fixed = byCause(report.fixed);
  const dismissed = byCause(report.dismissed ?? []);
  const rechecked = byCause(
    [report.findings, report.fixed, report.overruled ?? [], report.dismissed ?? []].flat(),
  );

  const stateOf = (cause: string, having: Finding[], known?: CauseState): CauseState => {
    const cleared = new Set(pagesOf(rechecked(cause)));
    const waiting = known?.pages.filter((page) => !cleared.has(page)) ?? [];
    const pages = distinct([...waiting, ...pagesOf(having)]).slice(0, MOST_HASHES);
    const hosts = distinct([...(known?.hosts ?? []), ...having.map(hostOf)]).slice(0, MOST_HASHES);
    return { cause, hosts, pages, scannedAt };
  };
  const onItsHosts = ({ known }: CauseIssue, findingsOf: typeof fixed): Finding[] =>
    findingsOf(known.cause).filter((finding) => known.hosts.includes(hostOf(finding)));
  const isAbout = (issue: CauseIssue, findingsOf: typeof fixed): boolean =>
    onItsHosts(issue, findingsOf).length > 0;
  // The jobs of an old run can be run again.
  const isNews = ({ known }: CauseIssue): boolean =>
    known.scannedAt < scannedAt || (isRevised && known.scannedAt === scannedAt);

  const mended = issues
    .filter((issue) => issue.state === "open" && isNews(issue))
    .filter((issue) => isAbout(issue, fixed) || isAbout(issue, dismissed))
    .filter((issue) => !isAbout(issue, failing))
    .map((issue): Change => {
      const state = stateOf(issue.known.cause, onItsHosts(issue, unchecked), issue.known);
      if (state.pages.length > 0) return { action: "note", issue, state };
      if (!isAbout(issue, dismissed)) return { action: "close", issue, state };
      return { action: "dismiss", issue, state: { ...state, dismissed: true } };
    });
  const current = report.causes
    .filter(({ causeId }) => failing(causeId).length > 0)
    .flatMap((cause, rank): Change[] => {
      const issue = issues.find(
        (each) => each.known.cause === cause.causeId && isAbout(each, failing),
      );
      const having = [...unchecked(cause.causeId), ...failing(cause.causeId)];
      const state = stateOf(cause.causeId, having, issue?.known);
      if (!issue) return rank < top ? [{ action: "open", cause, state }] : [];
      if (!isNews(issue) || staysClosed(issue, scannedAt)) return [];
      return [{ action: issue.state === "open" ? "update" : "reopen", cause, issue, state }];
    });
  // A fix is in one report only, so it must not be what a limit puts off.
  return [...mended, ...current];
}

/** A person has declined it, or has closed it since the scan looked. */
function staysClosed(
  { state, state_reason, closed_at, known }: CauseIssue,
  scannedAt: string,
): boolean {
  if (state === "open" || known.dismissed) return false;
  const isDeclined = state_reason === "not_planned" || state_reason === "duplicate";
  return isDeclined || new Date(closed_at ?? 0) > new Date(scannedAt);
}

function pagesOf(findings: Finding[]): string[] {
  return distinct(findings.map(({ url }) => url)).map(shortHash);
}

function hostOf({ url }: Finding): string {
  return shortHash(siteOf(url));
}

function shortHash(text: string): string {
  return sha256(text).slice(0, 8);
}
