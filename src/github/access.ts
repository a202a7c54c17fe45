// Who may have a page opened.

import type { Settings } from "../model/settings.ts";
import { type Api, unlessMissing } from "./api.ts";
import { isScanNote, type Note, notesIn } from "./state.ts";
import { hasLabel, type Issue, isLabel, type Thread } from "./thread.ts";

/** `capped`: it may run, and counts towards the daily cap. `deferred`: that cap is reached. */
export type Access = "granted" | "capped" | "deferred" | "unapproved";

interface Requester {
  thread: Thread;
  issue: Issue;
  notes: Note[];
  hash: string;
  /** A label added before this time has been used up. */
  approvedSince?: Date;
  /** The scan's comment, if it has one already. */
  commentId?: number;
}

export async function accessOf(
  requester: Requester,
  { who, approvalLabel, dailyCap }: Settings["access"],
  now: Date,
): Promise<Access> {
  const { api } = requester.thread;
  if (await canWrite(api, requester.issue.user)) return "granted";
  if (await isApproved(requester, approvalLabel)) return "granted";
  if (who === "writers" || dailyCap === 0) return "unapproved";
  return (await cappedScansToday(api, now, requester.commentId)) < dailyCap ? "capped" : "deferred";
}

/** How many of today's scans count towards the cap: all, or those ahead of one comment. */
export async function cappedScansToday(api: Api, now: Date, before = Infinity): Promise<number> {
  const midnight = startOfDay(now);
  const query = { ...api.repo, since: midnight.toISOString(), per_page: 100 };
  const comments = await api.octokit.paginate(api.octokit.rest.issues.listCommentsForRepo, query);
  return notesIn(comments)
    .filter(isScanNote)
    .filter(({ capped, createdAt, id }) => capped && createdAt >= midnight && id < before).length;
}

export function startOfDay(time: Date): Date {
  return new Date(time.toISOString().slice(0, 10));
}

/**
 * The label approves the request that our last comment before it set out. The issue's own text at
 * that moment will not do, since an edit could slip in between the reading and the click.
 */
async function isApproved(requester: Requester, label: string): Promise<boolean> {
  const { thread, issue, notes, hash, approvedSince } = requester;
  if (!hasLabel(issue, label)) return false;
  const events = await thread.events();
  const added = events.findLast((it) => it.event === "labeled" && isLabel(it.label?.name, label));
  if (!added || !(await canWrite(thread.api, added.actor))) return false;

  const addedAt = new Date(added.created_at);
  if (approvedSince && addedAt < approvedSince) return false;
  if (notes.findLast(({ createdAt }) => createdAt < addedAt)?.request === hash) return true;
  // The label came before our comment. That is safe only if there has been no other text to read.
  return !events.some(({ event }) => event === "renamed") && !(await thread.wasBodyEdited());
}

/** `author_association` cannot tell: it hides private members, and includes those who only read. */
export async function canWrite({ octokit, repo }: Api, user: Issue["user"]): Promise<boolean> {
  if (!user || user.login.endsWith("[bot]")) return false;
  const answer = await unlessMissing(
    octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username: user.login }),
  );
  return answer?.data.permission === "admin" || answer?.data.permission === "write";
}
