import { parseEnv } from "node:util";
import type { Request } from "../model/request.ts";
import { Secrets } from "../model/secrets.ts";
import type { Settings } from "../model/settings.ts";
import { type Guard, startGuard } from "../net/guard.ts";
import { Session } from "../scan/session/session.ts";
import type { JobContext } from "./job.ts";

/** For a job that opens pages. `${NAME}` is looked up in the one secret that such a job gets. */
export async function withSession<T>(
  job: JobContext,
  request: Request,
  settings: Settings,
  work: (access: { guard: Guard; session: Session }) => Promise<T>,
): Promise<T> {
  const environment = parseEnv(job.env.A11Y_QUORUM_SECRETS ?? "") as Record<string, string>;
  const proxy = settings.proxy && new Secrets(environment).resolve(settings.proxy);
  const guard = await startGuard({ allowHosts: job.allowHosts, offline: job.offline, proxy });
  try {
    return await work({
      guard,
      session: await Session.open(request, { guard, settings, environment, folder: job.workspace }),
    });
  } finally {
    await guard.close();
  }
}
