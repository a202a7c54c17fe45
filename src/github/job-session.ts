import type { InputError } from "../model/errors.ts";
import type { Request } from "../model/request.ts";
import { Secrets } from "../model/secrets.ts";
import type { Settings } from "../model/settings.ts";
import { type Guard, startGuard } from "../net/guard.ts";
import { Session } from "../scan/session/session.ts";
import { SignInError } from "../scan/session/sign-in.ts";
import type { JobContext } from "./job.ts";
import { secretsOf } from "./job-secrets.ts";

/** For a job that opens pages. `${NAME}` is looked up in the one secret that such a job gets. */
export async function withSession<T>(
  job: JobContext,
  request: Request,
  settings: Settings,
  work: (access: { guard: Guard; session: Session }) => Promise<T>,
): Promise<T> {
  const environment = secretsOf(job.env);
  const proxy = settings.proxy && new Secrets(environment).resolve(settings.proxy);
  const guard = await startGuard({ allowHosts: job.allowHosts, offline: job.offline, proxy });
  let session: Session | undefined;
  try {
    session = await Session.open(request, { guard, settings, environment, folder: job.workspace });
    return await work({ guard, session });
  } catch (error) {
    // An error may quote a page, and GitHub hides only whole lines of the secret in its log.
    if (error instanceof Error) {
      const secrets = session?.secrets ?? new Secrets();
      for (const value of Object.values(environment)) secrets.add(value);
      error.message = secrets.redact(error.message);
      error.stack &&= secrets.redact(error.stack);
    }
    throw error;
  } finally {
    await guard.close();
  }
}

/** Why a job can open no page, in words that a comment may repeat. */
export function obstacleOf(
  error: InputError,
  artifact: string,
): { text: string; picture?: Buffer } {
  if (!(error instanceof SignInError)) return { text: error.message };
  const where = error.screenshot ? ` The run's artifact “${artifact}” has a screenshot.` : "";
  return { text: error.brief + where, picture: error.screenshot };
}
