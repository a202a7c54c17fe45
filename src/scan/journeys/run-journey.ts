import { Frame } from "../../browser/chrome/frame.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { Deadline } from "../../browser/deadline.ts";
import { readAppearance } from "../../browser/load/blocked-page.ts";
import { missingData, missingFiles } from "../../browser/load/missing-files.ts";
import { problemOf } from "../../browser/load/problem-of.ts";
import { PageProblem } from "../../browser/load/problems.ts";
import { settle, waitForQuiet } from "../../browser/load/wait-for-page.ts";
import { type LocatedResult, locateResults } from "../../engines/locate-results.ts";
import { debugError, logged } from "../../model/debug-log.ts";
import type { PageResult } from "../../model/scan-result.ts";
import type { Step } from "../../model/steps.ts";
import { READING_CHECKS } from "../../model/vocabulary.ts";
import { auditUrl, type Journey } from "../../request/journeys.ts";
import { isOutsideDomains } from "../../request/url.ts";
import { auditPage } from "../audit-page.ts";
import { PageRecord } from "../page-record.ts";
import type { ScanContext } from "../scan-context.ts";
import { SignInError } from "../session/sign-in.ts";
import { StepError, StepRunner } from "./step-runner.ts";

const LATE_REQUEST_MS = 3000;

interface Audit {
  record: PageRecord;
  problem?: PageProblem;
}

class SessionExpired extends Error {}

/** Takes a journey once in each viewport, and gives a page for each of its audit steps. */
export async function runJourney(journey: Journey, context: ScanContext): Promise<PageResult[]> {
  const { name, steps } = journey;
  const audits = new Map<Step, Audit>(
    steps
      .filter(({ verb }) => verb === "audit")
      .map((step) => [step, { record: new PageRecord(auditUrl(journey, step)) }]),
  );
  for (const viewport of context.request.viewports) {
    const take = (): Promise<void> =>
      context.tabs.use((tab) => takeSteps(tab, journey, audits, context), viewport);
    const { generation } = context.session;
    await take()
      .catch(async (error: unknown) => {
        if (!(error instanceof SessionExpired)) throw error;
        await context.session.renew(generation);
        await take();
      })
      .catch((error: unknown) => {
        if (error instanceof SignInError) throw error;
        debugError("the journey stopped", error);
        const problem =
          error instanceof SessionExpired ? new PageProblem("sign-in") : problemOf(error);
        for (const audit of audits.values())
          if (!audit.record.hasViewport(viewport)) audit.problem ??= problem;
      });
  }
  return [...audits].map(([step, { record, problem }]) => {
    const before = steps.slice(0, steps.indexOf(step)).filter(({ verb }) => verb !== "audit");
    return {
      ...record.toResult(problem),
      journey: { name, steps: before.map(({ text }) => text) },
    };
  });
}

async function takeSteps(
  tab: Tab,
  { steps }: Journey,
  audits: Map<Step, Audit>,
  context: ScanContext,
): Promise<void> {
  const { guard, session, request, settings, signal } = context;
  let faults: LocatedResult[] = [];
  const runner = new StepRunner(tab, {
    guard,
    secrets: session.secrets,
    origins: session.origins,
    onFault: async (top, fault) =>
      void faults.push(...(await locateResults(top, "quorum", [fault], request.level)).results),
  });
  for (const [index, step] of steps.entries()) {
    signal.throwIfAborted();
    await runner.run(step).catch((error: unknown) => {
      if (!(error instanceof StepError)) throw error;
      throw new PageProblem(
        "journey-failed",
        `step ${index + 1}, ${step.text}: ${error.message} ${error.found}`.trim(),
      );
    });
    const { domains } = settings.access;
    if (isOutsideDomains(new URL(tab.page.url()), { ...guard.policy, domains }))
      throw new PageProblem("outside-domains", domains.join(", "));
    // Only before anything has been sent, since the journey starts again.
    if (
      index === 0 &&
      session.isSignInInstead(
        step.values[0] ?? "",
        await readAppearance(await Frame.attach(tab, tab.traffic.frameId)),
      )
    )
      throw new SessionExpired();
    const record = audits.get(step)?.record;
    if (!record) continue;
    record.addResults(faults, tab.mode, []);
    faults = [];
    await auditStep(tab, record, index === steps.length - 1, context);
  }
}

async function auditStep(
  tab: Tab,
  record: PageRecord,
  isLast: boolean,
  context: ScanContext,
): Promise<void> {
  const deadline = new Deadline(context.settings.pageTimeoutSeconds * 1000);
  tab.traffic.locked = true;
  tab.useNewWorld();
  const top = await Frame.attach(tab, tab.traffic.frameId);
  await tab.within(deadline, () => settle(top, deadline.share(0.2)));
  tab.lockdown.start();
  const { address, title } = await readAppearance(top);
  record.title = title;
  const loaded = {
    top,
    finalUrl: address,
    title,
    notes: [`The journey had reached ${address.split(/[?#]/)[0]}.`],
    failedFiles: await missingFiles(top, address, context.guard),
    failedData: missingData(top, address, context.guard),
  };
  // Pressing keys or trying fixes could change what the later steps find.
  const checks = new Map(
    [...context.audit.checks].filter(([id]) => isLast || READING_CHECKS.includes(id)),
  );
  await auditPage(
    loaded,
    record,
    { ...context.audit, checks, remediate: context.audit.remediate && isLast, keepsDialog: true },
    deadline,
  );
  if (isLast) return;
  // What the audit set off must be stopped before the next step may send anything.
  await waitForQuiet(top, new Deadline(LATE_REQUEST_MS)).catch(logged("the page has gone"));
  tab.lockdown.lift();
  tab.useNewWorld();
}
