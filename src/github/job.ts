import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getIDToken } from "@actions/core";
import { InputError } from "../model/errors.ts";
import { parseAllowedHost } from "../request/allow-host.ts";
import { log } from "./log.ts";

export type Environment = Record<string, string | undefined>;

/** What a step knows of the workflow run that it is part of, and its ways to the outside. */
export interface JobContext {
  env: Environment;
  /** OWNER/NAME. */
  repository: string;
  repositoryUrl: string;
  runId: string;
  runUrl: string;
  /** The checkout, which holds the settings. */
  workspace: string;
  /** Where files pass between steps, and to and from artifacts. */
  folder: string;
  /** Hosts that may be scanned although they are not public. Only the environment can name them. */
  allowHosts: string[];
  offline: boolean;
  signal?: AbortSignal;
  /** Replaces options of the API client, such as its pauses. */
  apiOptions?: object;
  log(text: string): void;
  now(): Date;
  sleep(ms: number): Promise<void>;
  idToken(): Promise<string>;
}

/** A note on a line of a file of the repository. */
export interface Annotation {
  level: "error" | "warning";
  file: string;
  line: number;
  title: string;
  message: string;
}

export interface StepResult {
  outputs?: Record<string, string | number>;
  /** Markdown for the run's page. */
  summary?: string;
  annotations?: Annotation[];
  /** Shown on the run's page. The step still succeeds. */
  warning?: string;
  /** Why the step counts as failed, although it has outputs. */
  failure?: string;
}

export type Step = (job: JobContext) => Promise<StepResult>;

export function jobContextFrom(env: Environment): JobContext {
  const repository = required(env, "GITHUB_REPOSITORY");
  const repositoryUrl = `${required(env, "GITHUB_SERVER_URL")}/${repository}`;
  const runId = required(env, "GITHUB_RUN_ID");
  return {
    env,
    repository,
    repositoryUrl,
    runId,
    runUrl: `${repositoryUrl}/actions/runs/${runId}`,
    workspace: required(env, "GITHUB_WORKSPACE"),
    folder: join(required(env, "RUNNER_TEMP"), "a11y-quorum"),
    allowHosts: words(env.A11Y_QUORUM_ALLOW_HOSTS).map(parseAllowedHost),
    offline: /^(true|1)$/i.test(env.A11Y_QUORUM_OFFLINE ?? ""),
    log,
    now: () => new Date(),
    sleep,
    idToken: getIDToken,
  };
}

export function required(env: Environment, name: string): string {
  const value = env[name];
  if (value) return value;
  throw new InputError(`${name} is not set. This step is meant to run in its GitHub workflow.`);
}

export function words(text = ""): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** Only digits will do: the same text names the lock that keeps an issue's runs apart. */
export function issueNumber(text: string): number {
  if (/^[1-9]\d{0,9}$/.test(text)) return Number(text);
  throw new InputError(`"${text}" is not an issue number. Give only its digits, such as 12.`);
}
