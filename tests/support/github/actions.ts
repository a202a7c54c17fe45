// Runs the repository's real workflow files against a hub: their conditions, permissions, queues,
// environments, outputs and artifacts. Checking out and installing are left out, but a job may run only
// the steps that it has installed.

import { randomUUID } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import pLimit, { type LimitFunction } from "p-limit";
import { parse } from "yaml";
import { fill, fillAll, holds, jsonOf, type Scope } from "./expressions.ts";
import { type FakeGitHub, REPOSITORY, type Trigger } from "./hub.ts";

type Values = Record<string, string>;

export interface StepFile {
  id?: string;
  if?: string;
  uses?: string;
  run?: string;
  with?: Record<string, unknown>;
  env?: Values;
}

export interface JobFile extends Pick<StepFile, "if" | "uses" | "with"> {
  needs?: string | string[];
  permissions?: Values;
  concurrency?: { group: string; queue?: string };
  strategy?: { matrix: Values; "max-parallel"?: string };
  secrets?: Values;
  outputs?: Values;
  steps?: StepFile[];
}

export interface Outcome {
  result: "success" | "failure" | "skipped";
  outputs: Values;
}

export interface Run extends Trigger {
  id: number;
  attempt: number;
  /** By path, such as `scan/plan` for the job `plan` of the workflow that the job `scan` calls. */
  jobs: Record<string, Outcome>;
  artifacts: Map<string, string>;
  /** How many jobs of its matrix GitHub would run at once. Here they take turns. */
  parallel?: number;
  /** A killed run starts no more steps, not even those marked `always()`. */
  killed: boolean;
}

export type Execute = (step: string, env: Values, run: Run) => Promise<Outcome>;

const SKIPPED: Outcome = { result: "skipped", outputs: {} };
const files = new Map<string, ReturnType<typeof parse>>();

export function workflowFile(name: string) {
  if (!files.has(name)) files.set(name, parse(readFileSync(`.github/workflows/${name}`, "utf8")));
  return files.get(name);
}

export class Actions {
  runs: Run[] = [];
  vars: Values = {};
  secrets: Values = {};
  private readonly groups = new Map<string, LimitFunction>();

  constructor(
    private readonly hub: FakeGitHub,
    private readonly execute: Execute,
  ) {}

  /** Runs all that is waiting, side by side, and whatever that starts. Returns those runs. */
  async settle() {
    const first = this.runs.length;
    while (this.hub.triggers.length > 0) {
      await Promise.all(this.hub.triggers.splice(0).map((trigger) => this.start(trigger)));
    }
    return this.runs.slice(first);
  }

  async start(trigger: Trigger) {
    const { action } = (trigger.event ?? {}) as { action?: string };
    const { issues, issue_comment } = workflowFile(trigger.workflow).on;
    if (action && !(issues ?? issue_comment).types.includes(action)) return;
    const id = 1000 + this.runs.length;
    const run = { ...trigger, id, attempt: 0, jobs: {}, artifacts: new Map(), killed: false };
    this.runs.push(run);
    await this.rerun(run, "all");
  }

  async rerun(run: Run, which: "all" | "failed") {
    if (which === "all") run.jobs = {};
    run.attempt++;
    run.killed = false;
    await this.workflow(run, run.workflow, "", run.inputs ?? {}, this.secrets, false);
  }

  private workflow(
    run: Run,
    name: string,
    path: string,
    inputs: Values,
    secrets: Values,
    anew: boolean,
  ): Promise<Outcome> {
    const file = workflowFile(name);
    const github = { event: run.event ?? {}, run_attempt: run.attempt };
    const contexts = { github, inputs, secrets, vars: this.vars };
    return this.inTurn(file.concurrency, { contexts }, async () => {
      const jobs: Record<string, Outcome> = {};
      const ranAgain = new Set<string>();
      for (const [id, job] of Object.entries<JobFile>(file.jobs)) {
        const needed = [job.needs ?? []].flat();
        const mustRun = anew || needed.some((need) => ranAgain.has(need));
        const earlier = run.jobs[path + id];
        if (earlier?.result === "success" && !mustRun) {
          jobs[id] = earlier;
          continue;
        }
        const needs = Object.fromEntries(needed.map((need) => [need, jobs[need]]));
        const success = needed.every((need) => jobs[need]?.result === "success");
        const scope = { contexts: { ...contexts, needs }, success };
        jobs[id] = await this.job(run, path + id, job, scope, file.env, mustRun);
        run.jobs[path + id] = jobs[id];
        ranAgain.add(id);
      }
      const declared = Object.entries<{ value: string }>(file.on.workflow_call?.outputs ?? {});
      const values = Object.fromEntries(declared.map(([key, { value }]) => [key, value]));
      return { ...worst(Object.values(jobs)), outputs: fillAll(values, { contexts: { jobs } }) };
    });
  }

  private async job(
    run: Run,
    path: string,
    job: JobFile,
    scope: Scope,
    env: Values,
    anew: boolean,
  ): Promise<Outcome> {
    if (!holds(job.if, scope)) return SKIPPED;
    if (job.uses) {
      const [inputs, secrets] = [fillAll(job.with, scope), fillAll(job.secrets, scope)];
      return this.workflow(run, basename(job.uses), `${path}/`, inputs, secrets, anew);
    }
    const [key = "", list] = Object.entries(job.strategy?.matrix ?? {})[0] ?? [];
    const values: unknown[] = list ? jsonOf(list, scope) : [null];
    if (values.length === 0 || values.length > 256) throw new Error("A matrix takes 1 to 256 jobs");
    const parallel = job.strategy?.["max-parallel"];
    if (parallel) run.parallel = jsonOf(parallel, scope);
    const outcomes: Outcome[] = [];
    for (const value of values) {
      const contexts = { ...scope.contexts, matrix: { [key]: value } };
      const steps = () => this.steps(run, job, contexts, env);
      outcomes.push(await this.inTurn(job.concurrency, scope, steps));
    }
    return worst(outcomes);
  }

  private async steps(run: Run, job: JobFile, given: Scope["contexts"], shared: Values) {
    const { hub } = this;
    const [token, temp] = [randomUUID(), join(hub.folder, "jobs", randomUUID())];
    hub.tokens.set(token, job.permissions ?? {});
    mkdirSync(temp, { recursive: true });
    writeFileSync(join(temp, "event.json"), JSON.stringify(run.event ?? {}));
    const steps: Record<string, Outcome> = {};
    const github = { ...(given.github as object), token };
    const scope = { contexts: { ...given, github, runner: { temp }, steps }, success: true };
    const canIdentify = job.permissions?.["id-token"] === "write";
    const standard = {
      ...runnerEnvironment(hub, temp),
      GITHUB_RUN_ID: `${run.id}`,
      GITHUB_EVENT_PATH: join(temp, "event.json"),
      ...(canIdentify && {
        ACTIONS_ID_TOKEN_REQUEST_URL: `${hub.origin}/api/id-token?api-version=2.0`,
        ACTIONS_ID_TOKEN_REQUEST_TOKEN: token,
      }),
    };
    for (const step of job.steps ?? []) {
      if (run.killed || !holds(step.if, scope)) continue;
      const name = /^exec node (?:--\S+ )?dist\/step\.main\.js ([\w-]+)$/.exec(step.run ?? "")?.[1];
      if (name) expectInstalled(name, job);
      const env = { ...standard, ...fillAll(shared, scope), ...fillAll(step.env, scope) };
      const outcome = name
        ? await this.execute(name, env, run)
        : this.use(run, step.uses ?? "", fillAll(step.with, scope));
      steps[step.id ?? ""] = outcome;
      scope.success &&= outcome.result === "success";
    }
    hub.tokens.delete(token);
    rmSync(temp, { recursive: true });
    const result = scope.success && !run.killed ? "success" : "failure";
    return { result, outputs: fillAll(job.outputs, scope) } as Outcome;
  }

  private use(run: Run, action: string, { name = "", path = "", ...more }: Values): Outcome {
    if (/checkout@|actions\/prepare$/.test(action)) return { result: "success", outputs: {} };
    if (/upload-(pages-)?artifact@/.test(action)) {
      if (run.artifacts.has(name) && !more.overwrite) return { result: "failure", outputs: {} };
      if (!existsSync(path)) return { result: "success", outputs: {} };
      const copy = join(this.hub.folder, "artifacts", randomUUID());
      cpSync(path, copy, { recursive: true });
      run.artifacts.set(name, copy);
      return { result: "success", outputs: { artifact_id: `${this.hub.artifacts.push(copy)}` } };
    }
    if (!action.includes("download-artifact@")) throw new Error(`Unknown step: ${action}`);
    const wanted = new RegExp(`^${more.pattern?.replace("*", ".*") ?? name}$`);
    const found = [...run.artifacts].filter(([key]) => wanted.test(key));
    for (const [key, folder] of found) {
      const isAlone = found.length === 1 || more["merge-multiple"];
      cpSync(folder, isAlone ? path : join(path, key), { recursive: true });
    }
    return { result: name && found.length === 0 ? "failure" : "success", outputs: {} };
  }

  private inTurn<T>(concurrency: JobFile["concurrency"], scope: Scope, work: () => Promise<T>) {
    if (!concurrency) return work();
    if (concurrency.queue !== "max") throw new Error("A newcomer would cancel a waiting run");
    const group = fill(concurrency.group, scope);
    if (!this.groups.has(group)) this.groups.set(group, pLimit(1));
    return (this.groups.get(group) as LimitFunction)(work);
  }
}

/** What the runner gives every step. */
export function runnerEnvironment(hub: FakeGitHub, temp: string): Values {
  return {
    PATH: process.env.PATH ?? "",
    HOME: hub.folder,
    GITHUB_SERVER_URL: hub.origin,
    GITHUB_API_URL: `${hub.origin}/api`,
    GITHUB_REPOSITORY: REPOSITORY,
    GITHUB_REF_NAME: "main",
    GITHUB_SHA: "5".repeat(40),
    GITHUB_RUN_ID: "1",
    GITHUB_WORKSPACE: join(hub.folder, "workspace"),
    GITHUB_OUTPUT: join(temp, "output"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
    RUNNER_TEMP: temp,
  };
}

function expectInstalled(step: string, { steps = [] }: JobFile) {
  const named = steps.find(({ uses }) => uses?.endsWith("/prepare"))?.with?.steps;
  if (named === undefined || `${named}`.split(" ").includes(step.replace(/^.*-queue$/, "queue")))
    return;
  throw new Error(`The job runs ${step}, but installs only ${named}`);
}

function worst(outcomes: Outcome[]): Outcome {
  const having = (result: string) => outcomes.find((outcome) => outcome.result === result);
  return having("failure") ?? having("success") ?? SKIPPED;
}
