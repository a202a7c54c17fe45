import { setMaxListeners } from "node:events";
import { availableParallelism, totalmem } from "node:os";
import pLimit from "p-limit";
import { explain } from "../browser/load/problems.ts";
import { createChecks } from "../checks/checks.ts";
import { Engines } from "../engines/engines.ts";
import { Drafter } from "../fixes/drafts/drafter.ts";
import { wasAudited } from "../model/audited.ts";
import { timed, withDebugLabel } from "../model/debug-log.ts";
import { isPdfUrl } from "../model/documents.ts";
import type { DraftCache } from "../model/evidence.ts";
import { VERSION } from "../model/package.ts";
import { unauditedPage } from "../model/page.ts";
import type { Report } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import type { PageResult, ScanResult } from "../model/scan-result.ts";
import type { Settings } from "../model/settings.ts";
import type { PageTrials } from "../model/shared-fix.ts";
import { CHECK_SOURCES } from "../model/vocabulary.ts";
import type { Guard } from "../net/guard.ts";
import { journeysOf, pageUrlsOf } from "../request/journeys.ts";
import { Destinations } from "./destinations.ts";
import { chooseDocuments } from "./documents/choose-documents.ts";
import { DocumentChecker } from "./documents/document-checker.ts";
import { scanDocument } from "./documents/scan-document.ts";
import { startJournal } from "./journal.ts";
import { Politeness } from "./politeness.ts";
import { SharedResults } from "./reuse/shared-results.ts";
import { sampleOf } from "./sample/sample-page.ts";
import type { ScanContext } from "./scan-context.ts";
import { Session } from "./session/session.ts";
import { conditionsOf } from "./unchanged/conditions.ts";
import { earlierPages } from "./unchanged/earlier-pages.ts";

export interface Progress {
  /** Runs once the browser has started. The total grows if linked documents are checked. */
  onBegin?(total: number): void;
  onPage?(page: PageResult, done: number, total: number): void;
  /** Runs however the scan ends. */
  onEnd?(): void;
}

export interface ScanOptions extends Progress {
  guard: Guard;
  settings: Settings;
  /** Needed for secrets. Without it the scan signs in by itself, with none. */
  session?: Session;
  screenshots?: boolean;
  /** Whether to keep a sample of pages for a person to judge. The default is true. */
  sample?: boolean;
  /** Whether to keep the digests by which a later scan can skip a page. The default is true. */
  digests?: boolean;
  /** Whether to look up the CSS behind findings, on which their Cause IDs rest. The default is true. */
  declarations?: boolean;
  /** A file that each page is added to as it finishes. */
  journal?: string;
  signal?: AbortSignal;
  drafts?: DraftCache;
  modelKey?: string;
  /** Pages that have not changed since this report keep its results, and are not audited. */
  unchangedSince?: Report;
  /** A page's address in that report, if it is not the one that is scanned. */
  reportedUrl?(url: string): string;
  /** The interact check takes only these lists of steps. */
  onlySteps?: string[][];
}

/** Audits the request's URLs. When interrupted or out of time, it returns what it has. */
export async function scan(request: Request, options: ScanOptions): Promise<ScanResult> {
  const { settings } = options;
  const startedAt = new Date().toISOString();
  const session = options.session ?? (await Session.open(request, options));
  const urls = [...pageUrlsOf(request)];
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), settings.scanTimeoutMinutes * 60_000).unref();
  const signal = AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  let note: ReturnType<typeof startJournal> | undefined;
  const drafts: DraftCache = {};
  const context = createContext(request, { ...options, session }, signal, (entry) => {
    Object.assign(drafts, entry);
    note?.({ drafts: entry });
  });
  const finished = new Map<string, PageResult>();
  try {
    const needsBrowser = !urls.every(isPdfUrl) || request.journeys !== undefined;
    // The code that audits a page loads while Chrome starts.
    const [, { scanPage }] = await Promise.all([
      needsBrowser && context.tabs.start(),
      import("./scan-page.ts"),
    ]);
    const header = {
      startedAt,
      browser: needsBrowser ? context.tabs.description : "none",
      versions: { quorum: VERSION, ...versionsOf(context.audit) },
    };
    context.digestOptions.conditions = conditionsOf(request, [
      header.browser,
      header.versions,
      options.screenshots ?? true,
      settings.model?.name,
      settings.allowRequests,
    ]);
    note = options.journal ? startJournal(options.journal) : undefined;
    note?.({ ...header, finishedAt: startedAt, request });
    options.onBegin?.(urls.length);
    const finish = (found: PageResult): void => {
      const page = { ...session.secrets.redactAll(found), url: found.url };
      finished.set(page.url, page);
      note?.({ finishedAt: new Date().toISOString(), pages: [page] });
      options.onPage?.(page, finished.size, urls.length);
    };

    const trials: PageTrials[] = [];
    const work = async (): Promise<void> => {
      await forEachPage(request.urls, context, "the page", (url) => scanPage(url, context), finish);
      if (request.remediate) await tryFixesOnOtherPages([...finished.values()], context, trials);
      await runJourneys(context, finish);
      const linked = await chooseDocuments([...finished.values()], context);
      urls.push(...linked);
      await forEachPage(linked, context, "the PDF", (url) => scanDocument(url, context), finish);
    };
    await Promise.race([work(), aborted(signal)]);

    const { veraPdfVersion: verapdf } = context.documents;
    const versions = { ...header.versions, ...(verapdf && { verapdf }) };
    const tried = trials.length > 0 && { trials: session.secrets.redactAll(trials) };
    const why = explain(options.signal?.aborted ? "interrupted" : "scan-timeout");
    const skipped = (url: string): PageResult => ({
      ...unauditedPage(url, why),
      targets: [],
      pictures: {},
    });
    note?.({ versions, pages: urls.filter((url) => !finished.has(url)).map(skipped), ...tried });
    const pages = urls.map((url) => finished.get(url) ?? skipped(url));
    return { ...header, versions, finishedAt: new Date().toISOString(), pages, drafts, ...tried };
  } finally {
    clearTimeout(timer);
    options.onEnd?.();
    stop.abort();
    const checks = [...context.audit.checks.values()].map((check) => check.close?.());
    await Promise.allSettled([context.tabs.close(), context.audit.engines.close(), ...checks]);
  }
}

function createContext(
  request: Request,
  options: ScanOptions & { session: Session },
  signal: AbortSignal,
  onDraft: (entry: DraftCache) => void,
): ScanContext {
  const { guard, settings, session, screenshots = true, modelKey: key, drafts: cache } = options;
  const { model } = settings;
  const onlyHosts = guard.offline ? (guard.policy.allowHosts ?? []) : undefined;
  const earlier = options.unchangedSince && earlierPages(options.unchangedSince, Date.now());
  const withSource = request.checks.some((id) => id === "html" || id === "css");
  return {
    makesDigests: options.digests ?? true,
    digestOptions: { conditions: "", cache: new Map(), fetched: new Map(), withSource },
    earlierPage: (url) => earlier?.get(options.reportedUrl?.(url) ?? url),
    request,
    settings,
    guard,
    session,
    tabs: session.newPool(),
    politeness: new Politeness(settings.perHostConcurrency),
    shared: settings.reuse && request.urls.length > 1 ? new SharedResults() : undefined,
    destinations: new Destinations(),
    documents: new DocumentChecker(screenshots),
    audit: {
      level: request.level,
      exclude: request.exclude,
      remediate: request.remediate,
      engines: new Engines(request.engines),
      checks: createChecks(request.checks),
      drafter:
        model &&
        new Drafter({ model, key, cache, onlyHosts, signal, onDraft, secrets: session.secrets }),
      onlySteps: options.onlySteps,
      skipsDeclarations: options.declarations === false,
      chooseSample: options.sample === false ? undefined : sampleOf(request.urls),
      patternsShown: screenshots ? new Set() : null,
    },
    signal,
  };
}

/** Does some work on each URL, as many at once as the machine and the site allow. */
async function forEachPage<Result>(
  urls: string[],
  { request, settings, politeness, signal }: ScanContext,
  name: string,
  work: (url: string) => Promise<Result>,
  finish: (result: Result) => void,
): Promise<void> {
  const inSlot = pLimit(settings.concurrency ?? concurrentPages(request));
  const one = async (url: string): Promise<void> => {
    if (signal.aborted) return;
    const result = await withDebugLabel(url, () => timed(name, () => work(url)));
    // Work that ends after the signal was cut short by it.
    if (!signal.aborted) finish(result);
  };
  await Promise.all(urls.map((url) => politeness.inTurn(url, () => inSlot(one, url))));
}

/** A page's fix may change a stylesheet or a template that the others use too. */
async function tryFixesOnOtherPages(
  pages: PageResult[],
  context: ScanContext,
  trials: PageTrials[],
): Promise<void> {
  const { sharedFixesOf, trySharedFixes } = await import("./shared-fixes.ts");
  const audited = new Map(
    pages.filter((page) => wasAudited(page) && page.engines.axe).map((page) => [page.url, page]),
  );
  const fixes = sharedFixesOf([...audited.values()]);
  if (fixes.length === 0) return;
  const tryOn = async (url: string): Promise<PageTrials[]> => {
    const page = audited.get(url);
    return page ? [await trySharedFixes(page, fixes, context)] : [];
  };
  await forEachPage([...audited.keys()], context, "trying other pages' fixes", tryOn, (found) =>
    trials.push(...found),
  );
}

async function runJourneys(
  context: ScanContext,
  finish: (page: PageResult) => void,
): Promise<void> {
  const { request, signal } = context;
  // One at a time, and after the pages, since a journey may change what the site holds.
  for (const journey of journeysOf(request)) {
    const { runJourney } = await import("./journeys/run-journey.ts");
    const pages = signal.aborted
      ? []
      : await withDebugLabel(journey.name, () => runJourney(journey, context));
    if (!signal.aborted) for (const page of pages) finish(page);
  }
}

/**
 * One page for each core. A page spends part of its time waiting, so one more keeps the cores busy,
 * unless Alfa's threads already do.
 */
function concurrentPages({ engines }: Request): number {
  const wanted = availableParallelism() + (engines.includes("alfa") ? 0 : 1);
  const gigabytes = Math.floor(totalmem() / 2 ** 30);
  return Math.max(1, Math.min(wanted, gigabytes, 8));
}

export function versionsOf({
  engines,
  checks,
}: Pick<ScanContext["audit"], "engines" | "checks">): ScanResult["versions"] {
  const ofChecks = [...checks].map(([id, { version = VERSION }]) => [CHECK_SOURCES[id], version]);
  return { ...engines.versions, ...Object.fromEntries(ofChecks) };
}

function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    signal.addEventListener("abort", () => resolve());
  });
}
