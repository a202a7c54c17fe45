import { subjectIn } from "../../analysis/audit/answered.ts";
import { type Posted, postedIn } from "../../analysis/audit/answers-comment.ts";
import { withSeen } from "../../analysis/audit/bind-answers.ts";
import { mergeAnswers } from "../../analysis/audit/merge-answers.ts";
import { revise } from "../../analysis/audit/revise.ts";
import { withCauses } from "../../analysis/causes/causes.ts";
import { type Answers, NO_ANSWERS } from "../../model/answers.ts";
import { InputError } from "../../model/errors.ts";
import { MAX_ANSWERS_MEGABYTES } from "../../model/limits.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { readableJson } from "../../site/layout.ts";
import { issueFolder, type ScanRecord, scanFolder } from "../../site/record.ts";
import { firstReadable, listScans, replaceReport, STORED } from "../../site/store.ts";
import { answersPath, readStoredAnswers, storeAnswers } from "../../site/stored-answers.ts";
import { canWrite } from "../access.ts";
import { connect } from "../api.ts";
import { Branch } from "../branch.ts";
import { readCommentEvent } from "../comment-event.ts";
import { answersFor } from "../issue-answers.ts";
import type { JobContext, StepResult } from "../job.ts";
import { answersRefusedMessage } from "../messages/answers.ts";
import { Thread } from "../thread.ts";

/** Stores the answers in a comment, and applies them to the issue's latest report. It scans nothing. */
export async function answers(job: JobContext): Promise<StepResult> {
  const { issue, comment } = await readCommentEvent(job);
  const thread = new Thread(job, connect(job), issue.number);
  // Others get no reply either, or anyone could fill the issue with our comments.
  if (issue.pull_request || !(await canWrite(thread.api, comment.user))) {
    job.log("Answers count only on an issue, from someone with write access. Nothing was changed.");
    return {};
  }
  try {
    const posted = postedIn(comment.body);
    if (!posted) return {};
    const scan = await store(job, issue.number, signedBy(comment.user?.login, posted));
    return {
      outputs: { scan: scan.id, page: scan.private ? "" : `${scanFolder(scan)}/report.html` },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const summary = answersRefusedMessage(error.message);
    await thread.reply(comment.id, summary);
    return { summary, failure: error.message };
  }
}

async function store(job: JobContext, issue: number, posted: Posted): Promise<ScanRecord> {
  const settings = await loadSettings(job.workspace);
  const paths = [`${issueFolder(issue)}/*/${STORED.record}`, answersPath(issue)];
  const branch = await Branch.open(job, paths);
  const reading = { warn: job.log, fetchFolder: (folder: string) => branch.include(folder) };
  const scans = (await listScans(branch.folder, { issue, warn: job.log })).reverse();
  const named = scans.filter(({ startedAt }) => startedAt === posted.scannedAt);
  const answered = await firstReadable(branch.folder, named, reading);
  if (!answered) {
    throw new InputError(
      named.length > 0
        ? "The report that you answered in is no longer stored. Save your answers there, load them in the latest report, and post its comment."
        : "This issue has no report of that scan. Post the comment on the issue that the report links to.",
    );
  }
  const { findings, dismissed = [] } = withCauses(answered.report);
  const subjects = [...findings, ...dismissed].map(subjectIn);
  const earlier = (await readStoredAnswers(branch.folder, issue)) ?? NO_ANSWERS;
  const merged = mergeAnswers(earlier, withSeen(posted.answers, [{ subjects, answers: [] }]));
  refuseIfTooLarge(merged);

  const later = scans.slice(0, scans.indexOf(answered.scan));
  const { scan, report } = (await firstReadable(branch.folder, later, reading)) ?? answered;
  const urls = report.pages.map(({ url }) => url);
  const revised = revise(report, { answers: await answersFor(job, urls, merged), settings });
  await storeAnswers(branch.folder, issue, merged);
  await replaceReport(branch.folder, scan, revised);
  await branch.push(`Store answers for issue ${issue}`);
  return scan;
}

/** An entry that names nobody is its poster's. */
function signedBy(by: string | undefined, { scannedAt, answers: given }: Posted): Posted {
  const answers = given.answers.map((answer) => ({ ...answer, by: answer.by || by }));
  const findings = given.findings.map((finding) => ({ ...finding, by: finding.by || by }));
  return { scannedAt, answers: { ...given, answers, findings } };
}

/** A larger file could not be read again. */
function refuseIfTooLarge(merged: Answers): void {
  if (Buffer.byteLength(readableJson(merged)) <= MAX_ANSWERS_MEGABYTES * 1e6) return;
  throw new InputError(
    `With these, the issue's answers would be larger than ${MAX_ANSWERS_MEGABYTES} MB.`,
  );
}
