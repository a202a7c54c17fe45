import { runScan } from "../cli/run-scan.ts";
import type { RequestFlags } from "../cli/scan-request.ts";
import type { Answers } from "../model/answers.ts";
import { loadAnswers, readAnswers } from "../model/answers-file.ts";
import type { Pictures } from "../model/evidence.ts";
import type { Settings } from "../model/settings.ts";
import { loadSettings, parseSettings } from "../model/settings-file.ts";
import { parseAllowedHost } from "../request/allow-host.ts";
import type { ScanOptions } from "./options.ts";

export async function scanWith(
  options: ScanOptions,
  baselinePictures?: Pictures,
): ReturnType<typeof runScan> {
  const { urls = [], baseline, screenshots, offline, signal } = options;
  const allowHosts = options.allowHosts?.map(parseAllowedHost);
  const settings = await settingsOf(options);
  return runScan(urls, flagsOf(options), {
    settings: { ...settings, skipUnchanged: options.skipUnchanged ?? settings.skipUnchanged },
    baseline,
    answers: await answersOf(options),
    baselinePictures,
    screenshots,
    allowHosts,
    offline,
    signal,
  });
}

export async function settingsOf({ settings }: Pick<ScanOptions, "settings">): Promise<Settings> {
  return settings ? parseSettings(settings, "the options") : loadSettings(".");
}

export function answersOf({ answers }: Pick<ScanOptions, "answers">): Promise<Answers | undefined> {
  return answers === undefined ? loadAnswers(".") : readAnswers(answers);
}

/** So that options are checked as flags are, with the same messages. */
export function flagsOf(options: ScanOptions): RequestFlags {
  const { level, wcag, exclude, only, skip, waitFor, profile, siteUrl, remediate } = options;
  return {
    level,
    wcag,
    exclude,
    only,
    skip,
    waitFor,
    profile,
    siteUrl,
    remediate,
    source: options.source,
    engines: options.engines && ["axe", ...options.engines].join(),
    checks: options.checks && (options.checks.join() || "none"),
    viewports: options.viewports?.join(),
    pages: options.pages?.toString(),
    documents: options.documents?.toString(),
    journey: options.journeys?.length ? options.journeys : undefined,
  };
}
