import { InputError } from "../../model/errors.ts";
import type { RejectedUrl } from "../../model/request.ts";
import { parseBody } from "../../request/body.ts";
import { publicText } from "../../request/credentials.ts";
import { findAddresses, stillUnread, unread } from "../../request/find-urls.ts";
import { parseIssue } from "../../request/issue.ts";
import { withoutComments } from "../../request/markup.ts";
import { parsePages, quote } from "../../request/options.ts";
import { cleanText, shorten } from "../../request/text.ts";
import { parseTitle } from "../../request/title.ts";
import { checkUrls } from "../../request/url.ts";

/** What the field of URLs holds, read as the issue will be. */
export interface UrlReview {
  urls: string[];
  rejected: RejectedUrl[];
  /** Lines such as `Pages: 50`, which go into the issue as they are. */
  settingLines: string[];
  /** What is wrong with the list as a whole. */
  problem?: string;
}

/** GitHub's limit on an issue's body, less the form's other fields. */
const MAX_LIST_LENGTH = 64_000;

const NO_ADDRESS =
  "It is neither a URL nor a setting. Write a URL like https://www.example.org/page.";

export function reviewUrls(text: string, domains: string[]): UrlReview {
  const lines = linesIn(withoutComments(text));
  const settings = lines.filter(isSettingLine);
  const others = lines.filter((line) => !settings.includes(line));
  try {
    const found = findAddresses(others.join("\n"));
    const { urls, rejected } = checkUrls(found.urls, { domains });
    const slips = others.filter((line) => /\p{L}/u.test(line) && !holdsAddress(line));
    const judged = settings.map((line) => ({ line, problem: settingProblem(line, urls) }));
    const review = {
      urls,
      rejected: [
        ...rejected,
        ...stillUnread(found.unread, urls),
        ...slips.map((line) => unread(line, NO_ADDRESS)),
        ...judged.flatMap(({ line, problem }) => (problem ? unread(line, problem) : [])),
      ],
      settingLines: judged.flatMap(({ line, problem }) => (problem ? [] : line)),
    };
    if (urls.join("\r\n").length <= MAX_LIST_LENGTH) return review;
    return { ...review, problem: "These URLs are too long for one issue. Split the list in two." };
  } catch (error) {
    return { urls: [], rejected: [], settingLines: [], problem: inputMessage(error) };
  }
}

/** Why the title would not be read as a plain title, if it would not. */
export function titleProblem(title: string): string | undefined {
  if (publicText(title) !== title) return "Remove the user name or password from the title.";
  try {
    const keyword = parseTitle(`SCAN: ${title}`).keywords[0];
    if (!keyword) return undefined;
    return `In capitals, ${shorten(keyword.toUpperCase(), 20)} changes the scan. Write it in lower case.`;
  } catch (error) {
    return inputMessage(error);
  }
}

export function pagesProblem(pages: string): string | undefined {
  try {
    if (pages.trim()) parsePages(pages);
    return undefined;
  } catch (error) {
    return inputMessage(error);
  }
}

export function skipProblem(paths: string, urls: string[]): string | undefined {
  const problems = linesIn(paths).map((path) =>
    isSettingLine(`Skip: ${path}`)
      ? settingProblem(`Skip: ${path}`, urls)
      : `${quote(path)} is not a path. Start it with a slash, and write each space as %20.`,
  );
  return problems.find(Boolean);
}

export function linesIn(text: string): string[] {
  return cleanText(text)
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

function isSettingLine(line: string): boolean {
  try {
    const { settings, reach, skipped } = parseBody(line);
    return Object.keys({ ...settings, ...reach }).length + skipped.length > 0;
  } catch (error) {
    // Only a setting's value can be wrong.
    return error instanceof InputError;
  }
}

function holdsAddress(line: string): boolean {
  const { urls, unread } = findAddresses(line);
  return urls.length + unread.length > 0;
}

function settingProblem(line: string, urls: string[]): string | undefined {
  const sites = new Set(urls.map((url) => new URL(url).origin));
  try {
    return parseIssue({ title: "", body: [...sites, line].join("\n") }).rejected[0]?.reason;
  } catch (error) {
    return inputMessage(error);
  }
}

function inputMessage(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}
