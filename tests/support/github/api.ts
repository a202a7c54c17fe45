// The parts of GitHub's API that the steps use, as its documentation describes them.

import { BOT, type FakeGitHub, type Issue } from "./hub.ts";

export const ID_TOKEN = "signed-id-token";

export interface Call {
  hub: FakeGitHub;
  url: URL;
  // biome-ignore lint/suspicious/noExplicitAny: a request's JSON, which each route reads its own way
  body: any;
  path: string[];
  /** Whose token it is. */
  login: string;
}

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
}

export const FORBIDDEN = {
  status: 403,
  json: { message: "Resource not accessible by integration" },
};
const MISSING = { status: 404, json: { message: "Not Found" } };
const INVALID = { status: 422, json: { message: "Validation Failed" } };

/** Method and path, the permission that it needs, and the answer. */
export const ROUTES: [string, string, (call: Call) => Answer][] = [
  ["GET ", "metadata:read", ({ hub }) => ({ json: { private: hub.isPrivate } })],
  ["GET /issues", "issues:read", listIssues],
  ["POST /issues", "issues:write", createIssue],
  ["GET /issues/comments", "issues:read", listRepositoryComments],
  ["PATCH /issues/comments/*", "issues:write", updateComment],
  ["GET /issues/*", "issues:read", onIssue((issue, { hub }) => ({ json: shown(hub, issue) }))],
  ["PATCH /issues/*", "issues:write", onIssue(updateIssue)],
  ["GET /issues/*/comments", "issues:read", onIssue(listComments)],
  ["POST /issues/*/comments", "issues:write", onIssue(createComment)],
  ["GET /issues/*/events", "issues:read", onIssue(({ events }, { url }) => paged(events, url))],
  ["DELETE /issues/*/labels/*", "issues:write", onIssue(removeLabel)],
  ["GET /pulls/*/files", "pull-requests:read", onIssue(listFiles)],
  ["GET /user", "metadata:read", describeUser],
  ["GET /labels", "issues:read", listLabels],
  ["POST /labels", "issues:write", createLabel],
  ["GET /collaborators/*/permission", "metadata:read", permissionOf],
  ["POST /actions/workflows/*/dispatches", "actions:write", dispatch],
  ["GET /pages", "pages:read", describePages],
  ["POST /pages/deployments", "pages:write", createDeployment],
  ["GET /pages/deployments/*", "pages:read", deploymentStatus],
  ["POST /pages/deployments/*/cancel", "pages:write", () => ({ status: 204 })],
  ["POST /graphql", "issues:read", lastEdit],
];

function onIssue(answer: (issue: Issue, call: Call) => Answer) {
  return (call: Call) => {
    const issue = call.hub.issues[Number(call.path[0]) - 1];
    return issue ? answer(issue, call) : MISSING;
  };
}

function shown(hub: FakeGitHub, { events, lastEditedAt, files, ...issue }: Issue) {
  return { ...issue, html_url: `${hub.origin}/town/monitor/issues/${issue.number}` };
}

function paged(items: unknown[], url: URL): Answer {
  const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100);
  const page = Number(url.searchParams.get("page") ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", `${page + 1}`);
  const headers = page * size < items.length ? { link: `<${next}>; rel="next"` } : undefined;
  return { headers, json: items.slice((page - 1) * size, page * size) };
}

function listIssues({ hub, url }: Call) {
  const issues = hub.issues
    .filter(({ state }) => [state, "all"].includes(url.searchParams.get("state") ?? "open"))
    .filter(({ user }) => user.login === (url.searchParams.get("creator") ?? user.login))
    .map((issue) => shown(hub, issue));
  return paged(url.searchParams.get("direction") === "asc" ? issues : issues.reverse(), url);
}

function createIssue({ hub, body: { title, body, labels = [] }, login }: Call) {
  if (!title || title.length > 256 || body.length > 65_536) return INVALID;
  const number = hub.open(login, title, body, { labels: labels.map((name: string) => ({ name })) });
  return { status: 201, json: shown(hub, hub.issue(number)) };
}

function updateIssue(issue: Issue, { hub, body }: Call) {
  if (body.body?.length > 65_536) return INVALID;
  if (body.body) hub.edit(BOT, issue.number, { body: body.body });
  if (body.state) hub.setState(BOT, issue.number, body.state, body.state_reason);
  return { json: shown(hub, issue) };
}

function listComments({ number }: Issue, { hub, url }: Call) {
  const comments = hub.comments.filter(({ issue }) => issue === number);
  return paged(comments, url);
}

function listRepositoryComments({ hub, url }: Call) {
  const since = new Date(url.searchParams.get("since") ?? 0);
  const comments = hub.comments.filter(({ updated_at }) => new Date(updated_at) >= since);
  return paged(comments, url);
}

function createComment({ number }: Issue, { hub, body, login }: Call) {
  if (body.body.length > 65_536) return INVALID;
  return { status: 201, json: hub.comment(login, number, body.body) };
}

function updateComment({ hub, body, path }: Call) {
  const comment = hub.comments.find(({ id }) => id === Number(path[0]));
  if (!comment) return MISSING;
  if (body.body.length > 65_536) return INVALID;
  return { json: Object.assign(comment, { body: body.body, updated_at: hub.stamp() }) };
}

function removeLabel(issue: Issue, { hub, path }: Call) {
  if (!issue.labels.some(({ name }) => name === path[1])) return MISSING;
  hub.unlabel(BOT, issue.number, path[1]);
  return { json: issue.labels };
}

function listFiles({ pull_request, files = [] }: Issue, { url }: Call) {
  return pull_request ? paged(files, url) : MISSING;
}

function describeUser({ login }: Call) {
  return login === BOT ? FORBIDDEN : { json: { login } };
}

function listLabels({ hub, url }: Call) {
  const labels = hub.labels.map((name) => ({ name }));
  return paged(labels, url);
}

function createLabel({ hub, body }: Call) {
  if (hub.labels.some((name) => name.toLowerCase() === body.name.toLowerCase())) return INVALID;
  hub.labels.push(body.name);
  return { status: 201, json: body };
}

function permissionOf({ hub, path: [login = ""] }: Call) {
  return { json: { permission: hub.permissions[login] ?? "read" } };
}

function dispatch({ hub, body, path: [workflow = ""] }: Call) {
  if (!body.ref) return INVALID;
  hub.triggers.push({ workflow, inputs: body.inputs });
  return { status: 204 };
}

function lastEdit({ hub, body }: Call) {
  const { lastEditedAt } = hub.issue(body.variables.issue_number);
  return { json: { data: { repository: { issue: { lastEditedAt } } } } };
}

function describePages({ hub: { pages, origin } }: Call) {
  if (!pages.source) return MISSING;
  const site = { html_url: origin + pages.path, build_type: pages.source, public: pages.isPublic };
  return { json: site };
}

function createDeployment({ hub, body }: Call) {
  const { pages } = hub;
  const version = body.pages_build_version;
  const artifact = hub.artifacts[body.artifact_id - 1];
  if (!pages.source || !isCommit(hub, version)) return MISSING;
  if (!artifact || body.oidc_token !== ID_TOKEN) return { status: 400, json: {} };

  // A version that Pages has seen is reported as deployed, while the old files stay.
  const mishap = pages.deployments.has(version) ? "stale" : pages.mishaps.shift();
  if (!mishap) pages.served = artifact;
  const last = { failed: "deployment_failed", stuck: "syncing_files", stale: "succeed" };
  const start = mishap ? ["deployment_in_progress"] : [];
  pages.deployments.set(version, [...start, mishap ? last[mishap] : "succeed"]);
  return { json: { id: version, page_url: hub.origin + pages.path } };
}

function deploymentStatus({ hub, path: [id = ""] }: Call) {
  const statuses = hub.pages.deployments.get(id);
  if (!statuses) return MISSING;
  return { json: { status: statuses.length > 1 ? statuses.shift() : statuses[0] } };
}

function isCommit(hub: FakeGitHub, name: string) {
  try {
    return hub.git("cat-file", "-t", name) === "commit";
  } catch {
    return false;
  }
}
