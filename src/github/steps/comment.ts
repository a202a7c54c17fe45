import type { Report } from "../../model/report.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { heading, link, markdown, paragraph } from "../../report/markdown/blocks.ts";
import { day } from "../../report/wording.ts";
import { nextDue } from "../../request/schedule.ts";
import { type ScanRecord, scanFolder } from "../../site/record.ts";
import { readStoredReport } from "../../site/store.ts";
import { connect } from "../api.ts";
import { issueRequestOf } from "../issue-request.ts";
import type { JobContext, StepResult } from "../job.ts";
import { type PlannedScan, readPlannedScan } from "../job-artifacts.ts";
import { markdownUrl } from "../messages/links.ts";
import { failureMessage } from "../messages/replies.ts";
import { resultMessage } from "../messages/result.ts";
import { openStoredScan, published } from "../stored-scan.ts";
import { Thread } from "../thread.ts";

/** Turns the "scanning" comment into the result or the failure. The branch tells which it is. */
export async function comment(job: JobContext): Promise<StepResult> {
  const planned = readPlannedScan(job);
  const thread = new Thread(job, connect(job), planned.issue);
  const { store, stored } = await openStoredScan(job, planned.issue, planned.scan);
  if (!stored) {
    const summary = failureMessage(causeOfFailure(job), planned, job.repositoryUrl);
    await thread.say({ ...planned, status: "failed" }, summary);
    return { summary };
  }

  const { summary, failure } = stored.private
    ? { summary: privateMessage(job, stored, planned) }
    : await publicResult(job, thread, stored, await readStoredReport(store, stored));
  await thread.say({ ...planned, status: "done" }, summary);
  if (!stored.issue.schedule && stored.summary.pages.audited > 0) {
    const [settings, issue] = [await loadSettings(job.workspace), await thread.read()];
    // If the request was edited meanwhile, the issue stays open for the scan of that.
    const isAnswered = issueRequestOf(issue, job, settings).hash === planned.request;
    if (isAnswered && issue.state === "open") await thread.close();
  }
  return { summary, failure };
}

function privateMessage(job: JobContext, stored: ScanRecord, { openIssues }: PlannedScan): string {
  return markdown([
    heading(2, "The signed-in scan has finished"),
    paragraph(
      "Its report may hold private content, so it is not on the site",
      openIssues ? ", and no issues are opened for it. " : ". ",
      link(markdownUrl(job.repositoryUrl, scanFolder(stored)), "Read it in this repository"),
      ".",
    ),
    paragraph(whatNext(stored)),
  ]);
}

/** It keeps the issues of causes first, so that it can name them. */
async function publicResult(
  job: JobContext,
  { api }: Thread,
  stored: ScanRecord,
  report: Report,
): Promise<{ summary: string; failure?: string }> {
  const { openIssues: top } = readPlannedScan(job);
  const { where, issues, failure } = await published(job, api, { stored, report, top });
  const next = paragraph(whatNext(stored), " ", link(stored.runUrl ?? job.runUrl, "Workflow run"));
  return { summary: resultMessage(report, { where, ending: [...issues, next] }), failure };
}

function whatNext({ issue, startedAt, summary }: ScanRecord): string {
  if (issue.schedule) {
    const due = nextDue(issue.schedule, new Date(issue.openedAt), new Date(startedAt));
    return `The next scan is due on ${day(due.toISOString())}. Close this issue to stop the scans.`;
  }
  if (summary.pages.audited > 0) return "To scan again, reopen this issue.";
  return "This issue stays open. To try again, edit the request, or close and reopen it.";
}

function causeOfFailure({ env }: JobContext): string {
  if (env.PROBLEM) return env.PROBLEM;
  if (["failure", "cancelled"].includes(env.DISCOVER_RESULT ?? "")) {
    return "The job that finds the pages did not finish.";
  }
  if (env.PUBLISH_RESULT === "failure") return "The report could not be made or stored.";
  return "The run was stopped before the report was stored.";
}
