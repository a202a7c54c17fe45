import { decodeText, isBinary } from "../model/decode.ts";
import { InputError } from "../model/errors.ts";
import { parseJson } from "../model/json.ts";
import type { Issue } from "./issue.ts";

/** A GitHub event or issue as JSON, or text whose first line is the title. */
export function readIssueFile(bytes: Uint8Array): Issue {
  const text = decodeText(bytes).trim();
  if (isBinary(text)) throw new InputError("The issue file is not text. Save it as text or JSON.");
  if (!text) throw new InputError("The issue file is empty. Give it a title line, then the URLs.");
  if (/^(\{|\[\s*[{\]])/.test(text)) return fromJson(parseJson(text, "The issue file"));
  const [title = "", ...body] = text.split(/\r\n?|\n/);
  return { title: title.replace(/^#+ /, "").trim(), body: body.join("\n") };
}

function fromJson(json: unknown): Issue {
  const issue = member(json, "issue") ?? json;
  const title = member(issue, "title");
  const body = member(issue, "body") ?? null;
  if (typeof title !== "string" || (body !== null && typeof body !== "string")) {
    throw new InputError(
      'The JSON holds no issue. Expected {"title": "SCAN: …", "body": "…"}, or a GitHub event with that as its "issue".',
    );
  }
  const number = member(issue, "number");
  return {
    title,
    body,
    number: typeof number === "number" ? number : undefined,
    repository: repositoryOf(member(json, "repository"), issue),
  };
}

function repositoryOf(repository: unknown, issue: unknown): string | undefined {
  const name = member(repository, "full_name") ?? repository;
  if (typeof name === "string") return name;
  // The REST API and `gh issue view` name it only in the issue's address.
  const address = member(issue, "html_url") ?? member(issue, "url");
  return /\/([^/]+\/[^/]+)\/issues\/\d+$/.exec(String(address))?.[1];
}

function member(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}
