// A stand-in for one repository on GitHub: its state, and what people do to it. `server.ts` serves it.

import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const REPOSITORY = "town/monitor";
export const BOT = "github-actions[bot]";

type User = { login: string };

export interface Issue {
  number: number;
  title: string;
  body: string | null;
  state: string;
  state_reason: string | null;
  created_at: string;
  user: User;
  closed_at?: string | null;
  closed_by: User | null;
  labels: { name: string }[];
  pull_request?: object;
  /** What a pull request changes. */
  files?: { filename: string; status: string; patch?: string }[];
  lastEditedAt: string | null;
  events: { event: string; actor: User; created_at: string; label?: { name: string } }[];
}

export interface Comment {
  id: number;
  issue: number;
  body: string;
  user: User;
  created_at: string;
  updated_at: string;
}

export interface Trigger {
  workflow: string;
  event?: object;
  inputs?: Record<string, string>;
}

/** An answer in place of the real one. With `after`, the request takes effect all the same. */
export interface Fault {
  request: RegExp;
  status: number;
  headers?: Record<string, string>;
  message?: string;
  after?: boolean;
}

export class FakeGitHub {
  readonly folder = mkdtempSync(join(tmpdir(), "a11y-quorum-hub-"));
  readonly remote = join(this.folder, `${REPOSITORY}.git`);
  origin = "";
  isPrivate = false;
  issues: Issue[] = [];
  comments: Comment[] = [];
  labels: string[] = [];
  /** As the API gives them. Everyone else has `read`, as on a public repository. */
  permissions: Record<string, string> = { owner: "admin", writer: "write" };
  /** Workflow runs that are waiting to start. */
  triggers: Trigger[] = [];
  tokens = new Map<string, Record<string, string>>();
  /** By token: the person whose it is. Any other is a workflow's. */
  tokenOwners = new Map<string, string>();
  artifacts: string[] = [];
  pages = {
    source: "workflow" as "workflow" | "legacy" | null,
    path: "/monitor/",
    isPublic: true,
    served: undefined as string | undefined,
    /** What the site's cache holds, by path alone, and until when. A test switches it on. */
    cache: undefined as Map<string, { file: Buffer | null; until: number }> | undefined,
    /** The statuses that each deployment has yet to report, by its build version. */
    deployments: new Map<string, string[]>(),
    /** What becomes of the next deployments, if not success. */
    mishaps: [] as ("stale" | "failed" | "stuck")[],
  };
  faults: Fault[] = [];
  requests: string[] = [];
  /** Called before and after each request that changes something. */
  onWrite?: (token: string) => void;
  private offset = 0;

  constructor(objectFormat = "sha1") {
    const options = ["--quiet", "--bare", "--template=", `--object-format=${objectFormat}`];
    execFileSync("git", ["init", ...options, this.remote]);
  }

  git(...args: string[]) {
    return execFileSync("git", args, { cwd: this.remote, encoding: "utf8", stdio: "pipe" }).trim();
  }

  /** A file on the reports branch. */
  read(path: string) {
    return execFileSync("git", ["show", `a11y-reports:${path}`], { cwd: this.remote });
  }

  now() {
    return new Date(Date.now() + this.offset);
  }

  /** GitHub's times are whole seconds. */
  stamp() {
    return this.now()
      .toISOString()
      .replace(/\.\d+Z/, "Z");
  }

  setTime(time: string | number) {
    this.offset = new Date(time).getTime() - Date.now();
  }

  wait(hours: number) {
    this.offset += hours * 3_600_000;
  }

  issue(number: number) {
    const issue = this.issues[number - 1];
    if (!issue) throw new Error(`There is no issue ${number}`);
    return issue;
  }

  open(login: string, title: string, body: string | null, more: Partial<Issue> = {}) {
    const number = this.issues.length + 1;
    const fresh = { state: "open", state_reason: null, closed_by: null, lastEditedAt: null };
    const own = { number, title, body, user: { login }, created_at: this.stamp() };
    this.issues.push({ ...own, ...fresh, labels: [], events: [], ...more });
    if (!more.pull_request) this.happen(login, number, "opened", () => {});
    return number;
  }

  /** Returns the event that starts its workflows. */
  openPull(files: Issue["files"], from = REPOSITORY) {
    const number = this.open("writer", "A change", null, { pull_request: {}, files });
    return {
      pull_request: { number, head: { sha: "abc1234".padEnd(40, "0"), repo: { full_name: from } } },
    };
  }

  edit(login: string, number: number, { title, body }: { title?: string; body?: string }) {
    this.happen(login, number, "edited", (issue, record) => {
      if (body !== undefined) Object.assign(issue, { body, lastEditedAt: this.stamp() });
      if (title === undefined) return;
      issue.title = title;
      record("renamed");
    });
  }

  label(login: string, number: number, name = "scan-approved") {
    this.happen(login, number, "labeled", (issue, record) => {
      issue.labels.push({ name });
      record("labeled", { label: { name } });
    });
  }

  unlabel(login: string, number: number, name = "scan-approved") {
    this.happen(login, number, "unlabeled", (issue, record) => {
      issue.labels = issue.labels.filter((label) => label.name !== name);
      record("unlabeled", { label: { name } });
    });
  }

  setState(login: string, number: number, state: "open" | "closed", reason = "completed") {
    const action = state === "open" ? "reopened" : "closed";
    this.happen(login, number, action, (issue, record) => {
      Object.assign(issue, { state, state_reason: state === "open" ? "reopened" : reason });
      issue.closed_at = state === "closed" ? this.stamp() : null;
      if (state === "closed") issue.closed_by = { login };
      record(action);
    });
  }

  comment(login: string, issue: number, body: string) {
    const [id, time] = [this.comments.length + 1, this.stamp()];
    const comment = { id, issue, body, user: { login }, created_at: time, updated_at: time };
    this.comments.push(comment);
    return comment;
  }

  /** A person's comment, which starts its workflow. */
  post(login: string, number: number, body: string) {
    const comment = this.comment(login, number, body);
    const event = { action: "created", issue: structuredClone(this.issue(number)), comment };
    this.triggers.push({ workflow: "answers.yml", event });
  }

  /** The texts of the bot's comments on an issue. */
  replies(number: number) {
    return this.comments
      .filter(({ issue, user }) => issue === number && user.login === BOT)
      .map(({ body }) => body);
  }

  /** The folders of the scans on the reports branch. */
  stored(number?: number) {
    if (!this.git("branch", "--list", "a11y-reports")) return [];
    return this.git("ls-tree", "-r", "--name-only", "a11y-reports")
      .split("\n")
      .filter((path) => path.endsWith("/scan.json"))
      .filter((path) => !number || path.startsWith(`reports/issue-${number}/`))
      .map((path) => path.replace("/scan.json", ""));
  }

  /** What is done with a workflow's own token starts no workflow. */
  private happen(
    login: string,
    number: number,
    action: string,
    change: (issue: Issue, record: (event: string, more?: object) => void) => void,
  ) {
    if (login !== BOT && this.offset !== 0) this.offset += 2000;
    const issue = this.issue(number);
    change(issue, (event, more) => {
      issue.events.push({ event, actor: { login }, created_at: this.stamp(), ...more });
    });
    if (login === BOT) return;
    const event = { action, issue: structuredClone(issue), sender: { login } };
    this.triggers.push({ workflow: "scan-request.yml", event });
  }
}
