import { loadAnswers } from "../../model/answers-file.ts";
import { debugError } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import type { Request } from "../../model/request.ts";
import type { Settings } from "../../model/settings.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { issueFolder, scanFolder } from "../../site/record.ts";
import {
  listScans,
  readBaseline,
  readDrafts,
  readPreviousPages,
  STORED,
} from "../../site/store.ts";
import { canWrite, cappedScansToday } from "../access.ts";
import { connect } from "../api.ts";
import { Branch } from "../branch.ts";
import { type Decision, decide, isStored, type Situation } from "../decide.ts";
import { issueRequestOf, sha256 } from "../issue-request.ts";
import { issueNumber, type JobContext, required, type StepResult } from "../job.ts";
import { needsDiscovery, type PlannedScan, writePlan } from "../job-artifacts.ts";
import { markdownUrl } from "../messages/links.ts";
import {
  brokenSettingsMessage,
  failureMessage,
  refusalMessage,
  scanningMessage,
  supersededMessage,
  waitingMessage,
} from "../messages/replies.ts";
import { handOver } from "../previous-report.ts";
import { isPrivate, needsSecrets } from "../private-scans.ts";
import { matrixOf } from "../shards.ts";
import { Attempt, isScanNote } from "../state.ts";
import { hasLabel, type Issue, isRequest, Thread } from "../thread.ts";

interface Planning extends Situation {
  job: JobContext;
  settings: Settings;
  branch: Branch;
}

/** Reads the issue as it is now, answers it, and tells the later jobs whether there is work. */
export async function plan(job: JobContext): Promise<StepResult> {
  const number = issueNumber(required(job.env, "ISSUE"));
  const thread = new Thread(job, connect(job), number);
  const issue = await thread.read();
  if (!isRequest(issue)) return idle(job, "It is not a request.");

  const settings = await settingsFor(job, thread, issue);
  const requested = issueRequestOf(issue, job, settings);
  const paths = [`${issueFolder(number)}/*/${STORED.record}`];
  if ("request" in requested && usesModel(requested.request, settings)) {
    paths.push(`reports/*/*/${STORED.record}`, `reports/*/*/${STORED.drafts}`);
  }
  const branch = await Branch.open(job, paths);
  const scans = await listScans(branch.folder, { issue: number, warn: job.log });
  const [notes, force] = [await thread.notes(), job.env.FORCE === "true"];
  const it = { job, settings, branch, thread, issue, requested, notes, scans, force };

  const decision = await decide(job, settings, it);
  await settleAbandoned(it, "attempt" in decision ? decision.attempt.scan : undefined);
  if (issue.state !== "open" && decision.action !== "none") await thread.reopen();
  return act(it, decision);
}

async function act(it: Planning, decision: Decision): Promise<StepResult> {
  const { job, settings, thread, issue, requested } = it;
  switch (decision.action) {
    case "none":
      if (!changesDashboard(it)) return idle(job, decision.why);
      return { outputs: { next: "deploy", page: "reports.html" } };
    case "refuse": {
      const summary = refusalMessage(decision.refusal);
      await thread.say({ status: "refused", request: requested.hash }, summary);
      return { summary };
    }
    case "hold": {
      // A label that does not count is taken off, so that a maintainer can add it anew.
      const { approvalLabel } = settings.access;
      if (hasLabel(issue, approvalLabel)) await thread.removeLabel(approvalLabel);
      const summary = waitingMessage(decision.status, decision.request, settings.access);
      await thread.say({ status: decision.status, request: requested.hash }, summary);
      return { summary };
    }
    case "finish": {
      const isOffSite = it.scans.some((scan) => scan.private && scan.id === decision.attempt.scan);
      const outputs = await outputsFor(it, Attempt.parse(decision.attempt), isOffSite);
      return { outputs: { ...outputs, next: "deploy" } };
    }
    case "scan":
      return start(it, decision.attempt, decision.request);
  }
}

async function start(it: Planning, attempt: Attempt, request: Request): Promise<StepResult> {
  const { job, settings, branch, thread, issue } = it;
  const { access } = settings;
  const scanning = scanningMessage(request, job.runUrl);
  const id = await thread.say({ ...attempt, status: "scanning" }, scanning);
  // Requests that arrive together all see room under the cap. The order of their comments settles it.
  if (attempt.capped && (await cappedScansToday(thread.api, job.now(), id)) >= access.dailyCap) {
    const summary = waitingMessage("deferred", request, access);
    await thread.rewrite(id, { status: "deferred", request: attempt.request }, summary);
    return { summary };
  }

  const isKeptPrivate = isPrivate(request, settings);
  const reading = {
    private: isKeptPrivate,
    warn: job.log,
    fetchFolder: (folder: string) => branch.include(folder),
  };
  const last = settings.skipUnchanged
    ? await readBaseline(branch.folder, issue.number, reading)
    : undefined;
  const lastScan = it.scans.findLast(
    (scan) => scan.startedAt === last?.scan.startedAt && (isKeptPrivate || !scan.private),
  );
  const planDigest = await writePlan(job, {
    request,
    private: isKeptPrivate,
    plannedAt: job.now().toISOString(),
    issue: { url: issue.html_url, openedAt: issue.created_at },
    previous: request.discover ? await readPreviousPages(branch.folder, issue.number, reading) : [],
    previousReport: lastScan && (await handOver(job, branch.folder, lastScan)),
    drafts: usesModel(request, settings) ? await readDrafts(branch.folder, reading) : {},
  });
  const outputs = await outputsFor(it, { ...attempt, planDigest }, isKeptPrivate);
  const needs = {
    model: String(usesModel(request, settings)),
    secrets: String(needsSecrets(request, settings)),
    checks: request.checks.join(),
    ...(!needsDiscovery(request) && matrixOf(request, settings)),
  };
  return { outputs: { ...outputs, ...needs, next: "scan" } };
}

/** An issue's runs take turns, so any other that still says "scanning" has died. */
async function settleAbandoned(it: Planning, current: string | undefined): Promise<void> {
  const { job, thread, issue, notes, scans } = it;
  for (const note of notes.filter(isScanNote)) {
    if (note.status !== "scanning" || note.scan === current) continue;
    if (isStored(note, scans)) {
      const url = markdownUrl(job.repositoryUrl, scanFolder({ issue, id: note.scan }));
      await thread.rewrite(note.id, { ...note, status: "done" }, supersededMessage(url));
    } else {
      const text = failureMessage("Its run stopped without a result.", note, job.repositoryUrl);
      await thread.rewrite(note.id, { ...note, status: "failed" }, text);
    }
  }
}

async function settingsFor(job: JobContext, thread: Thread, issue: Issue): Promise<Settings> {
  try {
    // Only publishing needs the answers, but a mistake in them must not cost a finished scan.
    await loadAnswers(job.workspace);
    return await loadSettings(job.workspace);
  } catch (error) {
    debugError("planning failed", error);
    if (error instanceof InputError && issue.state === "open") {
      const state = { status: "refused", request: sha256(error.message) } as const;
      await thread.say(state, brokenSettingsMessage(error.message));
    }
    throw error;
  }
}

/** The dashboard calls a timed issue overdue only while it is open. */
function changesDashboard({ job, scans }: Planning): boolean {
  const isToggled = job.env.EVENT_ACTION === "closed" || job.env.EVENT_ACTION === "reopened";
  return isToggled && Boolean(scans.at(-1)?.issue.schedule);
}

function usesModel({ remediate }: Request, { model }: Settings): boolean {
  return remediate && model !== undefined;
}

async function outputsFor(
  { thread, issue, requested }: Planning,
  scan: Omit<PlannedScan, "issue">,
  isOffSite: boolean,
): Promise<Record<string, string>> {
  const asked = "request" in requested ? requested.request.openIssues : undefined;
  const openIssues =
    asked !== undefined && (await canWrite(thread.api, issue.user)) ? asked : undefined;
  const planned: PlannedScan = { ...scan, issue: issue.number, openIssues };
  return {
    "planned-scan": JSON.stringify(planned),
    page: isOffSite ? "" : `${scanFolder({ issue, id: scan.scan })}/report.html`,
    "keeps-issues": String(openIssues !== undefined),
  };
}

function idle(job: JobContext, why: string): StepResult {
  job.log(`There is nothing to do for this issue. ${why}`);
  return {};
}
