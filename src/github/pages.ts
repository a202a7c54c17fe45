// GitHub Pages. Its own deploy action names each deployment after the workflow's commit, and Pages
// may then report success for a second one and go on serving the first. So we name a commit of the
// reports branch, and believe only what the site itself serves.

import { z } from "zod";
import { logged } from "../model/debug-log.ts";
import { type Api, unlessMissing } from "./api.ts";
import type { JobContext } from "./job.ts";

const DEPLOYMENT = { polls: 60, pauseMs: 10_000 };
/** Twelve minutes, since GitHub says that a change can take ten to show. */
const READ_BACK = { polls: 49, pauseMs: 15_000 };
const FAILED = /^deployment_(failed|content_failed|cancelled|lost)$/;

/** `unconfirmed`: deployed, but not seen on the site. `private`: only a signed-in person can look. */
export const Site = z.union([
  z.object({ state: z.enum(["live", "private", "unconfirmed"]), url: z.url() }),
  z.object({ state: z.enum(["off", "failed"]) }),
]);
export type Site = z.infer<typeof Site>;

/** A file that only this rendering has. The version is in the path, as Pages' cache ignores queries. */
export function markerPath(version: string): string {
  return `version-${version}.txt`;
}

/** The site's address, with a final slash. Nothing if Pages does not take deployments. */
export async function findSite(api: Api): Promise<{ url: string; isPublic: boolean } | undefined> {
  const pages = (await unlessMissing(api.octokit.rest.repos.getPages(api.repo)))?.data;
  if (!pages?.html_url || pages.build_type === "legacy") return undefined;
  return { url: pages.html_url.replace(/\/?$/, "/"), isPublic: pages.public };
}

/** Deploys an artifact under the name of a commit, and waits until Pages is done with it. */
export async function deployArtifact(
  job: JobContext,
  { octokit, repo }: Api,
  { artifact, commit }: { artifact: number; commit: string },
): Promise<void> {
  const { data } = await octokit.rest.repos.createPagesDeployment({
    ...repo,
    artifact_id: artifact,
    pages_build_version: commit,
    oidc_token: await job.idToken(),
  });
  const deployment = { ...repo, pages_deployment_id: data.id ?? commit };
  const succeeded = await poll(job, DEPLOYMENT, async () => {
    const answer = await unlessMissing(octokit.rest.repos.getPagesDeployment(deployment));
    const status = answer?.data.status ?? "";
    if (FAILED.test(status)) throw new Error(`GitHub Pages answered "${status}".`);
    return status === "succeed";
  });
  if (succeeded) return;
  // One that is left running would block the next.
  await octokit.rest.repos.cancelPagesDeployment(deployment);
  throw new Error("GitHub Pages did not finish the deployment in ten minutes.");
}

/** Whether the site comes to serve this rendering, and this page of it. */
export function waitUntilServed(
  job: JobContext,
  site: string,
  { version, page }: { version: string; page: string },
): Promise<boolean> {
  const read = async (path: string): Promise<string | undefined> => {
    const response = await fetch(new URL(path, site), { signal: AbortSignal.timeout(10_000) });
    const text = await response.text();
    return response.ok ? text : undefined;
  };
  // The marker comes first: asking for the page too early could leave a 404 in the cache.
  const serves = async (): Promise<boolean> =>
    (await read(markerPath(version))) === version && (await read(page)) !== undefined;
  return poll(
    job,
    READ_BACK,
    async () => (await serves().catch(logged("the site could not be read"))) ?? false,
  );
}

async function poll(
  job: JobContext,
  { polls, pauseMs }: typeof READ_BACK,
  isDone: () => Promise<boolean>,
): Promise<boolean> {
  for (let polled = 1; !(await isDone()); polled++) {
    if (polled === polls) return false;
    await job.sleep(pauseMs);
  }
  return true;
}
