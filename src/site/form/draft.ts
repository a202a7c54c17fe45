import { parseBody } from "../../request/body.ts";
import { FORM_LABELS } from "../../request/sections.ts";
import { linesIn, type UrlReview } from "./review.ts";

/** The issue form's fields that this form has too, under the same ids. */
const SHARED_FIELDS = ["pages", "viewport", "level"] as const;

/** A request, ready to become an issue. */
export interface Draft {
  title: string;
  /** For the issue form's field of URLs: those, then the settings that have no field there. */
  list: string;
  /** The answers to its other fields. */
  fields: [id: "engines" | (typeof SHARED_FIELDS)[number], value: string][];
}

/** GitHub refuses links of over 8,191 bytes, and signing in first makes a link half as long again. */
const MAX_LINK_LENGTH = 5000;

export function draftOf(answers: FormData, { urls, settingLines }: UrlReview): Draft {
  const answer = (name: string): string => String(answers.get(name) ?? "").trim();
  // A link cannot tick the issue form's boxes, so the options travel in the title.
  const words = [`${answer("schedule")}:`, answer("title"), ...answers.getAll("option")];
  const lines = [
    ...(answer("wcag") ? [`WCAG: ${answer("wcag")}`] : []),
    ...(answer("documents") ? [`Documents: ${answer("documents")}`] : []),
    ...linesIn(answer("skip")).map((path) => `Skip: ${path}`),
    ...settingLines,
  ];
  const fields: Draft["fields"] = [
    ["engines", ["axe", ...answers.getAll("engine")].join(", ")],
    ...SHARED_FIELDS.map((id): Draft["fields"][number] => [id, answer(id)]),
  ];
  // A line that someone typed among the URLs overrides the field.
  const typed = parseBody(settingLines.join("\n")).settings;
  return {
    title: words.join(" ").replace(/\s+/g, " ").trim(),
    list: [...urls, ...lines].join("\n"),
    fields: fields.filter(([id, value]) => value && !typed[id]),
  };
}

/** The link to a new issue that holds the draft: all of it, or all but the list. */
export function issueLink(
  repositoryUrl: string,
  { title, list, fields }: Draft,
): { href: string; holdsUrls: boolean } {
  const start = `${blankIssueLink(repositoryUrl)}&${new URLSearchParams([["title", title], ...fields])}`;
  const whole = `${start}&${new URLSearchParams({ urls: list })}`;
  const holdsUrls = whole.length <= MAX_LINK_LENGTH;
  return { href: holdsUrls ? whole : start, holdsUrls };
}

export function blankIssueLink(repositoryUrl: string): string {
  return `${repositoryUrl}/issues/new?template=scan-request.yml`;
}

/** The draft as a file for `scan --issue`. */
export function issueText({ title, list, fields }: Draft): string {
  const settings = fields.map(([id, value]) => `${FORM_LABELS[id]}: ${value}`);
  return [title, "", ...settings, "", list].join("\n");
}
