import { loadSettings } from "../../model/settings-file.ts";
import { scanFolder } from "../../site/record.ts";
import { readStoredReport } from "../../site/store.ts";
import { canWrite } from "../access.ts";
import { connect } from "../api.ts";
import { readCommentEvent } from "../comment-event.ts";
import { issueRequestOf } from "../issue-request.ts";
import { type JobContext, required, type StepResult } from "../job.ts";
import { answersStoredMessage, privateAnswersMessage } from "../messages/answers.ts";
import { markdownUrl } from "../messages/links.ts";
import { openStoredScan, published } from "../stored-scan.ts";
import { Thread } from "../thread.ts";

/** Once answers are stored and the site is deployed: updates the issues of causes, and replies. */
export async function answered(job: JobContext): Promise<StepResult> {
  const { issue, comment } = await readCommentEvent(job);
  const thread = new Thread(job, connect(job), issue.number);
  const { store, stored } = await openStoredScan(job, issue.number, required(job.env, "SCAN"));
  if (!stored) return { failure: "The report that took the answers is no longer stored." };
  if (stored.private) {
    const summary = privateAnswersMessage(markdownUrl(job.repositoryUrl, scanFolder(stored)));
    await thread.reply(comment.id, summary);
    return { summary };
  }

  const [report, asking] = [await readStoredReport(store, stored), await thread.read()];
  const requested = issueRequestOf(asking, job, await loadSettings(job.workspace));
  const asked = "request" in requested ? requested.request.openIssues : undefined;
  const top = asked !== undefined && (await canWrite(thread.api, asking.user)) ? asked : undefined;
  const { where, issues, failure } = await published(job, thread.api, {
    stored,
    report,
    top,
    isRevised: true,
  });
  const summary = answersStoredMessage(report, [...where, ...issues]);
  await thread.reply(comment.id, summary);
  return { summary, failure };
}
