// What an issue needs, judged from its present state alone. Events, queues and re-runs all come
// here, so it does not matter which of them are lost, late or doubled.

import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import { nextDue } from "../request/schedule.ts";
import type { ScanRecord } from "../site/record.ts";
import { accessOf, startOfDay } from "./access.ts";
import type { IssueRequest, Refusal } from "./issue-request.ts";
import type { JobContext } from "./job.ts";
import { refusalOf } from "./private-scans.ts";
import { type Attempt, isScanNote, isScanner, type Note, runOf, type ScanNote } from "./state.ts";
import { hasLabel, type Issue, type Thread, wasAlreadyPosted } from "./thread.ts";

export const MAX_ATTEMPTS = 3;

export interface Situation {
  thread: Thread;
  issue: Issue;
  requested: IssueRequest;
  notes: Note[];
  /** The issue's stored scans, oldest first. */
  scans: ScanRecord[];
  /** Someone with write access wants a scan now, due or not. */
  force: boolean;
}

export type Decision =
  | { action: "none"; why: string }
  | { action: "refuse"; refusal: Refusal }
  | { action: "hold"; status: "unapproved" | "deferred"; request: Request }
  | { action: "scan"; attempt: Attempt; request: Request }
  /** The report is stored, but was never deployed or announced. */
  | { action: "finish"; attempt: Attempt };

interface Need {
  attempt: number;
  /** The comment of an earlier attempt of this run, which a re-run takes over. */
  resumes?: ScanNote;
  approvedSince?: Date;
}

export async function decide(
  job: JobContext,
  settings: Settings,
  it: Situation,
): Promise<Decision> {
  const { issue, requested, notes, scans } = it;
  if (issue.state !== "open" && !wasEditedAfterClosing(it)) return none("It is closed.");
  const refuse = (refusal: Refusal): Decision =>
    wasAlreadyPosted(notes, { status: "refused", request: requested.hash })
      ? none("It cannot be scanned, and a comment already says why.")
      : { action: "refuse", refusal };
  if ("refusal" in requested) return refuse(requested.refusal);
  const refusal = await refusalOf(requested.request, settings, it);
  if (refusal) return refuse(refusal);

  const { request, hash } = requested;
  const own = notes.filter(isScanNote).findLast((note) => runOf(note) === job.runId);
  if (own?.request === hash && isStored(own, scans)) return { action: "finish", attempt: own };
  const need = await needOf(it, request, own, job.now());
  if (!need) return unfinishedStep(it, request) ?? none("No scan is due.");

  const applicant = { ...it, ...need, hash, commentId: need.resumes?.id };
  const access = await accessOf(applicant, settings.access, job.now());
  if (access === "unapproved" || access === "deferred") {
    const isNews = !wasAlreadyPosted(notes, { status: access, request: hash });
    const hold = { action: "hold", status: access, request } as const;
    return isNews || hasLabel(issue, settings.access.approvalLabel) ? hold : none("It must wait.");
  }
  const scan = need.resumes?.scan ?? (own ? `${job.runId}-${notes.length}` : job.runId);
  const attempt = { scan, request: hash, attempt: need.attempt, capped: access === "capped" };
  return { action: "scan", attempt, request };
}

export function isStored({ scan }: Attempt, scans: ScanRecord[]): boolean {
  return scans.some(({ id }) => id === scan);
}

async function needOf(
  it: Situation,
  { schedule }: Request,
  own: ScanNote | undefined,
  now: Date,
): Promise<Need | undefined> {
  const { issue, requested, notes, scans, force } = it;
  const last = notes.findLast(isScanNote);
  const failed = last?.request === requested.hash && !isStored(last, scans) ? last : undefined;
  if (failed && failed === own) return { attempt: own.attempt, resumes: own };
  if (force) return { attempt: 1 };

  const stored = scans.at(-1);
  const storedAt = stored?.requestHash === requested.hash ? new Date(stored.startedAt) : undefined;
  const lastAt = failed?.createdAt ?? storedAt;
  if (!lastAt) return { attempt: 1 };
  if (!schedule && (await wasReopened(it, lastAt))) return { attempt: 1, approvedSince: lastAt };
  if (failed && failed.attempt < MAX_ATTEMPTS) {
    return lastAt < startOfDay(now) ? { attempt: failed.attempt + 1 } : undefined;
  }
  const isDue = schedule && nextDue(schedule, new Date(issue.created_at), lastAt) <= now;
  return isDue ? { attempt: 1 } : undefined;
}

/** A run can die after storing its report, and before the comment or the closing of the issue. */
function unfinishedStep(
  { requested, notes, scans }: Situation,
  { schedule }: Request,
): Decision | undefined {
  const stored = scans.at(-1);
  const note = notes.filter(isScanNote).find(({ scan }) => scan === stored?.id);
  if (!stored || note?.request !== requested.hash) return undefined;
  const shouldBeClosed = !schedule && stored.summary.pages.audited > 0;
  return note.status !== "done" || shouldBeClosed ? { action: "finish", attempt: note } : undefined;
}

/** An edit can arrive in the very moment in which we close the issue. */
function wasEditedAfterClosing({ issue, requested, scans }: Situation): boolean {
  return (
    isScanner(issue.closed_by) && scans.length > 0 && scans.at(-1)?.requestHash !== requested.hash
  );
}

async function wasReopened({ thread, issue }: Situation, since: Date): Promise<boolean> {
  if (issue.state_reason !== "reopened") return false;
  return (await thread.events()).some(
    ({ event, actor, created_at }) =>
      event === "reopened" && !isScanner(actor) && new Date(created_at) > since,
  );
}

function none(why: string): Decision {
  return { action: "none", why };
}
