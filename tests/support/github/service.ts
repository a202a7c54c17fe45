// The whole service for a test: a hub, its server, and Actions running the real steps.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { type JobContext, jobContextFrom, type Step } from "../../../src/github/job.ts";
import { journalFile, readPages, readPlan } from "../../../src/github/job-artifacts.ts";
import { shardRequests } from "../../../src/github/shards.ts";
import { STEPS } from "../../../src/github/steps/index.ts";
import { Report } from "../../../src/model/report.ts";
import type { PageResult } from "../../../src/model/scan-result.ts";
import { SETTINGS_FILE } from "../../../src/model/settings.ts";
import { loadSettings } from "../../../src/model/settings-file.ts";
import { pageUrlsOf } from "../../../src/request/journeys.ts";
import { startJournal } from "../../../src/scan/journal.ts";
import { samplePage } from "../sample-report.ts";
import { Actions, type Execute, type Outcome } from "./actions.ts";
import { ID_TOKEN } from "./api.ts";
import { FakeGitHub } from "./hub.ts";
import { serveHub } from "./server.ts";

export const TWO_PAGES = "https://www.example.org/\nhttps://www.example.org/bins";

const HASTE = "[core]\nfsync = none\n[pack]\nwindow = 0\nthreads = 1\n[receive]\nautogc = false\n";

interface Options {
  settings?: object;
  /** Runs each step as the built program, with a real browser and the real time. */
  built?: boolean;
  /** Scans with a real browser, though the steps run in this process. */
  scans?: boolean;
  /** Git goes through the server, which checks its token. Otherwise it takes a quicker way. */
  gitOverHttp?: boolean;
  /** The hash of the repository on GitHub. */
  objectFormat?: "sha1" | "sha256";
}

export async function startService({
  settings,
  built,
  scans,
  gitOverHttp = built,
  objectFormat,
}: Options = {}) {
  const hub = new FakeGitHub(objectFormat);
  const server = await serveHub(hub);
  onTestFinished(async () => {
    await server.close();
    rmSync(hub.folder, { recursive: true, force: true });
  });
  if (!built) hub.setTime("2027-03-03T09:00:00Z");
  const shortcut = `[url "file://${hub.folder}/"]\ninsteadOf = ${hub.origin}/\n`;
  if (!gitOverHttp) writeFileSync(join(hub.folder, ".gitconfig"), shortcut + HASTE);
  mkdirSync(join(hub.folder, "workspace"));

  const inProcess: Execute = async (name, env, run) => {
    const job: JobContext = {
      ...jobContextFrom(env),
      offline: true,
      apiOptions: { throttle: { enabled: false }, retry: { retryAfterBaseValue: 1 } },
      log: (line) => service.log.push(line),
      now: () => hub.now(),
      sleep: async () => {
        if (run.killed) throw new Error("Killed");
      },
      idToken: async () => (env.ACTIONS_ID_TOKEN_REQUEST_URL ? ID_TOKEN : ""),
    };
    try {
      const { outputs = {}, summary, failure } = await (service.steps[name] as Step)(job);
      if (summary) service.summaries.push(summary);
      if (failure) service.log.push(failure);
      const values = Object.entries(outputs).map(([key, value]) => [key, `${value}`]);
      return { result: failure ? "failure" : "success", outputs: Object.fromEntries(values) };
    } catch (error) {
      service.log.push(`${error}`);
      return { result: "failure", outputs: {} };
    }
  };
  const asProgram: Execute = async (name, env) => {
    const { log, summary, ...outcome } = await runProgram(
      `exec node "$GITHUB_ACTION_PATH/dist/step.main.js" ${name}`,
      env,
    );
    service.log.push(log);
    if (summary) service.summaries.push(summary);
    return outcome;
  };
  const actions = new Actions(hub, (name, env, run) => {
    service.started.push({ name, env });
    return (built ? asProgram : inProcess)(name, env, run);
  });

  const service = {
    hub,
    actions,
    /** A test may put its own step in the place of one, or around it. */
    steps: { ...STEPS, ...(!scans && { scan: pretendToScan() }) } as Record<string, Step>,
    started: [] as { name: string; env: Record<string, string> }[],
    log: [] as string[],
    summaries: [] as string[],
    settle: () => actions.settle(),
    timesRun: (step: string) => service.started.filter(({ name }) => name === step).length,
    configure: (given: object) =>
      writeFileSync(join(hub.folder, "workspace", SETTINGS_FILE), JSON.stringify(given)),
    /** Starts a workflow as a schedule or a person would, and runs all that follows. */
    run(workflow: string, inputs?: Record<string, string>) {
      hub.triggers.push({ workflow, inputs });
      return actions.settle();
    },
    async runQueues() {
      await service.run("scheduled-scan-queue.yml");
      await service.run("scan-issue-queue.yml");
    },
    report(folder = "") {
      return Report.parse(JSON.parse(gunzipSync(hub.read(`${folder}/report.json.gz`)).toString()));
    },
  };
  if (settings) service.configure(settings);
  return service;
}

/** Runs a step's script as the runner does, and reads what it leaves for the runner. */
export async function runProgram(
  script: string,
  env: Record<string, string>,
  signal?: AbortSignal,
) {
  const { GITHUB_OUTPUT = "", GITHUB_STEP_SUMMARY = "", GITHUB_WORKSPACE } = env;
  for (const file of [GITHUB_OUTPUT, GITHUB_STEP_SUMMARY]) writeFileSync(file, "");
  const file = `${GITHUB_OUTPUT}.sh`;
  writeFileSync(file, script);
  const { A11Y_QUORUM_BROWSER } = process.env;
  const child = spawn("bash", ["--noprofile", "--norc", "-eo", "pipefail", file], {
    cwd: GITHUB_WORKSPACE,
    env: { A11Y_QUORUM_BROWSER, GITHUB_ACTION_PATH: resolve("."), ...env },
  });
  signal?.addEventListener("abort", () => child.kill("SIGINT"));
  const closed = once(child, "close");
  const log = (await Promise.all([text(child.stdout), text(child.stderr)])).join("");
  const written = readFileSync(GITHUB_OUTPUT, "utf8").matchAll(/^(.+)<<(.+)\n([\s\S]*?)\n\2$/gm);
  const outcome: Outcome = {
    result: (await closed)[0] === 0 ? "success" : "failure",
    outputs: Object.fromEntries([...written].map(([, name, , value]) => [name, value])),
  };
  return { ...outcome, log, summary: readFileSync(GITHUB_STEP_SUMMARY, "utf8") };
}

/** In place of a browser: writes the journal that a shard would, from a result for each page. */
export function pretendToScan(resultFor = pageWithoutAlt, more = {}): Step {
  return async (job) => {
    const settings = await loadSettings(job.workspace);
    const { request } = await readPages(job, await readPlan(job), settings);
    const index = Number(job.env.SHARD);
    const shard = shardRequests(request, settings)[index];
    const pages = pageUrlsOf(shard.request).map((url) => resultFor(url));
    const time = job.now().toISOString();
    const header = { startedAt: time, finishedAt: time, browser: "None", versions: {} };
    startJournal(journalFile(job, index))({ ...header, pages, ...more });
    return {};
  };
}

export function pageWithoutAlt(url: string): PageResult {
  const place = { locator: "img", patternLocator: "img", path: "html>body>img", xpath: "//img" };
  const result = {
    engine: "axe",
    rule: "image-alt",
    outcome: "failed",
    message: "No alt",
  } as const;
  const observations = [{ ...result, viewport: "desktop", colourMode: "light" } as const];
  const image = { ...place, html: "<img>", component: "Image", screenshots: {}, fixes: {} };
  return { ...samplePage(url), targets: [{ ...image, observations }], pictures: {} };
}
