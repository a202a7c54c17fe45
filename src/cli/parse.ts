import { readInput } from "../model/read-input.ts";
import type { Request } from "../model/request.ts";
import { loadSettings } from "../model/settings-file.ts";
import { parseIssue } from "../request/issue.ts";
import { readIssueFile } from "../request/issue-file.ts";
import type { UrlPolicy } from "../request/url.ts";

const MAX_ISSUE_MEGABYTES = 5;

export async function parseCommand(file: string, flags: { allowHost: string[] }): Promise<void> {
  const { domains } = (await loadSettings(".")).access;
  const request = await readIssue(file, { allowHosts: flags.allowHost, domains });
  console.log(JSON.stringify(request, null, 2));
}

export function readIssue(file: string, policy: UrlPolicy): Promise<Request> {
  return readInput(file, MAX_ISSUE_MEGABYTES, (bytes) => parseIssue(readIssueFile(bytes), policy));
}
