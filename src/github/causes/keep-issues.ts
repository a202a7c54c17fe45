import { isDeepStrictEqual } from "node:util";
import { withCauses } from "../../analysis/causes/causes.ts";
import type { Report } from "../../model/report.ts";
import type { Api } from "../api.ts";
import type { JobContext } from "../job.ts";
import { CauseTexts, type Whereabouts } from "../messages/cause-issue.ts";
import { NO_RETRY, postOnce } from "../post-once.ts";
import { SCANNER } from "../state.ts";
import { type CauseIssue, type Change, changesFor } from "./changes.ts";
import { causeStateOf, withMarker } from "./marker.ts";
import { underTrackedIds } from "./tracked-ids.ts";

export const MOST_OPEN_ISSUES = 20;

/** GitHub allows 500 new texts an hour. The client spaces them out, which meets the limit for a minute. */
const MOST_CHANGES = 50;
const LABEL = "scan-finding";

export interface Kept {
  done: { action: Change["action"]; url: string; number: number }[];
  /** Changes that must wait for the next scan. */
  putOff: number;
}

/** Keeps an issue for each of the report's top causes, and brings the earlier ones up to date. */
export async function keepIssues(
  job: JobContext,
  api: Api,
  stored: Report,
  { top, isRevised, ...whereabouts }: Whereabouts & { top: number; isRevised?: boolean },
): Promise<Kept> {
  const { octokit, repo } = api;
  const issues = await causeIssues(api);
  const tracked = new Set(issues.map(({ known }) => known.cause));
  const report = underTrackedIds(withCauses(stored), tracked);
  const texts = new CauseTexts(report, whereabouts);
  const apply = async (change: Change): Promise<{ html_url: string; number: number }> => {
    if (change.action === "open") return create(job, api, change, texts);
    const { action, issue, state } = change;
    const text = "cause" in change ? texts.body(change.cause) : (issue.body ?? "");
    const address = { ...repo, issue_number: issue.number };
    await octokit.rest.issues.update({
      ...address,
      body: withMarker(state, text),
      ...(action === "close" && { state: "closed", state_reason: "completed" }),
      ...(action === "dismiss" && { state: "closed", state_reason: "not_planned" }),
      ...(action === "reopen" && { state: "open" }),
    });
    if (action === "close" || action === "dismiss" || action === "reopen") {
      await octokit.rest.issues.createComment({
        ...address,
        body: texts.reason(action),
        ...NO_RETRY,
      });
    }
    return issue;
  };

  const changes = changesFor(report, issues, Math.min(top, MOST_OPEN_ISSUES), isRevised);
  const done: Kept["done"] = [];
  for (const change of changes.slice(0, MOST_CHANGES)) {
    const { html_url: url, number } = await apply(change);
    done.push({ action: change.action, url, number });
  }
  return { done, putOff: changes.length - done.length };
}

function create(
  job: JobContext,
  api: Api,
  { cause, state }: Extract<Change, { action: "open" }>,
  texts: CauseTexts,
): Promise<{ html_url: string; number: number }> {
  const fields = {
    title: texts.title(cause),
    body: withMarker(state, texts.body(cause)),
    labels: [LABEL],
  };
  return postOnce(job, async (isRetry) => {
    const arrived =
      isRetry && (await causeIssues(api)).find(({ known }) => isDeepStrictEqual(known, state));
    return (
      arrived ||
      (await api.octokit.rest.issues.create({ ...api.repo, ...fields, ...NO_RETRY })).data
    );
  });
}

/** By their author, since people remove labels, and GitHub's search is late to show a new issue. */
async function causeIssues({ octokit, repo }: Api): Promise<CauseIssue[]> {
  const query = {
    ...repo,
    creator: SCANNER,
    state: "all",
    direction: "asc",
    per_page: 100,
  } as const;
  return (await octokit.paginate(octokit.rest.issues.listForRepo, query)).flatMap((issue) => {
    const known = causeStateOf(issue);
    return known ? { ...issue, known } : [];
  });
}
