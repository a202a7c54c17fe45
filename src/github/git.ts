import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { type JobContext, required } from "./job.ts";

const TIMEOUT_MS = 15 * 60_000;

export type Git = (...args: string[]) => Promise<string>;

/** Git in a folder, with the job's repository as `origin`. The token is never written to disk. */
export function gitIn(folder: string, job: JobContext): Git {
  const credentials = btoa(`x-access-token:${required(job.env, "GITHUB_TOKEN")}`);
  const config = Object.entries({
    "remote.origin.url": `${job.repositoryUrl}.git`,
    "http.extraHeader": `Authorization: Basic ${credentials}`,
    "user.name": "github-actions[bot]",
    "user.email": "41898282+github-actions[bot]@users.noreply.github.com",
    "core.sparseCheckout": "true",
    "core.sparseCheckoutCone": "false",
    "core.autocrlf": "false",
    "commit.gpgSign": "false",
    "maintenance.auto": "false",
  });
  const env = {
    ...job.env,
    LC_ALL: "C",
    GIT_TERMINAL_PROMPT: "0",
    GIT_CONFIG_COUNT: `${config.length}`,
    ...Object.fromEntries(config.map(([key], index) => [`GIT_CONFIG_KEY_${index}`, key])),
    ...Object.fromEntries(config.map(([, value], index) => [`GIT_CONFIG_VALUE_${index}`, value])),
  };
  return async (...args) => {
    const options = { cwd: folder, env, timeout: TIMEOUT_MS, maxBuffer: Number.POSITIVE_INFINITY };
    return (await promisify(execFile)("git", args, options)).stdout.trim();
  };
}
