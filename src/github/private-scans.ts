import type { Request } from "../model/request.ts";
import { usesSecret } from "../model/secrets.ts";
import type { Settings } from "../model/settings.ts";
import { canWrite } from "./access.ts";
import type { Refusal } from "./issue-request.ts";
import type { Issue, Thread } from "./thread.ts";

export function needsSecrets(request: Request, { proxy = "" }: Settings): boolean {
  return signsIn(request) || usesSecret(proxy);
}

/** Its report may hold private content, so it stays off Pages and out of comments. */
export function isPrivate(request: Request, { profiles }: Settings): boolean {
  return signsIn(request) && !(request.profile && profiles?.[request.profile]?.publish);
}

/** Why this person, or this repository, may not have this scan. */
export async function refusalOf(
  request: Request,
  settings: Settings,
  { thread, issue }: { thread: Thread; issue: Issue },
): Promise<Refusal | undefined> {
  const { api } = thread;
  const refuse = (reason: string): Refusal => ({ reason, rejected: [] });
  if ((request.profile || request.journeys) && !(await canWrite(api, issue.user))) {
    return refuse(
      "Only people with write access to this repository may name a profile or a journey.",
    );
  }
  if (!isPrivate(request, settings) || (await api.octokit.rest.repos.get(api.repo)).data.private)
    return undefined;
  return refuse(
    'A signed-in report holds private content, and the reports and artifacts of this repository are public. Use a private repository, or a profile with "publish": true if all that it can see may be public.',
  );
}

function signsIn({ profile, journeys = [] }: Request): boolean {
  return profile !== undefined || journeys.some(({ steps = [] }) => steps.some(usesSecret));
}
