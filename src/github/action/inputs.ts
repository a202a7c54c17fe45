import { mkdir, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError } from "../../model/errors.ts";
import { type JobContext, words } from "../job.ts";

/** Inputs that are passed on as the flag of the same name. */
const VALUES = [
  "engines",
  "checks",
  "level",
  "viewports",
  "pages",
  "baseline",
  "fail-on",
  "wait-for",
  "wcag",
  "documents",
  "profile",
  "site-url",
  "source",
];
/** These take one value on each line. */
const LISTS = ["only", "skip", "exclude", "journey"];
const SWITCHES = ["remediate", "offline", "skip-unchanged"];

/** The `scan` command that the action's inputs ask for. */
export async function argumentsOf(job: JobContext, out: string): Promise<string[]> {
  const [urls, folder] = [input(job, "urls"), input(job, "folder")];
  if (!urls && !folder && !input(job, "journey"))
    throw new InputError('There is nothing to scan. Give "urls", "folder" or "journey".');
  const urlFile = join(job.folder, "urls.txt");
  await mkdir(job.folder, { recursive: true });
  await writeFile(urlFile, urls);
  // With `=` and absolute paths, no input can be taken for a flag.
  return [
    "scan",
    `--out=${out}`,
    ...VALUES.filter((name) => input(job, name)).map((name) => `--${name}=${input(job, name)}`),
    ...LISTS.flatMap((name) => lines(job, name).map((value) => `--${name}=${value}`)),
    ...SWITCHES.filter((name) => isOn(job, name)).map((name) => `--${name}`),
    ...words(input(job, "allow-hosts")).map((host) => `--allow-host=${host}`),
    ...(urls ? [`--urls=${urlFile}`] : []),
    ...(folder ? [resolve(job.workspace, folder)] : []),
  ];
}

export function input({ env }: JobContext, name: string): string {
  return env[`INPUT_${name.toUpperCase().replaceAll("-", "_")}`]?.trim() ?? "";
}

export function lines(job: JobContext, name: string): string[] {
  return (input(job, name).match(/\S.*/g) ?? []).map((line) => line.trim());
}

function isOn(job: JobContext, name: string): boolean {
  const value = input(job, name).toLowerCase();
  if (["true", "false", ""].includes(value)) return value === "true";
  throw new InputError(`The input "${name}" is "${value}". Give true or false.`);
}
