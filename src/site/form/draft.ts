import { InputError } from "../../model/errors.ts";
import type { RejectedUrl } from "../../model/request.ts";
import { publicText } from "../../request/credentials.ts";
import { findUrls } from "../../request/find-urls.ts";
import { withoutComments } from "../../request/markup.ts";
import { cleanText, shorten } from "../../request/text.ts";
import { parseTitle } from "../../request/title.ts";
import { checkUrls } from "../../request/url.ts";

/** A request, ready to become an issue. */
export interface Draft {
  title: string;
  engines: string;
  urls: string[];
}

export interface UrlReview {
  urls: string[];
  rejected: RejectedUrl[];
  /** What is wrong with the list as a whole. */
  problem?: string;
}

/** GitHub's limit on an issue's body, less the form's other fields. */
const MAX_LIST_LENGTH = 65_000;

/** GitHub refuses links of over 8,191 bytes, and signing in first makes a link half as long again. */
const MAX_LINK_LENGTH = 5000;

export function reviewUrls(text: string, domains: string[]): UrlReview {
  // A line with no URL goes to the check as it is, so that a slip is not dropped in silence.
  const candidates = withoutComments(cleanText(text))
    .split("\n")
    .flatMap((line) => {
      const found = findUrls(line);
      return found.length === 0 && /\p{L}/u.test(line) ? publicText(line) : found;
    });
  try {
    const checked = checkUrls(candidates, { domains });
    if (checked.urls.join("\r\n").length <= MAX_LIST_LENGTH) return checked;
    return { ...checked, problem: "These URLs are too long for one issue. Split the list in two." };
  } catch (error) {
    return { urls: [], rejected: [], problem: inputMessage(error) };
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

export function draftOf(answers: FormData, urls: string[]): Draft {
  // A link cannot tick the issue form's boxes, so the options travel in the title.
  const words = [`${answers.get("schedule")}:`, answers.get("title"), ...answers.getAll("option")];
  return {
    title: words.join(" ").replace(/\s+/g, " ").trim(),
    engines: ["axe", ...answers.getAll("engine")].join(", "),
    urls,
  };
}

/** The link to a new issue that holds the draft: all of it, or all but the URLs. */
export function issueLink(
  repositoryUrl: string,
  { title, engines, urls }: Draft,
): { href: string; holdsUrls: boolean } {
  const start = `${blankIssueLink(repositoryUrl)}&${new URLSearchParams({ title, engines })}`;
  const whole = `${start}&${new URLSearchParams({ urls: urls.join("\n") })}`;
  const holdsUrls = whole.length <= MAX_LINK_LENGTH;
  return { href: holdsUrls ? whole : start, holdsUrls };
}

export function blankIssueLink(repositoryUrl: string): string {
  return `${repositoryUrl}/issues/new?template=scan-request.yml`;
}

/** The draft as a file for `scan --issue`. */
export function issueText({ title, engines, urls }: Draft): string {
  return [title, "", `Engine: ${engines}`, "", ...urls].join("\n");
}

function inputMessage(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}
