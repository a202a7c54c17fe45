import { basename, resolve } from "node:path";
import { InputError } from "../model/errors.ts";
import type { RejectedUrl, Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import {
  DEFAULT_CHECKS,
  DEFAULT_DISCOVERY_PAGES,
  ENGINE_IDS,
  FOLDER_HOST,
} from "../model/vocabulary.ts";
import type { Guard } from "../net/guard.ts";
import { parseGlob } from "../request/globs.ts";
import { checkSelector } from "../request/issue.ts";
import { pageUrlsOf, withJourneys } from "../request/journeys.ts";
import {
  parseChecks,
  parseDocuments,
  parseEngines,
  parseLevel,
  parsePages,
  parseViewports,
  parseWcag,
} from "../request/options.ts";
import { isPath } from "../request/paths.ts";
import { checkUrls, isSitemapUrl } from "../request/url.ts";
import { readIssue } from "./parse.ts";
import { parseSiteUrl } from "./site-url.ts";
import { addressesOf, type LocalSite } from "./targets.ts";
import { readUrlFile } from "./url-file.ts";

export interface RequestFlags {
  issue?: string;
  urls?: string;
  engines?: string;
  checks?: string;
  level?: string;
  viewports?: string;
  pages?: string;
  documents?: string;
  remediate?: boolean;
  only?: string[];
  skip?: string[];
  exclude?: string[];
  waitFor?: string;
  wcag?: string;
  profile?: string;
  journey?: string[];
  siteUrl?: string;
  source?: string;
}

export const WITHOUT_ISSUE: Request = {
  title: "",
  schedule: null,
  engines: [...ENGINE_IDS],
  urls: [],
  rejected: [],
  discover: null,
  checks: [...DEFAULT_CHECKS],
  level: "AA",
  viewports: ["desktop"],
  exclude: [],
  waitFor: null,
  extraWaitSeconds: 0,
  remediate: false,
};

const HINTS: { fits(url: RejectedUrl): boolean; hint: string }[] = [
  {
    fits: ({ reason }) => reason.endsWith("not a public one."),
    hint: "To scan a server of your own, add --allow-host with its name.",
  },
  {
    fits: ({ input }) => /^file:/i.test(input),
    hint: "To scan a file or a folder on this computer, give its path in place of a file: URL.",
  },
  {
    fits: ({ input }) => isPath(input),
    hint: "To give the paths a host, name the site too: a11y-quorum scan https://www.example.org/ --urls FILE",
  },
];

/** Starts from the issue, if there is one. Flags override it, and further URLs add to it. */
export async function requestFrom(
  targets: string[],
  flags: RequestFlags,
  guard: Guard,
  settings: Settings,
): Promise<{ request: Request; sites: LocalSite[] }> {
  const { domains } = settings.access;
  const base =
    flags.issue === undefined
      ? WITHOUT_ISSUE
      : await readIssue(flags.issue, { ...guard.policy, domains });
  const options = withJourneys({ ...base, ...overridesIn(flags) }, settings);
  const siteUrl = flags.siteUrl === undefined ? undefined : parseSiteUrl(flags.siteUrl);
  const given = await addressesOf(targets, guard, options, siteUrl);
  const named = [...base.urls, ...given.addresses];
  const policy = { ...guard.policy, domains };
  const file =
    flags.urls === undefined
      ? { urls: [], rejected: [], sitemaps: [] }
      : await readUrlFile(flags.urls, { named, policy, pages: options.discover?.pages });
  const checked = checkUrls([...named, ...file.urls, ...file.sitemaps], policy);
  const { urls } = checked;
  const rejected = [...base.rejected, ...given.missing, ...checked.rejected, ...file.rejected];
  if (urls.length === 0 && !options.journeys)
    throw new InputError(whyNothingToScan(rejected, flags));
  const sitemap = file.sitemaps.length > 0 || urls.some((url) => isSitemapUrl(new URL(url)));
  // A folder's pages are known already, but an app's routes are found only by its links.
  const known = !given.hasApp && urls.every((url) => FOLDER_HOST.test(new URL(url).host));
  const pages = options.discover ?? (sitemap ? { pages: DEFAULT_DISCOVERY_PAGES } : null);
  const discover = known ? null : pages;
  const request = {
    ...options,
    title: base.title || siteUrl?.host || titleFor(pageUrlsOf({ ...options, urls }), targets),
    urls,
    rejected,
    discover,
  };
  return { request, sites: given.sites };
}

export function overridesIn({
  engines,
  checks,
  level,
  viewports,
  pages,
  remediate,
  ...flags
}: RequestFlags): Partial<Request> {
  return {
    ...(engines !== undefined && { engines: parseEngines(engines) }),
    ...(checks !== undefined && { checks: parseChecks(checks) }),
    ...(level !== undefined && { level: parseLevel(level) }),
    ...(viewports !== undefined && { viewports: parseViewports(viewports) }),
    ...(pages !== undefined && { discover: { pages: parsePages(pages) } }),
    ...(flags.documents !== undefined && { documents: parseDocuments(flags.documents) }),
    ...(remediate && { remediate }),
    ...(flags.only && { only: flags.only.map(parseGlob) }),
    ...(flags.skip && { skip: flags.skip.map(parseGlob) }),
    ...(flags.exclude && { exclude: flags.exclude.map(checkSelector) }),
    ...(flags.waitFor !== undefined && { waitFor: checkSelector(flags.waitFor) }),
    ...(flags.wcag !== undefined && { wcag: parseWcag(flags.wcag) }),
    ...(flags.profile !== undefined && { profile: flags.profile }),
    ...(flags.journey && { journeys: flags.journey.map((name) => ({ name })) }),
  };
}

function whyNothingToScan(rejected: Request["rejected"], flags: RequestFlags): string {
  if (rejected.length > 0) {
    const lines = rejected.slice(0, 20).map(({ input, reason }) => `  ${input}: ${reason}`);
    const hints = HINTS.filter(({ fits }) => rejected.some(fits)).map(({ hint }) => hint);
    return ["Every URL was rejected.", ...lines, ...hints].join("\n");
  }
  const file = flags.urls ?? flags.issue;
  return file
    ? `${file} holds no URL.`
    : "Name a URL or a folder, or use --urls, --issue or --journey.";
}

function titleFor(urls: string[], targets: string[]): string {
  const hosts = [...new Set(urls.map((url) => new URL(url).host))];
  const [host = ""] = hosts;
  const name = FOLDER_HOST.test(host) ? basename(resolve(targets[0] ?? "")) : host;
  return hosts.length > 1 ? `${name} and ${hosts.length - 1} more` : name;
}
