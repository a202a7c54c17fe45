import { failuresAtOrAbove } from "../../analysis/threshold.ts";
import { debugError } from "../../model/debug-log.ts";
import { messageOf } from "../../model/errors.ts";
import type { Report } from "../../model/report.ts";
import { SEVERITIES } from "../../model/vocabulary.ts";
import { code, link, markdown, paragraph } from "../../report/markdown/blocks.ts";
import { type Api, connect, statusOf } from "../api.ts";
import type { Annotation, JobContext, StepResult } from "../job.ts";
import { changeSections } from "../messages/changes.ts";
import type { Blocks } from "../messages/fit.ts";
import { resultMessage } from "../messages/result.ts";
import { annotationsOf, thoseShown } from "./annotations.ts";
import { ChangedLines } from "./changed-lines.ts";
import { type PullRequest, readEvent } from "./event.ts";
import { input } from "./inputs.ts";
import { keepComment } from "./pull-comment.ts";

interface Outcome {
  /** None if the scan stopped before it had one. */
  report: Report | undefined;
  /** The reports' folder, as the workflow names it. */
  folder: string;
  isPrivate: boolean;
}

/** Puts the result in the summary and, with a token, on the pull request. A refusal there fails nothing. */
export async function announce(job: JobContext, outcome: Outcome): Promise<StepResult> {
  const { report, folder, isPrivate } = outcome;
  const [{ pull_request: pull }, token] = [await readEvent(job), input(job, "token")];
  const where = paragraph("The full report is in the folder ", code(folder), ".");
  if (!pull || !token) return { summary: report && messageOfOutcome(outcome, [], [where]) };

  const api = connect({ ...job, env: { ...job.env, GITHUB_TOKEN: token } });
  const problems: string[] = [];
  const noting =
    (what: string) =>
    (error: unknown): [] => {
      debugError(what, error);
      // GitHub gives a fork's run a token that can only read, so this is no mistake.
      const isExpected = statusOf(error) === 403 && pull.head.repo?.full_name !== job.repository;
      if (isExpected) job.log(`${what}, since the pull request is from a fork. See the summary.`);
      else problems.push(`${what}: ${adviceFor(error)}`);
      return [];
    };
  const annotations =
    report && !isPrivate
      ? await annotate(job, api, pull, report).catch(noting("No line was annotated"))
      : [];
  const run = paragraph(
    "Commit ",
    code(pull.head.sha.slice(0, 7)),
    ". ",
    link(job.runUrl, "Workflow run"),
  );
  const target = { pull: pull.number, key: input(job, "comment-key") };
  await keepComment(job, api, target, messageOfOutcome(outcome, annotations, [run])).catch(
    noting("No comment was posted"),
  );
  return {
    summary: report && messageOfOutcome(outcome, annotations, [where]),
    annotations: thoseShown(annotations),
    warning: problems.join(" ") || undefined,
  };
}

async function annotate(
  job: JobContext,
  api: Api,
  pull: PullRequest,
  report: Report,
): Promise<Annotation[]> {
  const failOn = SEVERITIES.find((severity) => severity === input(job, "fail-on").toLowerCase());
  const changed = await ChangedLines.read(api, pull.number, job.workspace);
  return annotationsOf(report, changed, failOn ? failuresAtOrAbove(report, failOn) : []);
}

function messageOfOutcome(
  { report, isPrivate }: Outcome,
  annotations: Annotation[],
  ending: Blocks,
): string {
  if (report && !isPrivate) {
    const changes = (rows: number): Blocks => changeSections(report, annotations, rows);
    return resultMessage(report, { where: [], changes, ending });
  }
  const text = report
    ? "The accessibility scan was signed in, so its results are not shown here."
    : "The accessibility scan gave no result. The run's log says why.";
  return markdown([paragraph(text), ...ending]);
}

function adviceFor(error: unknown): string {
  const isRefused = [403, 404].includes(statusOf(error) ?? 0);
  return isRefused
    ? 'GitHub refused the token. Give the job the permission "pull-requests: write".'
    : messageOf(error);
}
