import { isPdfUrl } from "../model/documents.ts";
import { InputError } from "../model/errors.ts";
import type { RejectedUrl, Request } from "../model/request.ts";
import {
  DEFAULT_CHECKS,
  DEFAULT_DISCOVERY_PAGES,
  ENGINE_IDS,
  type EngineId,
  VALIDATION_CHECKS,
} from "../model/vocabulary.ts";
import { parseBody } from "./body.ts";
import { publicText } from "./credentials.ts";
import { findAddresses, stillUnread } from "./find-urls.ts";
import { parseEngines, parseLevel, parsePages, parseViewports, quote } from "./options.ts";
import { pathsToSkip } from "./skipped-addresses.ts";
import { parseTitle, scheduleOf } from "./title.ts";
import { checkUrls, isSitemapUrl, type UrlPolicy } from "./url.ts";

export { hasScanPrefix, scheduleOf } from "./title.ts";

export interface Issue {
  title: string;
  body: string | null;
  number?: number;
  /** OWNER/NAME. */
  repository?: string;
}

/** GitHub's own limit. */
const MAX_TEXT_LENGTH = 65_536;

/** What an issue asks for. Having no URL is not an error here: the caller says what to do. */
export function parseIssue(issue: Issue, policy: UrlPolicy = {}): Request {
  const { request, unread } = readIssueText(issue, policy);
  return { ...request, rejected: [...request.rejected, ...unread] };
}

/** The request, and apart from it the words that only may be addresses, which never change it. */
export function readIssueText(
  issue: Issue,
  policy: UrlPolicy,
): { request: Request; unread: RejectedUrl[] } {
  checkLength("title", issue.title);
  checkLength("body", issue.body ?? "");
  const { text, keywords, extraWaitSeconds } = parseTitle(issue.title);
  const { settings, reach, skipped, ...inBody } = parseBody(issue.body ?? "");
  const inTitle = findAddresses(inBody.urls.length > 0 ? "" : text);
  const { urls, rejected } = checkUrls([...inBody.urls, ...inTitle.urls], policy);
  const skip = pathsToSkip(skipped, urls);
  const isOn = (option: string): boolean =>
    keywords.includes(option) ||
    (settings.options ?? []).some((line) => line.toLowerCase().startsWith(option));
  const viewport =
    settings.viewport?.join() ?? (keywords.includes("mobile") ? "mobile" : "desktop");
  const pages = settings.pages?.map(parsePages).at(-1);
  const isLone = urls.length === 1 && rejected.length === 0 && !urls.some(isPdfUrl);
  const discovers = pages !== undefined || isLone || urls.some((url) => isSitemapUrl(new URL(url)));
  const request: Request = {
    title: publicText(text) || (urls[0] ? new URL(urls[0]).hostname : "Accessibility scan"),
    schedule: scheduleOf(issue.title),
    engines: enginesFor(namesOfEngines(settings.engines, keywords), issue),
    urls,
    rejected,
    discover: discovers && urls.length > 0 ? { pages: pages ?? DEFAULT_DISCOVERY_PAGES } : null,
    checks: [...DEFAULT_CHECKS, ...(isOn("validate") ? VALIDATION_CHECKS : [])],
    level: settings.level?.map(parseLevel).at(-1) ?? "AA",
    viewports: parseViewports(viewport),
    exclude: [...new Set(settings.exclude?.map(checkSelector))],
    waitFor: settings.wait_for?.map(checkSelector).at(-1) ?? null,
    extraWaitSeconds,
    remediate: isOn("remediate"),
    ...reach,
    ...(skip.paths.length > 0 && { skip: [...(reach.skip ?? []), ...skip.paths] }),
  };
  const unread = stillUnread([...inBody.unread, ...inTitle.unread], urls);
  return { request, unread: [...unread, ...skip.unread] };
}

function checkLength(part: string, text: string): void {
  // GitHub counts characters, of which some take two units of a string's length.
  if (text.length <= 2 * MAX_TEXT_LENGTH && [...text].length <= MAX_TEXT_LENGTH) return;
  throw new InputError(
    `The issue's ${part} is over the limit of ${MAX_TEXT_LENGTH} characters. Shorten it, or give a sitemap.`,
  );
}

/** None, if the issue leaves the choice to the draw. */
export function enginesNamedIn({ title, body }: Issue): EngineId[] {
  const names = namesOfEngines(parseBody(body ?? "").settings.engines, parseTitle(title).keywords);
  return names.length > 0 ? parseEngines(names.join()) : [];
}

function namesOfEngines(inBody: string[] | undefined, keywords: string[]): string[] {
  return (
    inBody ?? keywords.filter((word) => word === "all" || ENGINE_IDS.some((id) => id === word))
  );
}

/** Never add to this list or reorder it: that would change the engines of recurring issues. */
const DRAWN_ENGINES: EngineId[] = ["alfa", "equalaccess", "accesslint", "qualweb"];

/** With none named, axe and one more: the same one every time that this issue is scanned. */
function enginesFor(names: string[], { repository = "", number = 0 }: Issue): EngineId[] {
  if (names.length > 0) return parseEngines(names.join());
  // FNV-1a, since the form's script has no synchronous hash. Changing it would change open issues' engines.
  let hash = 0x811c9dc5;
  for (const letter of `${number}#${repository.toLowerCase()}`) {
    hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  }
  return ["axe", DRAWN_ENGINES[(hash >>> 16) % DRAWN_ENGINES.length] ?? "alfa"];
}

export function checkSelector(selector: string): string {
  if (!/^(<?https?:\/\/|www\.|\/)/i.test(selector)) return selector;
  throw new InputError(
    `Exclude and Wait for take a CSS selector, such as #cookie-banner, not the address ${quote(selector)}.`,
  );
}
