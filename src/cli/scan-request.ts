import { basename, resolve } from "node:path";
import { InputError } from "../model/errors.ts";
import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import { DEFAULT_CHECKS, DEFAULT_DISCOVERY_PAGES, ENGINE_IDS } from "../model/vocabulary.ts";
import type { Guard } from "../net/guard.ts";
import {
  parseChecks,
  parseEngines,
  parseLevel,
  parsePages,
  parseViewports,
} from "../request/options.ts";
import { checkUrls, isSitemapUrl } from "../request/url.ts";
import { readUrlList } from "../request/url-list.ts";
import { readInput } from "./files.ts";
import { readIssue } from "./parse.ts";
import { addressesOf } from "./targets.ts";

const MAX_LIST_MEGABYTES = 20;
const FOLDER_HOST = /^site(-\d+)?\.localhost$/;

export interface RequestFlags {
  issue?: string;
  urls?: string;
  engines?: string;
  checks?: string;
  level?: string;
  viewports?: string;
  pages?: string;
  remediate?: boolean;
}

const WITHOUT_ISSUE: Request = {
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

/** Starts from the issue, if there is one. Flags override it, and further URLs add to it. */
export async function requestFrom(
  targets: string[],
  flags: RequestFlags,
  guard: Guard,
  settings: Settings,
): Promise<Request> {
  const { domains } = settings.access;
  const base =
    flags.issue === undefined
      ? WITHOUT_ISSUE
      : await readIssue(flags.issue, { ...guard.policy, domains });
  const options = { ...base, ...overridesIn(flags) };
  const inputs = [...base.urls, ...(await addressesOf(targets, guard, options.discover?.pages))];
  const list = flags.urls;
  const listed =
    list === undefined
      ? []
      : await readInput(list, MAX_LIST_MEGABYTES, (bytes) => readUrlList(bytes, list));
  const checked = checkUrls([...inputs, ...listed], { ...guard.policy, domains });
  const { urls } = checked;
  const rejected = [...base.rejected, ...checked.rejected];
  if (urls.length === 0) throw new InputError(whyNothingToScan(rejected, flags));
  const sitemap = urls.some((url) => isSitemapUrl(new URL(url)));
  // A folder's pages are known already.
  const known = urls.every((url) => FOLDER_HOST.test(new URL(url).host));
  const pages = options.discover ?? (sitemap ? { pages: DEFAULT_DISCOVERY_PAGES } : null);
  const discover = known ? null : pages;
  return { ...options, title: base.title || titleFor(urls, targets), urls, rejected, discover };
}

function overridesIn({
  engines,
  checks,
  level,
  viewports,
  pages,
  remediate,
}: RequestFlags): Partial<Request> {
  return {
    ...(engines !== undefined && { engines: parseEngines(engines) }),
    ...(checks !== undefined && { checks: parseChecks(checks) }),
    ...(level !== undefined && { level: parseLevel(level) }),
    ...(viewports !== undefined && { viewports: parseViewports(viewports) }),
    ...(pages !== undefined && { discover: { pages: parsePages(pages) } }),
    ...(remediate && { remediate }),
  };
}

function whyNothingToScan(rejected: Request["rejected"], flags: RequestFlags): string {
  if (rejected.length > 0) {
    const lines = rejected.slice(0, 20).map(({ input, reason }) => `  ${input}: ${reason}`);
    const hint = "To scan a server of your own, add --allow-host with its name.";
    return ["Every URL was rejected.", ...lines, hint].join("\n");
  }
  const file = flags.urls ?? flags.issue;
  return file ? `${file} holds no URL.` : "Name a URL or a folder, or use --urls or --issue.";
}

function titleFor(urls: string[], targets: string[]): string {
  const hosts = [...new Set(urls.map((url) => new URL(url).host))];
  const [host = ""] = hosts;
  const name = FOLDER_HOST.test(host) ? basename(resolve(targets[0] ?? "")) : host;
  return hosts.length > 1 ? `${name} and ${hosts.length - 1} more` : name;
}
