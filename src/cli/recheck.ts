import { analyse } from "../analysis/analyse.ts";
import { withCauses } from "../analysis/causes/causes.ts";
import { type Needs, needsOf } from "../analysis/recheck/needs.ts";
import { outcomeOf, type RecheckOutcome } from "../analysis/recheck/outcome.ts";
import { InputError } from "../model/errors.ts";
import { distinct } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import { Secrets } from "../model/secrets.ts";
import type { Settings } from "../model/settings.ts";
import { loadSettings } from "../model/settings-file.ts";
import { type Guard, startGuard } from "../net/guard.ts";
import { recheckSummary } from "../report/recheck.ts";
import { pageUrlsOf } from "../request/journeys.ts";
import { scan } from "../scan/scan.ts";
import { Session } from "../scan/session/session.ts";
import { EXIT } from "./exit-codes.ts";
import { stopOnInterrupt } from "./interrupt.ts";
import { namedFindings } from "./named-findings.ts";
import { showProgress } from "./progress.ts";
import { siteToRecheck } from "./recheck-site.ts";
import { readReportFile } from "./report-file.ts";
import { requestFrom } from "./scan-request.ts";
import type { SiteAlias } from "./site-url.ts";

interface RecheckFlags {
  id: string[];
  format: "text" | "json";
  siteUrl?: string;
  waitFor?: string;
  pageTimeout?: number;
  allowHost: string[];
  offline?: boolean;
}

export async function recheckCommand(
  file: string,
  targets: string[],
  flags: RecheckFlags,
): Promise<number> {
  const earlier = withCauses(await readReportFile(file));
  const named = namedFindings([...earlier.findings, ...earlier.notRechecked], flags.id);
  const needs = needsOf(named, earlier);
  const settings = await loadSettings(".");
  settings.pageTimeoutSeconds = flags.pageTimeout ?? settings.pageTimeoutSeconds;
  const proxy = settings.proxy && new Secrets(process.env).resolve(settings.proxy);
  const guard = await startGuard({ allowHosts: flags.allowHost, offline: flags.offline, proxy });
  try {
    const urls = needs.findings.map(({ url }) => url);
    const alias = await siteToRecheck(targets, urls, earlier, guard, flags.siteUrl);
    const request = await requestFor(needs, earlier, { flags, guard, settings, alias });
    const session = await Session.open(request, { guard, settings, environment: process.env });
    const scanned = await scan(request, {
      sample: false,
      digests: false,
      declarations: needsCauses(flags, settings, earlier),
      guard,
      settings,
      session,
      screenshots: false,
      onlySteps: needs.steps,
      signal: stopOnInterrupt(),
      ...showProgress(),
    });
    const report = analyse({
      request: alias?.toReal(request) ?? request,
      results: [alias?.toReal(scanned) ?? scanned],
      settings,
      baseline: narrowedTo(needs, earlier),
      answers: earlier.answers,
    });
    const outcome = outcomeOf(needs.findings, report);
    const summary = recheckSummary(outcome, report);
    if (flags.format === "json") console.error(summary);
    console.log(flags.format === "json" ? JSON.stringify(report) : summary);
    return exitCodeFor(outcome);
  } finally {
    await guard.close();
  }
}

interface Context {
  flags: RecheckFlags;
  guard: Guard;
  settings: Settings;
  alias: SiteAlias | undefined;
}

/** The earlier scan's own options, with only the pages, engines and checks that are needed. */
async function requestFor(
  { findings, pages, engines, checks, viewports }: Needs,
  { scan: { title, level, wcag, profile } }: Report,
  { flags, guard, settings, alias }: Context,
): Promise<Request> {
  const scannedUrl = (url: string): string => alias?.toScanned(url) ?? url;
  const journeys = distinct(pages.flatMap(({ journey }) => journey?.name ?? []));
  const urls = pages.filter(({ journey }) => !journey).map(({ url }) => scannedUrl(url));
  if (pages.length === 0)
    throw new InputError(
      "The report only carries this finding over, from a page that its scan left out. Recheck it with the report that found it.",
    );
  const options = {
    level,
    wcag,
    profile,
    waitFor: flags.waitFor,
    exclude: distinct(
      pages.flatMap(({ coverage }) => coverage.exclusions.map((each) => each.selector)),
    ),
    journey: journeys.length > 0 ? journeys : undefined,
  };
  const { request } = await requestFrom(urls, options, guard, settings);
  const visited = pageUrlsOf(request);
  const wanted = new Set(findings.map(({ url }) => url));
  const elsewhere = pages.find(
    ({ url, journey }) => journey && wanted.has(url) && !visited.includes(scannedUrl(url)),
  );
  if (elsewhere)
    throw new InputError(
      `The journey "${elsewhere.journey?.name}" of the settings does not lead to ${scannedUrl(elsewhere.url)}. It must keep that audit step, and start with: go to ${scannedUrl(elsewhere.url).split("#")[0]}`,
    );
  return { ...request, title, engines, checks, viewports, discover: null };
}

/** The verdict goes by instances, unless a suppression or an answer may name a cause. */
function needsCauses(
  { format }: RecheckFlags,
  { suppress }: Settings,
  { answers }: Report,
): boolean {
  return format === "json" || suppress.some(({ causeId }) => causeId) || !!answers?.answers.length;
}

/** Findings on other pages would all be listed as not rechecked. */
function narrowedTo({ pages }: Needs, report: Report): Report {
  const urls = new Set(pages.map(({ url }) => url));
  const onPages = (findings: Finding[] = []): Finding[] =>
    findings.filter(({ url }) => urls.has(url));
  return {
    ...report,
    findings: onPages(report.findings),
    notRechecked: onPages(report.notRechecked),
    dismissed: onPages(report.dismissed),
  };
}

function exitCodeFor({ remaining, added, notRechecked }: RecheckOutcome): number {
  if (remaining.length + added.length > 0) return EXIT.failures;
  return notRechecked.length > 0 ? EXIT.nothingScanned : EXIT.done;
}
