import { setTimeout as sleep } from "node:timers/promises";
import type { Tab } from "../browser/chrome/tab.ts";
import { Deadline } from "../browser/deadline.ts";
import { readAppearance } from "../browser/load/blocked-page.ts";
import { type LoadedPage, loadPage } from "../browser/load/load-page.ts";
import { problemOf } from "../browser/load/problem-of.ts";
import { PageProblem } from "../browser/load/problems.ts";
import { debug, debugError, logged } from "../model/debug-log.ts";
import { isPdfUrl } from "../model/documents.ts";
import type { Reuse } from "../model/reuse.ts";
import type { PageResult } from "../model/scan-result.ts";
import type { Viewport } from "../model/vocabulary.ts";
import { isOutsideDomains, normaliseUrl } from "../request/url.ts";
import { auditPage } from "./audit-page.ts";
import { withDarkLoad } from "./dark-load.ts";
import { readDocumentLinks } from "./documents/document-links.ts";
import { scanDocument } from "./documents/scan-document.ts";
import { PageRecord } from "./page-record.ts";
import { MAX_PAUSE_MS } from "./politeness.ts";
import { previewNotes } from "./preview-note.ts";
import { filesOf } from "./reuse/page-files.ts";
import type { ScanContext } from "./scan-context.ts";
import { SignInError } from "./session/sign-in.ts";
import { areUnchanged, laterFilesOf } from "./unchanged/later-files.ts";
import { readOutlineAgain } from "./unchanged/outline.ts";
import { digestOf } from "./unchanged/page-digest.ts";

const MAX_LOAD_MS = 60_000;

/** Scans the web page or the PDF at a URL. Only a failed sign-in throws. */
export async function scanPage(url: string, context: ScanContext): Promise<PageResult> {
  if (isPdfUrl(url)) return scanDocument(url, context);
  const page = await scanWebPage(url, context);
  // Many PDFs have neither the name nor the type of one.
  return page.code === "not-html" && !context.signal.aborted ? scanDocument(url, context) : page;
}

/** In every viewport, with one retry after a fault that may pass. */
async function scanWebPage(url: string, context: ScanContext): Promise<PageResult> {
  const { session } = context;
  const { generation } = session;
  let { record, problem } = await attempt(url, context);
  if (problem?.code === "sign-in" && session.hasProfile) {
    ({ record, problem } = await session.retry(
      generation,
      () => attempt(url, context),
      (again) => again.problem?.code === "sign-in",
    ));
  }
  const pause = problem?.retryAfterMs;
  if (pause !== undefined && !context.signal.aborted) {
    if (problem?.code === "rate-limited" || record.httpStatus === 503) {
      context.politeness.pause(url, pause);
    }
    debug(`${problem?.code} may be temporary; the pause before a second try is ${pause} ms`);
    const retry = pause <= MAX_PAUSE_MS && (await attempt(url, context, pause));
    if (retry && (retry.record.hasResults || !record.hasResults)) ({ record, problem } = retry);
  }
  for (const pattern of record.patternsShown) context.audit.patternsShown?.add(pattern);
  return record.toResult(problem);
}

async function attempt(
  url: string,
  context: ScanContext,
  delayMs: number = 0,
  mayCarryOver: boolean = true,
): Promise<{ record: PageRecord; problem?: PageProblem }> {
  const { request, settings, politeness, tabs, signal } = context;
  const record = new PageRecord(url);
  record.unchanged = mayCarryOver ? context.earlierPage(url) : undefined;
  try {
    if (delayMs > 0) await sleep(delayMs, null, { signal });
    await politeness.whenResumed(url, signal);
    const waitMs = request.extraWaitSeconds * 1000 * request.viewports.length;
    const deadline = new Deadline(settings.pageTimeoutSeconds * 1000 + waitMs);
    for (const [index, viewport] of request.viewports.entries()) {
      const share = 1 / (request.viewports.length - index);
      await tabs.use(
        (tab) => visit(tab, viewport, record, context, deadline.share(share)),
        viewport,
      );
      // The viewports before this one were not audited.
      if (index > 0 && !record.unchanged && record.isBlank)
        return await attempt(url, context, 0, false);
    }
    return { record };
  } catch (error) {
    if (error instanceof SignInError) throw error;
    debugError("the page was not audited to its end", error);
    return { record, problem: problemOf(error) };
  }
}

async function visit(
  tab: Tab,
  viewport: Viewport,
  record: PageRecord,
  context: ScanContext,
  deadline: Deadline,
): Promise<void> {
  const { request, settings, guard, destinations } = context;
  const waitMs = request.extraWaitSeconds * 1000;
  const load = (into: Tab): Promise<LoadedPage> => {
    const loading = new Deadline(waitMs + Math.min((deadline.remaining - waitMs) / 2, MAX_LOAD_MS));
    const options = { ...request, guard, deadline: loading };
    return record.clock.time(
      "load",
      () => loadPage(into, record.url, options),
      `loading (${viewport})`,
    );
  };
  const loaded = await load(tab).finally(() => record.noteResponse(tab.traffic.documentOf()));
  const { domains } = settings.access;
  if (isOutsideDomains(new URL(loaded.finalUrl), { ...guard.policy, domains })) {
    throw new PageProblem("outside-domains", domains.join(", "));
  }
  if (
    context.session.canSignIn &&
    context.session.isSignInInstead(record.url, await readAppearance(loaded.top))
  ) {
    throw new PageProblem("sign-in", "it showed the profile's sign-in page");
  }
  if (record.isBlank) {
    const finalUrl = normaliseUrl(loaded.finalUrl);
    Object.assign(record, { finalUrl, title: loaded.title });
    const owner = destinations.claim(record.url, finalUrl);
    if (owner !== record.url) throw new PageProblem("duplicate", owner);
  }
  if (!context.session.hasProfile) loaded.notes.push(...(await previewNotes(record.url, loaded)));
  const filesAtRest = tab.traffic.digests.urls;
  const digest = context.makesDigests
    ? await tab
        .within(deadline.share(0.25), () => digestOf(loaded, context.digestOptions))
        .catch(logged("the page's digest could not be made"))
    : undefined;
  const { digests, laterFiles } = record.unchanged?.rescan ?? {};
  const looksUnchanged = digest !== undefined && digest === digests?.[viewport];
  if (
    record.unchanged &&
    looksUnchanged &&
    (await areUnchanged(laterFiles, loaded.finalUrl, context))
  ) {
    debug("it has not changed");
    record.addDocumentLinks(await tab.within(deadline, () => readDocumentLinks(loaded)));
    const outline = record.unchanged.outline ?? (await readOutlineAgain(loaded, request, deadline));
    record.unchanged = { ...record.unchanged, outline };
    return;
  }
  const hasSkipped = record.unchanged && viewport !== request.viewports[0];
  record.unchanged = undefined;
  if (hasSkipped) return;
  await withDarkLoad(loaded, { tabs: context.tabs, load }, deadline, async (page, dark) => {
    const reuse = await reuseFor(page, record, context, deadline.share(0.25));
    await auditPage(page, record, { ...context.audit, dark, reuse }, deadline);
    // What a second load shows could change without the digest showing it.
    if (!digest || dark || page !== loaded) return;
    const later = await laterFilesOf(tab, filesAtRest, loaded.finalUrl, context);
    if (later) record.noteDigest(viewport, digest, later);
  });
  // Engines report their own failures, so a crash would otherwise pass for five of them.
  tab.assertAlive();
}

async function reuseFor(
  loaded: LoadedPage,
  record: PageRecord,
  { shared, digestOptions }: ScanContext,
  deadline: Deadline,
): Promise<Reuse | undefined> {
  if (!shared) return undefined;
  const { tab } = loaded.top;
  const files = await tab
    .within(deadline, () => filesOf(loaded, digestOptions.cache))
    .catch(logged("the page's files could not be read"));
  return (
    files &&
    shared.forPage(record.url, files, tab, (each) => record.addCoverage({ reused: [each] }))
  );
}
