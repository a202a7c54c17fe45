// Serves a hub on loopback: its API, its git remote, its Pages site and its ID tokens.

import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { serve } from "../server.ts";
import { type Answer, FORBIDDEN, ID_TOKEN, ROUTES } from "./api.ts";
import { BOT, type FakeGitHub, REPOSITORY } from "./hub.ts";

const UNKNOWN_TOKEN = { status: 401, json: { message: "Bad credentials" } };

export async function serveHub(hub: FakeGitHub) {
  const server = await serve({
    "*": (request, response) => {
      const url = new URL(request.url ?? "/", hub.origin);
      if (url.pathname.startsWith(`/${REPOSITORY}.git/`)) return git(hub, url, request, response);
      if (!url.pathname.startsWith("/api/")) return site(hub, url, response);
      return api(hub, url, request).then((answer) => send(response, answer));
    },
  });
  hub.origin = server.origin;
  return server;
}

function send(response: ServerResponse, { status = 200, headers, json }: Answer) {
  response.writeHead(status, { "content-type": "application/json", ...headers });
  response.end(JSON.stringify(json));
}

function refusal(hub: FakeGitHub, token: string, need: string) {
  const [scope = "", level] = need.split(":");
  const permissions = hub.tokens.get(token);
  if (!permissions) return UNKNOWN_TOKEN;
  const has = scope === "metadata" ? "read" : permissions[scope];
  return has === "write" || has === level ? undefined : FORBIDDEN;
}

async function api(hub: FakeGitHub, url: URL, request: IncomingMessage): Promise<Answer> {
  const token = request.headers.authorization?.split(" ")[1] ?? "";
  const line = `${request.method} ${url.pathname.replace(/^\/api(\/repos\/town\/monitor)?/, "")}`;
  const body = JSON.parse((await text(request)) || "null");
  hub.requests.push(line);
  if (line === "GET /id-token") {
    return refusal(hub, token, "id-token:write") ?? { json: { value: ID_TOKEN } };
  }
  const fault = hub.faults.find((each) => each.request.test(line));
  hub.faults = hub.faults.filter((each) => each !== fault);
  const failure = fault && { ...fault, json: { message: fault.message ?? "Server Error" } };
  if (failure && !fault.after) return failure;

  for (const [route, usual, answer] of ROUTES) {
    const match = new RegExp(`^${route.replaceAll("*", "([^/]+)")}$`).exec(line);
    if (!match) continue;
    const need = isAboutPull(hub, line) ? usual.replace("issues", "pull-requests") : usual;
    const login = hub.tokenOwners.get(token) ?? BOT;
    const writes = need.endsWith("write");
    if (writes) hub.onWrite?.(token);
    const path = match.slice(1).map(decodeURIComponent);
    const given = refusal(hub, token, need) ?? answer({ hub, url, body, path, login });
    if (writes) hub.onWrite?.(token);
    return refusal(hub, token, need) ?? failure ?? given;
  }
  return { status: 404, json: { message: "Not Found" } };
}

/** A pull request's comments have the routes of an issue's, and the other permission. */
function isAboutPull({ issues, comments }: FakeGitHub, line: string) {
  const [, isComment, id] = /\/issues\/(comments\/)?(\d+)/.exec(line) ?? [];
  const number = isComment ? comments[Number(id) - 1]?.issue : Number(id);
  return Boolean(issues[number - 1]?.pull_request);
}

/** Git's own HTTP server, behind GitHub's check of the token. */
async function git(hub: FakeGitHub, url: URL, request: IncomingMessage, response: ServerResponse) {
  const token = atob(request.headers.authorization?.split(" ")[1] ?? "").split(":")[1] ?? "";
  const need = url.href.endsWith("git-receive-pack") ? "contents:write" : "contents:read";
  const writes = need.endsWith("write") && request.method === "POST";
  if (writes) hub.onWrite?.(token);
  const refused = refusal(hub, token, need);
  if (refused) return send(response, refused);

  const backend = spawn("git", ["http-backend"], {
    stdio: ["pipe", "pipe", "ignore"],
    env: {
      PATH: process.env.PATH,
      GIT_PROJECT_ROOT: hub.folder,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_CONFIG_PARAMETERS: "'uploadpack.allowFilter=true'",
      REMOTE_USER: "actions",
      REQUEST_METHOD: request.method,
      PATH_INFO: url.pathname,
      QUERY_STRING: url.search.slice(1),
      CONTENT_TYPE: request.headers["content-type"],
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
      HTTP_GIT_PROTOCOL: request.headers["git-protocol"] as string | undefined,
    },
  });
  request.pipe(backend.stdin).on("error", () => {});
  const output = await buffer(backend.stdout);
  if (writes) hub.onWrite?.(token);
  if (!hub.tokens.has(token)) return send(response, UNKNOWN_TOKEN);
  const end = output.indexOf("\r\n\r\n");
  const head = output.subarray(0, end).toString().split("\r\n");
  response.writeHead(200, Object.fromEntries(head.map((header) => header.split(": "))));
  response.end(output.subarray(end + 4));
}

async function site(hub: FakeGitHub, { pathname }: URL, response: ServerResponse) {
  const { pages } = hub;
  const path = pathname.slice(pages.path.length).replace(/(^|\/)$/, "$1index.html");
  const isServed = pages.served && pages.isPublic && pathname.startsWith(pages.path);
  const now = hub.now().getTime();
  let answer = pages.cache?.get(path);
  if (!answer || answer.until <= now) {
    const file = isServed ? await readFile(join(pages.served ?? "", path)).catch(() => null) : null;
    answer = { file, until: now + 600_000 };
    pages.cache?.set(path, answer);
  }
  const { file } = answer;
  response.writeHead(file ? 200 : 404).end(file || "Not found");
}
