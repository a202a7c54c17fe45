import type { Request } from "../model/request.ts";
import { usesSecret } from "../model/secrets.ts";
import type { Settings } from "../model/settings.ts";
import { canWrite } from "./access.ts";
import type { Api } from "./api.ts";
import type { Refusal } from "./issue-request.ts";
import type { Issue, Thread } from "./thread.ts";

const ONLY_WRITERS =
  "Only people with write access to this repository may name a profile or a journey.";

export const ONLY_IN_PRIVATE =
  'A signed-in report holds private content, and the reports, logs and artifacts of this repository are public. Use a private repository, or a profile with "publish": true if all that it can see may be public.';

type Access = Pick<Request, "profile" | "journeys">;

export function needsSecrets(request: Access, { proxy = "" }: Settings): boolean {
  return signsIn(request) || usesSecret(proxy);
}

/** Its report may hold private content, so it stays off Pages and out of comments. */
export function isPrivate(request: Access, { profiles }: Settings): boolean {
  return signsIn(request) && !(request.profile && profiles?.[request.profile]?.publish);
}

/** Why this person, or this repository, may not have this scan. */
export async function refusalOf(
  request: Request,
  settings: Settings,
  { thread: { api }, issue }: { thread: Thread; issue: Issue },
): Promise<Refusal | undefined> {
  if ((request.profile || request.journeys) && !(await canWrite(api, issue.user))) {
    return { reason: ONLY_WRITERS, rejected: [] };
  }
  const isExposed = isPrivate(request, settings) && (await isPublicRepository(api));
  return isExposed ? { reason: ONLY_IN_PRIVATE, rejected: [] } : undefined;
}

export async function isPublicRepository({ octokit, repo }: Api): Promise<boolean> {
  return !(await octokit.rest.repos.get(repo)).data.private;
}

function signsIn({ profile, journeys = [] }: Access): boolean {
  return profile !== undefined || journeys.some(({ steps = [] }) => steps.some(usesSecret));
}
