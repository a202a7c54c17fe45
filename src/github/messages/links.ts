import { publishedName } from "../../report/html/setting.ts";
import { joined, link, paragraph } from "../../report/markdown/blocks.ts";
import { REPORTS_BRANCH, STORED } from "../../site/store.ts";
import type { Site } from "../pages.ts";
import type { Blocks } from "./fit.ts";

const FORMATS = { "Full report": "html", CSV: "csv", JSON: "json" };

export const SITE_PROBLEMS: Record<Exclude<Site["state"], "live">, string> = {
  private: "The site is private, so it could not be checked after deploying.",
  unconfirmed:
    "The site was deployed, but did not show the new pages when it was checked. Its links may not work yet.",
  off: 'GitHub Pages is not set up. A maintainer can choose "GitHub Actions" as the source under Settings, Pages, and then run the "Set up" workflow. On a free plan, only a public repository can have Pages.',
  failed:
    'The site could not be deployed. It will be updated with the next scan, or when a maintainer runs the "Set up" workflow.',
};

export function markdownUrl(repositoryUrl: string, folder: string): string {
  return `${repositoryUrl}/blob/${REPORTS_BRANCH}/${folder}/${STORED.markdown}`;
}

/** Where to read a stored scan. The Markdown copy is there whatever Pages does. */
export function reportLinks(
  site: Site,
  repositoryUrl: string,
  folder: string,
  compressed = false,
): Blocks {
  const stored = link(markdownUrl(repositoryUrl, folder), "Report in Markdown");
  const problem = site.state !== "live" && paragraph(SITE_PROBLEMS[site.state]);
  if (!("url" in site)) return [paragraph(stored), problem];
  const formats = Object.entries(FORMATS).map(([label, extension]) =>
    link(`${site.url}${folder}/${publishedName(`report.${extension}`, compressed)}`, label),
  );
  const links = [...formats, stored, link(`${site.url}reports.html`, "All scans")];
  return [paragraph(joined(links, " · ")), problem];
}
