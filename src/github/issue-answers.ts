import { mergeAnswers } from "../analysis/audit/merge-answers.ts";
import type { Answers } from "../model/answers.ts";
import { loadAnswers } from "../model/answers-file.ts";
import { siteOf } from "../request/site-of.ts";
import type { JobContext } from "./job.ts";

/** All that applies to an issue's scans: the file beside the settings, and what was posted on it. */
export async function answersFor(
  job: JobContext,
  urls: string[],
  posted: Answers | undefined,
): Promise<Answers | undefined> {
  const file = await loadAnswers(job.workspace);
  if (!file) return posted;
  // One repository may watch many sites.
  const sites = new Set(urls.map(siteOf));
  const own = { ...file, findings: file.findings.filter(({ url }) => sites.has(siteOf(url))) };
  return posted ? mergeAnswers(own, posted) : own;
}
