import { loadSettings } from "../../model/settings-file.ts";
import { connect } from "../api.ts";
import { Branch } from "../branch.ts";
import type { JobContext, StepResult } from "../job.ts";
import { isLabel } from "../thread.ts";

/** Creates the labels and the reports branch. Running it again changes nothing that is there. */
export async function setUp(job: JobContext): Promise<StepResult> {
  const { access } = await loadSettings(job.workspace);
  const labels = [
    [access.approvalLabel, "0e6b2e", "A maintainer has approved this request"],
    ["accessibility", "5319e7", "A barrier in the scanner's own pages"],
  ] as const;

  const { octokit, repo } = connect(job);
  const query = { ...repo, per_page: 100 };
  const present = await octokit.paginate(octokit.rest.issues.listLabelsForRepo, query);
  for (const [name, color, description] of labels) {
    if (present.some((label) => isLabel(label.name, name))) continue;
    await octokit.rest.issues.createLabel({ ...repo, name, color, description });
    job.log(`Created the label ${name}.`);
  }

  // Even an old branch gets a commit: the deployment that follows needs one that is new to Pages.
  await (await Branch.open(job, [])).push("Set up the site");
  return {};
}
