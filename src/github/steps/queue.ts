import { debugError } from "../../model/debug-log.ts";
import { InputError, messageOf } from "../../model/errors.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { markdown, paragraph } from "../../report/markdown/blocks.ts";
import { count, series } from "../../report/wording.ts";
import { hasScanPrefix, scheduleOf } from "../../request/issue.ts";
import { listScans, STORED } from "../../site/store.ts";
import { startOfDay } from "../access.ts";
import { type Api, connect, unlessMissing } from "../api.ts";
import { Branch } from "../branch.ts";
import { decide } from "../decide.ts";
import { issueRequestOf } from "../issue-request.ts";
import { issueNumber, type JobContext, required, type StepResult } from "../job.ts";
import { type Issue, openRequests, Thread } from "../thread.ts";

/** Starts a run for each open `SCAN:` issue that is still owed a scan or an answer. */
export function requestQueue(job: JobContext): Promise<StepResult> {
  return runQueue(job, (issue) => scheduleOf(issue.title) === null);
}

/** Starts a run for each timed issue that is due. */
export function scheduleQueue(job: JobContext): Promise<StepResult> {
  return runQueue(job, (issue) => scheduleOf(issue.title) !== null);
}

async function runQueue(job: JobContext, belongs: (issue: Issue) => boolean): Promise<StepResult> {
  const api = connect(job);
  const chosen = job.env.ISSUE?.trim().replace(/^#/, "");
  if (chosen) return startByHand(job, api, issueNumber(chosen));

  const issues = (await openRequests(api)).filter(belongs);
  if (issues.length === 0) return summaryOf([]);
  const settings = await loadSettings(job.workspace);
  const branch = await Branch.open(job, [`reports/*/*/${STORED.record}`]);
  const needsRun = async (issue: Issue): Promise<boolean> => {
    const thread = new Thread(job, api, issue.number);
    const [requested, notes] = [issueRequestOf(issue, job, settings), await thread.notes()];
    const today = startOfDay(job.now());
    if (notes.some((note) => note.status === "scanning" && note.createdAt < today)) return true;
    const scans = await listScans(branch.folder, { issue: issue.number, warn: job.log });
    const situation = { thread, issue, requested, notes, scans, force: false };
    return (await decide(job, settings, situation)).action !== "none";
  };

  const started: number[] = [];
  const problems: string[] = [];
  for (const issue of issues) {
    try {
      if (!(await needsRun(issue))) continue;
      await dispatch(job, api, issue.number, false);
      started.push(issue.number);
    } catch (error) {
      debugError(`issue ${issue.number} could not be queued`, error);
      // One issue's trouble must not hold up those behind it.
      problems.push(`Issue ${issue.number} was passed over: ${messageOf(error)}`);
    }
  }
  return { ...summaryOf(started), failure: problems.join("\n") || undefined };
}

async function startByHand(job: JobContext, api: Api, number: number): Promise<StepResult> {
  const issue = await unlessMissing(new Thread(job, api, number).read());
  if (!issue || issue.pull_request) throw new InputError(`There is no issue ${number}.`);
  if (!hasScanPrefix(issue.title)) {
    throw new InputError(`Issue ${number} is not a request. Start its title with "SCAN:".`);
  }
  if (issue.state !== "open") throw new InputError(`Issue ${number} is closed. Reopen it first.`);
  await dispatch(job, api, number, true);
  return summaryOf([number]);
}

async function dispatch(job: JobContext, api: Api, issue: number, force: boolean): Promise<void> {
  await api.octokit.rest.actions.createWorkflowDispatch({
    ...api.repo,
    workflow_id: "scan.yml",
    ref: required(job.env, "GITHUB_REF_NAME"),
    inputs: { issue: `${issue}`, force: `${force}` },
  });
}

function summaryOf(started: number[]): StepResult {
  const numbers = series(started.map(String));
  const text = `Started a run for ${count(started.length, "issue")}: ${numbers}.`;
  return { summary: markdown([paragraph(started.length > 0 ? text : "Nothing is waiting.")]) };
}
