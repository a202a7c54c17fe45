import { analyse } from "../analysis/analyse.ts";
import { asScanned } from "../analysis/audit/as-scanned.ts";
import { withEarlierPictures } from "../analysis/carried-over.ts";
import { picturesOf } from "../analysis/pictures.ts";
import type { Answers } from "../model/answers.ts";
import { wasAudited } from "../model/audited.ts";
import type { DraftCache, Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import { Secrets } from "../model/secrets.ts";
import { startGuard } from "../net/guard.ts";
import { pageUrlsOf } from "../request/journeys.ts";
import { findPages } from "../scan/find-pages.ts";
import { type ScanOptions, scan } from "../scan/scan.ts";
import { Session } from "../scan/session/session.ts";
import { type RequestFlags, requestFrom } from "./scan-request.ts";
import { parseSiteUrl, SiteAlias } from "./site-url.ts";
import { tracerFor } from "./tracer.ts";

export interface RunOptions
  extends Omit<ScanOptions, "guard" | "session" | "modelKey" | "unchangedSince" | "reportedUrl"> {
  allowHosts?: string[];
  offline?: boolean;
  baseline?: Report;
  answers?: Answers;
  /** Only `skipUnchanged` needs them. */
  baselinePictures?: Pictures;
  /** Runs once the request is known to be sound. */
  onStart?(): Promise<void>;
  /** Hears what a person should know before the pages are scanned. */
  say?(message: string): void;
}

/** All of the `scan` command but its files and its exit code. The library calls it too. */
export async function runScan(
  targets: string[],
  flags: RequestFlags,
  options: RunOptions,
): Promise<{ report: Report; pictures: Pictures; drafts: DraftCache }> {
  const { settings, baseline, answers, allowHosts, offline, say } = options;
  const proxy = settings.proxy && new Secrets(process.env).resolve(settings.proxy);
  const guard = await startGuard({ allowHosts, offline, proxy });
  try {
    const { request: asked, sites } = await requestFrom(targets, flags, guard, settings);
    const alias =
      flags.siteUrl === undefined
        ? undefined
        : new SiteAlias(pageUrlsOf(asked), parseSiteUrl(flags.siteUrl));
    const trace = await tracerFor(flags.source, sites, guard, alias);
    await options.onStart?.();
    const session = await Session.open(asked, { guard, settings, environment: process.env });
    const shared = { ...options, guard, session };
    if (asked.discover) say?.("Finding pages…");
    const previous = baseline?.pages
      .filter(({ journey }) => !journey)
      .map(({ url }) => alias?.toScanned(url) ?? url);
    const found = await findPages(asked, { ...shared, previous });
    const [request, notes] = [
      alias?.toReal(found.request) ?? found.request,
      alias?.toReal(found.notes) ?? found.notes,
    ];
    if (baseline) notes.push(...baselineNotes(baseline, pageUrlsOf(request)));
    for (const { input, reason } of request.rejected) say?.(`Rejected ${input}: ${reason}`);
    for (const note of notes) say?.(note);

    const scanned = await scan(found.request, {
      ...shared,
      unchangedSince: settings.skipUnchanged && baseline ? asScanned(baseline) : undefined,
      reportedUrl: alias && ((url) => alias.toReal([url])[0] ?? url),
      modelKey: process.env.A11Y_QUORUM_MODEL_KEY || undefined,
    });
    const results = withEarlierPictures(
      [alias?.toReal(scanned) ?? scanned],
      options.baselinePictures ?? {},
    );
    const report = await trace(analyse({ request, results, settings, baseline, answers, notes }));
    return { report, pictures: picturesOf(report, results), drafts: scanned.drafts };
  } finally {
    await guard.close();
  }
}

/** A baseline from another host or port compares nothing, which would look like a real result. */
function baselineNotes({ pages }: Report, urls: string[]): string[] {
  const audited = pages.filter(wasAudited).map(({ url }) => url);
  if (urls.length === 0 || audited.some((url) => urls.includes(url))) return [];
  const cause =
    audited.length > 0
      ? `It has addresses such as ${audited[0]}, and this scan has ${urls[0]}.`
      : "No page was audited in it.";
  return [`The baseline shares no page with this scan, so nothing could be compared. ${cause}`];
}
