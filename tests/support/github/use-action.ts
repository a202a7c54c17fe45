import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { runnerEnvironment } from "./actions.ts";
import { fillAll } from "./expressions.ts";
import type { FakeGitHub } from "./hub.ts";
import { runProgram } from "./service.ts";

interface Options {
  signal?: AbortSignal;
  /** The step's own `env`. */
  env?: Record<string, string>;
  event?: object;
}

/** Runs the scan step of `action.yml`, with the inputs, defaults and outputs that the file gives. */
export async function useAction(
  hub: FakeGitHub,
  given: Record<string, string>,
  { signal, env, event }: Options = {},
) {
  const action = parse(readFileSync("action.yml", "utf8"));
  const each = (entries: object, key: string) =>
    Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, entry[key] ?? ""]));
  const inputs = { ...each(action.inputs, "default"), offline: "true", ...given };
  const variables = fillAll(action.runs.steps.at(-1).env, { contexts: { inputs } });
  const scan = await runProgram(
    action.runs.steps.at(-1).run,
    { ...stepEnvironment(hub, event), ...env, ...variables },
    signal,
  );
  const outputs = fillAll(each(action.outputs, "value"), { contexts: { steps: { scan } } });
  return { ...scan, outputs };
}

export function stepEnvironment(hub: FakeGitHub, event: object = {}) {
  const file = join(hub.folder, "event.json");
  writeFileSync(file, JSON.stringify({ repository: { private: hub.isPrivate }, ...event }));
  return { ...runnerEnvironment(hub, hub.folder), GITHUB_EVENT_PATH: file };
}
