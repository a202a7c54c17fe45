import { hasScanPrefix } from "../request/issue.ts";
import { type Api, unlessMissing } from "./api.ts";
import { causeStateOf } from "./causes/marker.ts";
import type { JobContext } from "./job.ts";
import { NO_RETRY, postOnce } from "./post-once.ts";
import {
  type Comment,
  isScanNote,
  isScanner,
  markerOf,
  type Note,
  notesIn,
  type State,
} from "./state.ts";

type User = { login: string } | null;

export interface Issue {
  number: number;
  title: string;
  body?: string | null;
  state: string;
  state_reason?: string | null;
  html_url: string;
  created_at: string;
  user: User;
  closed_at?: string | null;
  closed_by?: User;
  labels: (string | { name?: string })[];
  pull_request?: unknown;
}

interface IssueEvent {
  event: string;
  actor: User;
  created_at: string;
  label?: { name: string };
}

/** One issue on GitHub, with its comments and events. Every call reads its present state. */
export class Thread {
  readonly api: Api;
  private readonly job: JobContext;
  private readonly address: Api["repo"] & { issue_number: number };

  constructor(job: JobContext, api: Api, number: number) {
    this.job = job;
    this.api = api;
    this.address = { ...api.repo, issue_number: number };
  }

  private get issues(): Api["octokit"]["rest"]["issues"] {
    return this.api.octokit.rest.issues;
  }

  async read(): Promise<Issue> {
    return (await this.issues.get(this.address)).data;
  }

  /** Our own comments, oldest first. */
  async notes(): Promise<Note[]> {
    return notesIn(await this.comments());
  }

  private comments(): Promise<Comment[]> {
    return this.api.octokit.paginate(this.issues.listComments, { ...this.address, per_page: 100 });
  }

  /** Oldest first. */
  events(): Promise<IssueEvent[]> {
    return this.api.octokit.paginate(this.issues.listEvents, { ...this.address, per_page: 100 });
  }

  /** Only GraphQL tells of edits to an issue's body. */
  async wasBodyEdited(): Promise<boolean> {
    const { repository } = await this.api.octokit.graphql<{
      repository: { issue: { lastEditedAt: string | null } };
    }>(
      `query ($owner: String!, $repo: String!, $issue_number: Int!) {
        repository(owner: $owner, name: $repo) { issue(number: $issue_number) { lastEditedAt } }
      }`,
      this.address,
    );
    return repository.issue.lastEditedAt !== null;
  }

  /** Posts a comment, or rewrites the one that the same scan has already. Returns its id. */
  say(state: State, text: string): Promise<number> {
    const body = `${markerOf(state)}\n${text}`;
    return postOnce(this.job, async () => {
      const own = ownNote(await this.notes(), state);
      if (own) return this.rewrite(own.id, state, text);
      return (await this.issues.createComment({ ...this.address, body, ...NO_RETRY })).data.id;
    });
  }

  /** Answers a person's comment, once however often the job runs. */
  async reply(to: number, text: string): Promise<void> {
    const marker = `<!-- a11y-quorum-reply ${to} -->\n`;
    const body = marker + text;
    await postOnce(this.job, async () => {
      const own = (await this.comments()).find(
        (it) => isScanner(it.user) && it.body?.startsWith(marker),
      );
      if (own) await this.issues.updateComment({ ...this.api.repo, comment_id: own.id, body });
      else await this.issues.createComment({ ...this.address, body, ...NO_RETRY });
    });
  }

  async rewrite(id: number, state: State, text: string): Promise<number> {
    const body = `${markerOf(state)}\n${text}`;
    await this.issues.updateComment({ ...this.api.repo, comment_id: id, body });
    return id;
  }

  async removeLabel(name: string): Promise<void> {
    await unlessMissing(this.issues.removeLabel({ ...this.address, name }));
  }

  async close(): Promise<void> {
    await this.issues.update({ ...this.address, state: "closed", state_reason: "completed" });
  }

  async reopen(): Promise<void> {
    await this.issues.update({ ...this.address, state: "open" });
  }
}

/** Every open issue that asks for a scan, oldest first. GitHub lists pull requests among issues. */
export async function openRequests({ octokit, repo }: Api): Promise<Issue[]> {
  const query = { ...repo, state: "open", direction: "asc", per_page: 100 } as const;
  const issues = await octokit.paginate(octokit.rest.issues.listForRepo, query);
  return issues.filter(isRequest);
}

/** An issue that we opened for a cause lists addresses too, so no title makes it a request. */
export function isRequest(issue: Issue): boolean {
  return !issue.pull_request && hasScanPrefix(issue.title) && !causeStateOf(issue);
}

/** Whether our latest comment gives this answer to this request already. */
export function wasAlreadyPosted(notes: Note[], { status, request }: State): boolean {
  const latest = notes.at(-1);
  return latest?.status === status && latest.request === request;
}

export function hasLabel({ labels }: Issue, name: string): boolean {
  return labels.some((label) => isLabel(typeof label === "string" ? label : label.name, name));
}

/** GitHub ignores letter case in the names of labels. */
export function isLabel(found: string | undefined, name: string): boolean {
  return found?.toLowerCase() === name.toLowerCase();
}

function ownNote(notes: Note[], state: State): Note | undefined {
  if ("scan" in state) return notes.filter(isScanNote).find(({ scan }) => scan === state.scan);
  return wasAlreadyPosted(notes, state) ? notes.at(-1) : undefined;
}
