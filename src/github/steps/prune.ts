import { clip } from "../../model/clip.ts";
import { InputError } from "../../model/errors.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { markdown, paragraph } from "../../report/markdown/blocks.ts";
import { count } from "../../report/wording.ts";
import { markAsPruned, type Pruning, planPruning } from "../../site/prune.ts";
import { STORED } from "../../site/store.ts";
import { Branch } from "../branch.ts";
import type { JobContext, StepResult } from "../job.ts";

const TRIES = 5;

/** Removes old reports from the branch and from its history. Unless `DELETE` is true, it only counts them. */
export async function prune(job: JobContext): Promise<StepResult> {
  const { retention } = await loadSettings(job.workspace);
  const keep = reportsToKeep(job.env.KEEP?.trim() || `${retention.scansPerIssue}`);
  for (let tried = 1; tried <= TRIES; tried++) {
    const paths = [STORED.record, STORED.pictures].map((name) => `reports/*/*/${name}`);
    const branch = await Branch.open(job, paths);
    const files = await branch.files();
    if (files.length === 0) return outcome("No scan is stored, so there is nothing to prune.");
    const pruning = await planPruning(branch.folder, files, keep, {
      warn: job.log,
      fetchFolder: (folder) => branch.include(folder),
    });
    const what = describe(pruning, keep);
    if (job.env.DELETE !== "true") {
      return outcome(`Nothing was changed. Run it again with “Delete” ticked to remove ${what}`);
    }
    await markAsPruned(branch.folder, pruning.scans);
    if (await branch.replaceHistory("Prune old reports", pruning.unwanted)) {
      return { ...outcome(`Removed ${what}`), outputs: { pruned: "true" } };
    }
    job.log("Another run has changed the branch meanwhile, so pruning starts again.");
  }
  return {
    failure: "Other runs kept changing the branch, so nothing was pruned. Try again later.",
  };
}

function reportsToKeep(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InputError(
    `"${clip(text, 40)}" is not a number of reports to keep. Give a whole number from 1, such as 12.`,
  );
}

function describe({ scans, unwanted }: Pruning, keep: number): string {
  return `${count(scans.length, "report")}, ${count(unwanted.length, "file")} in all, and the branch’s history. Each issue keeps its latest ${count(keep, "report")}.`;
}

function outcome(text: string): StepResult {
  return { summary: markdown([paragraph(text)]) };
}
