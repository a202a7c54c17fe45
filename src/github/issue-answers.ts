import { mergeAnswers } from "../analysis/audit/merge-answers.ts";
import type { Answers } from "../model/answers.ts";
import { loadAnswers } from "../model/answers-file.ts";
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
  const hosts = new Set(urls.map(hostOf));
  const own = { ...file, findings: file.findings.filter(({ url }) => hosts.has(hostOf(url))) };
  return posted ? mergeAnswers(own, posted) : own;
}

function hostOf(url: string): string | undefined {
  return URL.parse(url)?.host.replace(/^www\./, "");
}
