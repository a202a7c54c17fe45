import { debugError } from "../../model/debug-log.ts";
import { messageOf } from "../../model/errors.ts";
import { link, markdown, paragraph } from "../../report/markdown/blocks.ts";
import { connect } from "../api.ts";
import { Branch } from "../branch.ts";
import { type JobContext, required, type StepResult } from "../job.ts";
import { SITE_PROBLEMS } from "../messages/links.ts";
import { deployArtifact, findSite, type Site, waitUntilServed } from "../pages.ts";

const TRIES = 2;

/** Deploys the rendered site, and reads it back. Whatever happens, the output says so honestly. */
export async function deploy(job: JobContext): Promise<StepResult> {
  const site = await deploySite(job);
  const outputs = { site: JSON.stringify(site) };
  if (site.state === "live" || site.state === "private") {
    return { outputs, summary: markdown([paragraph("The site is at ", link(site.url))]) };
  }
  if (site.state === "unconfirmed") {
    const problem = `${SITE_PROBLEMS.unconfirmed} Its address is `;
    const summary = markdown([paragraph(problem, link(site.url))]);
    return { outputs, summary, warning: problem + site.url };
  }
  return { outputs, failure: SITE_PROBLEMS[site.state] };
}

async function deploySite(job: JobContext): Promise<Site> {
  const api = connect(job);
  const found = await findSite(api);
  if (!found) return { state: "off" };

  const { url } = found;
  const artifact = Number(required(job.env, "ARTIFACT_ID"));
  const expected = { version: required(job.env, "VERSION"), page: required(job.env, "PAGE") };
  let site: Site = { state: "failed" };
  for (let tried = 1; tried <= TRIES; tried++) {
    try {
      // A private site cannot be read back, so it gets the sure way at once.
      const commit =
        tried === 1 && found.isPublic ? required(job.env, "COMMIT") : await freshCommit(job);
      await deployArtifact(job, api, { artifact, commit });
      if (!found.isPublic) return { state: "private", url };
      if (await waitUntilServed(job, url, expected)) return { state: "live", url };
      job.log(`GitHub Pages reported success, but ${url} does not serve the new pages.`);
      site = { state: "unconfirmed", url };
    } catch (error) {
      debugError("the deployment failed", error);
      job.log(`The deployment failed: ${messageOf(error)}`);
    }
  }
  return site;
}

/** A commit that Pages has never seen, and so cannot take for deployed. */
async function freshCommit(job: JobContext): Promise<string> {
  return (await Branch.open(job, [])).push("Deploy the site again");
}
