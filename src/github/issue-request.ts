import { createHash } from "node:crypto";
import { debugError } from "../model/debug-log.ts";
import { InputError } from "../model/errors.ts";
import type { RejectedUrl, Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import {
  enginesNamedIn,
  type Issue as IssueText,
  parseIssue,
  readIssueText,
} from "../request/issue.ts";
import { withJourneys } from "../request/journeys.ts";
import type { UrlPolicy } from "../request/url.ts";
import type { JobContext } from "./job.ts";
import type { Issue } from "./thread.ts";

export interface Refusal {
  reason: string;
  rejected: RejectedUrl[];
}

/** What an issue asks for now. Edits that leave the request as it was leave its hash too. */
export type IssueRequest = { hash: string } & ({ request: Request } | { refusal: Refusal });

export function issueRequestOf(issue: Issue, job: JobContext, settings: Settings): IssueRequest {
  const { title, body = null, number } = issue;
  let request: Request;
  let hash: string;
  try {
    const { repository } = job;
    request = withJourneys(
      parseIssue({ title, body, number, repository }, policyOf(job, settings)),
      settings,
    );
    hash = hashOf({ title, body }, job);
  } catch (error) {
    debugError("the issue could not be read", error);
    if (error instanceof InputError) return refused(error.message);
    throw error;
  }
  if (request.urls.length > 0 || request.journeys) return { hash, request };
  const { rejected } = request;
  if (rejected.length > 0) return refused("None of its addresses can be scanned.", rejected);
  return refused("It has no web address. Add one or more, such as https://www.example.org/.");
}

export function policyOf({ allowHosts }: JobContext, { access }: Settings): UrlPolicy {
  return { allowHosts, domains: access.domains };
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

function refused(reason: string, rejected: RejectedUrl[] = []): IssueRequest {
  return { hash: sha256(JSON.stringify([reason, rejected])), refusal: { reason, rejected } };
}

/**
 * Approvals and stored scans hold this hash, so its parts are spelt out and must not change. It
 * leaves out what changes without an edit: the drawn engine, the default checks, the domains, and
 * the words that only may be addresses.
 */
function hashOf(text: IssueText, { allowHosts }: JobContext): string {
  const { request } = readIssueText(text, { allowHosts });
  const { title, schedule, urls, discover, checks, level, viewports } = request;
  const { exclude, waitFor, extraWaitSeconds, remediate, rejected } = request;
  const validate = checks.includes("html");
  const sets = [urls, enginesNamedIn(text), viewports, exclude, rejected.map(({ input }) => input)];
  const values = [title, schedule, discover?.pages, level, waitFor, extraWaitSeconds];
  const { profile, journeys, only, skip, wcag, openIssues } = request;
  // Only where there are any, so that the hash of a request without them stays as it was.
  const later = [profile, journeys, only, skip, wcag, openIssues];
  const added = later.some((value) => value !== undefined) ? [later] : [];
  const documents = request.documents ? [{ documents: request.documents }] : [];
  const first = [sets.map((set) => set.toSorted()), values, remediate, validate];
  return sha256(JSON.stringify([...first, ...added, ...documents]));
}
