import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import { z } from "zod";
import { javaEnvironment } from "../checks/html/java.ts";
import { PACKAGE_ROOT } from "../model/package.ts";
import { MAX_FINDINGS_PER_RULE, MAX_MEMORY_MEGABYTES } from "./limits.ts";

const JAVA_FLAGS = `-Xmx${MAX_MEMORY_MEGABYTES}m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData`;
const MAX_OUTPUT_BYTES = 50_000_000;

const FailedTest = z.object({
  clause: z.string(),
  testNumber: z.int(),
  failedChecks: z.int(),
  description: z.string(),
  checks: z.array(z.object({ context: z.string(), errorMessage: z.string().optional() })),
});
export type FailedTest = z.infer<typeof FailedTest>;

const Validation = z.object({
  jobEndStatus: z.literal("normal"),
  details: z.object({ ruleSummaries: z.array(FailedTest).default([]) }),
});

const Output = z.object({
  report: z.object({
    buildInformation: z.object({
      releaseDetails: z.array(z.object({ id: z.string(), version: z.string() })),
    }),
    // Before version 1.28, a job had one result and no list.
    jobs: z.tuple([z.object({ validationResult: Validation.or(z.array(Validation).min(1)) })]),
  }),
});

/** Where `verapdf` is on the PATH. On Windows it is a batch file, which only a shell could start. */
export function findVeraPdf(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((each) => isAbsolute(each));
  return folders.map((folder) => join(folder, "verapdf")).find((path) => existsSync(path));
}

/** The tests of PDF/UA-1 that a file fails. */
export async function runVeraPdf(
  program: string,
  bytes: Uint8Array,
  signal: AbortSignal,
): Promise<{ version: string; failed: FailedTest[] }> {
  const folder = await mkdtemp(join(tmpdir(), "a11y-quorum-"));
  try {
    const file = join(folder, "document.pdf");
    await writeFile(file, bytes);
    const most = ["--maxfailuresdisplayed", String(MAX_FINDINGS_PER_RULE)];
    const command = [program, "--flavour", "ua1", "--format", "json", ...most, file];
    return parseOutput(await outputOf(command, folder, signal));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function parseOutput(json: string): { version: string; failed: FailedTest[] } {
  const { data } = Output.safeParse(json.startsWith("{") && JSON.parse(json));
  if (!data) throw new Error("veraPDF gave no result for this file.");
  const { buildInformation, jobs } = data.report;
  return {
    version: buildInformation.releaseDetails.at(-1)?.version ?? "",
    failed: [jobs[0].validationResult].flat().flatMap(({ details }) => details.ruleSummaries),
  };
}

function outputOf(command: string[], folder: string, signal: AbortSignal): Promise<string> {
  const supervisor = join(PACKAGE_ROOT, "dist", "exit-with-parent.main.js");
  const env = { ...javaEnvironment(), JAVA_OPTS: JAVA_FLAGS };
  const options = { cwd: folder, env, signal, maxBuffer: MAX_OUTPUT_BYTES };
  return new Promise((resolve, reject) => {
    // It exits with 1 for a file that fails a test.
    execFile(process.execPath, [supervisor, ...command], options, (_error, output) =>
      signal.aborted ? reject(signal.reason) : resolve(output),
    );
  });
}
