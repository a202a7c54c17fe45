import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { connect } from "../../src/github/api.ts";
import { jobContextFrom } from "../../src/github/job.ts";
import { markerPath } from "../../src/github/pages.ts";
import { Thread } from "../../src/github/thread.ts";
import { runnerEnvironment } from "../support/github/actions.ts";
import type { FakeGitHub } from "../support/github/hub.ts";
import { startService, TWO_PAGES } from "../support/github/service.ts";

async function isOnSite(hub: FakeGitHub, folder: string) {
  return (await fetch(`${hub.origin}${hub.pages.path}${folder}/report.json`)).ok;
}

test("ten publishes at once lose nothing", async () => {
  const { hub, steps, settle } = await startService();
  const { publish } = steps;
  const arrived: (() => void)[] = [];
  steps.publish = async (job) => {
    await new Promise<void>((go) => arrived.push(go) === 10 && arrived.map((each) => each()));
    return publish?.({ ...job, sleep: (ms) => setTimeout(ms / 4) }) ?? {};
  };
  for (let index = 0; index < 10; index++) hub.open("writer", `SCAN: Site ${index}`, TWO_PAGES);
  await settle();

  const onSite = await Promise.all(hub.stored().map((folder) => isOnSite(hub, folder)));
  expect(onSite).toEqual(Array(10).fill(true));
  expect(hub.git("rev-list", "--count", "a11y-reports")).toBe("10");
  expect(hub.comments.map(({ body }) => /Full report/.test(body))).toEqual(Array(10).fill(true));
  expect(hub.comments.filter(({ body }) => body.includes("did not show"))).toEqual([]);
});

// A run changes five things: it comments, pushes, deploys, rewrites the comment and closes.
const MOMENTS = ["the comment", "the push", "the deployment", "the result", "closing"].flatMap(
  (change) => [`before ${change}`, `after ${change}`],
);

async function killedRun(moment: string) {
  const service = await startService({ gitOverHttp: moment.endsWith("push") });
  const { hub, actions } = service;
  // By the quicker way, the push does not pass the server.
  const seen = MOMENTS.filter((each) => moment.endsWith("push") || !each.endsWith("push"));
  hub.onWrite = (token) => {
    if (seen.shift() !== moment) return;
    hub.tokens.delete(token);
    for (const run of actions.runs) run.killed = true;
  };
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  const [run] = await service.settle();
  if (!run?.killed) throw new Error(`The run never came to the moment ${moment}`);
  return { ...service, killed: run };
}

async function expectOneFinishedScan(hub: FakeGitHub) {
  const [folder = "", ...others] = hub.stored();
  expect(others).toEqual([]);
  expect(await isOnSite(hub, folder)).toBe(true);
  expect(hub.replies(1).at(-1)).toContain(`${folder}/report.html`);
  expect(hub.issue(1).state).toBe("closed");
}

test.each(MOMENTS)("a run killed %s converges when it is run again", async (moment) => {
  const { hub, actions, killed } = await killedRun(moment);
  await actions.rerun(killed, "failed");
  await expectOneFinishedScan(hub);
  expect(hub.replies(1)).toHaveLength(1);
});

test.each(["after the comment", "after the push", "before the result", "before closing"])(
  "a run killed %s is made good by the next day's queue",
  async (moment) => {
    const { hub, runQueues } = await killedRun(moment);
    hub.wait(24);
    await runQueues();
    await expectOneFinishedScan(hub);
    expect(hub.replies(1).join()).not.toContain("## Scanning");
  },
);

test("running all jobs again duplicates neither report nor comment, even for a forced scan", async () => {
  const { hub, actions, run, timesRun } = await startService();
  hub.open("writer", "WEEKLY: Town", TWO_PAGES);
  hub.triggers = [];
  for (const each of await run("scan.yml", { issue: "1", force: "true" })) {
    await actions.rerun(each, "all");
    expect(each.jobs.deploy?.result).toBe("success");
  }
  expect([hub.stored().length, hub.replies(1).length, timesRun("scan")]).toEqual([1, 1, 1]);
});

test.each(["stale", "failed", "stuck"] as const)(
  "a %s deployment is made again",
  async (mishap) => {
    const { hub, settle } = await startService();
    hub.pages.path = "/";
    hub.pages.mishaps = [mishap];
    hub.open("writer", "SCAN: Town", TWO_PAGES);
    await settle();
    await expectOneFinishedScan(hub);
    expect(hub.pages.deployments.size).toBe(2);
    expect(hub.replies(1)[0]).toContain(`(${hub.origin}/reports/issue-1/1000/report.html)`);
  },
);

test.each<[Partial<FakeGitHub["pages"]>, string]>([
  [{ source: null }, "GitHub Pages is not set up"],
  [{ source: "legacy" }, "GitHub Pages is not set up"],
  [{ mishaps: ["stale", "stale"] }, "did not show the new pages"],
  [{ mishaps: ["failed", "failed"] }, "could not be deployed"],
  [{ isPublic: false }, "could not be checked"],
])("with Pages as %j the comment says so, and links to the branch", async (pages, words) => {
  const { hub, settle } = await startService();
  Object.assign(hub.pages, pages);
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  const [reply = ""] = hub.replies(1);
  expect(reply).toContain(words);
  const path = /town\/monitor\/blob\/a11y-reports\/([^)]+)/.exec(reply)?.[1] ?? "";
  expect(`${hub.read(path)}`).toContain("# Accessibility report: Town");
});

test("a cache that ignores queries does not hide a new deployment", async () => {
  const { hub, settle } = await startService();
  hub.pages.cache = new Map();
  for (const title of ["SCAN: Town", "SCAN: Library"]) {
    hub.open("writer", title, TWO_PAGES);
    await settle();
  }
  expect(hub.pages.deployments.size).toBe(2);
  expect(hub.replies(2)).toEqual([expect.not.stringContaining("did not show")]);
});

test("a site that takes ten minutes to show is waited for, and deployed once", async () => {
  const { hub, steps, settle } = await startService();
  const { deploy } = steps;
  hub.pages.cache = new Map();
  steps.deploy = (job) => {
    const until = hub.now().getTime() + 600_000;
    hub.pages.cache?.set(markerPath(job.env.VERSION), { file: null, until });
    return deploy({ ...job, sleep: async (ms) => hub.wait(ms / 3_600_000) });
  };
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  expect(hub.pages.deployments.size).toBe(1);
  expect(hub.replies(1)).toEqual([expect.not.stringContaining("did not show")]);
});

test("a site that is not confirmed gives a warning with its address, and no failed job", async () => {
  const { hub, steps, summaries, run } = await startService();
  const { deploy } = steps;
  const warnings = [];
  steps.deploy = async (job) => {
    const result = await deploy(job);
    warnings.push(result.warning);
    return result;
  };
  hub.pages.mishaps = ["stale", "stale"];
  expect((await run("set-up.yml"))[0]?.jobs.deploy?.result).toBe("success");
  expect(warnings).toEqual([expect.stringContaining(`${hub.origin}/monitor/`)]);
  expect(summaries.at(-1)).toContain(`${hub.origin}/monitor/`);
});

test.each([
  ["sha256", "sha1"],
  ["sha1", "sha256"],
  ["sha256", "sha256"],
] as const)(
  "git whose default is %s stores reports in a %s repository",
  async (own, objectFormat) => {
    const { hub, steps, settle } = await startService({ gitOverHttp: true, objectFormat });
    const identity = ["-c", "user.name=Owner", "-c", "user.email=owner@example.org"];
    hub.git(
      "update-ref",
      "HEAD",
      hub.git(...identity, "commit-tree", "-m", "Start", hub.git("mktree")),
    );
    for (const [name, step] of Object.entries(steps)) {
      steps[name] = (job) => step({ ...job, env: { ...job.env, GIT_DEFAULT_HASH: own } });
    }
    for (const title of ["SCAN: Town", "SCAN: Library"]) {
      hub.open("writer", title, TWO_PAGES);
      await settle();
    }
    expect(await Promise.all(hub.stored().map((each) => isOnSite(hub, each)))).toEqual([
      true,
      true,
    ]);
  },
);

test("setting up makes the labels and an empty site, and can be repeated", async () => {
  const { hub, run } = await startService({ gitOverHttp: true });
  hub.labels = ["Accessibility"];
  hub.pages.source = null;
  expect((await run("set-up.yml"))[0]?.jobs.deploy?.result).toBe("failure");
  hub.pages.source = "workflow";
  expect((await run("set-up.yml"))[0]?.jobs.deploy?.result).toBe("success");
  expect(hub.labels).toEqual(["Accessibility", "scan-approved"]);
  for (const page of ["", "reports.html"]) {
    expect((await fetch(`${hub.origin}/monitor/${page}`)).status).toBe(200);
  }
});

test("server errors are retried, and a comment that arrived in spite of one is not doubled", async () => {
  const { hub, settle } = await startService();
  hub.faults = [
    { request: /GET \/issues\/1$/, status: 500 },
    { request: /POST .*comments/, status: 503 },
    { request: /POST .*comments/, status: 502, after: true },
    { request: /POST \/pages/, status: 500 },
    { request: /PATCH .*comments/, status: 502, after: true },
  ];
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  expect(hub.faults).toEqual([]);
  await expectOneFinishedScan(hub);
  expect(hub.replies(1)).toHaveLength(1);
});

test("rate limits are waited out for as long as GitHub asks", async () => {
  const { hub } = await startService();
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  hub.tokens.set("token", { issues: "read" });
  const log: string[] = [];
  const job = jobContextFrom({ ...runnerEnvironment(hub, hub.folder), GITHUB_TOKEN: "token" });
  const thread = new Thread(job, connect({ ...job, log: (line) => log.push(line) }), 1);
  const spent = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "1" };
  const message = "You have exceeded a secondary rate limit.";
  hub.faults = [
    { request: /./, status: 403, headers: spent, message: "API rate limit exceeded" },
    { request: /./, status: 429, headers: { "retry-after": "1" }, message },
  ];
  expect((await thread.read()).title).toBe("SCAN: Town");
  expect(log.map((line) => /pause of (\d+)/.exec(line)?.[1])).toEqual(["0", "1"]);
});

const PUSH_PROTECTION = `error: GH013: Repository rule violations found for refs/heads/a11y-reports.

- GITHUB PUSH PROTECTION
    - Push cannot contain secrets

      —— Mapbox Secret Access Token ————————————————
       locations:
         - commit: 5477a7dd
           path: reports/issue-1/1000/report.md:34`;
const RULESET = `error: GH013: Repository rule violations found for refs/heads/a11y-reports.

- Commits must have verified signatures.`;

test.each([
  ["push protection", PUSH_PROTECTION, /GH013.*report.md:34.*Mapbox Secret Access Token/],
  ["a ruleset", RULESET, /GH013.*verified signatures.*exempt that branch/],
])("a push that %s refuses is tried once, and the comment says why", async (_, said, cause) => {
  const { hub, settle } = await startService();
  const [hook, tries] = [join(hub.remote, "hooks", "pre-receive"), join(hub.folder, "tries")];
  mkdirSync(dirname(hook));
  writeFileSync(hook, `#!/bin/sh\necho once >> '${tries}'\necho '${said}' >&2\nexit 1`, {
    mode: 0o755,
  });
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  expect(readFileSync(tries, "utf8")).toBe("once\n");
  expect(hub.replies(1).at(-1)).toMatch(cause);
});
