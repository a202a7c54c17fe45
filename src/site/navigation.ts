import type { HeaderLink } from "../report/html/layout.tsx";

/** From the folder of a scan, or from `latest`, up to the top of the site. */
export const UP_FROM_SCAN = "../../../";

/** The header's links. They name files, since a folder has no index when opened from disk. */
export function siteLinks(root: string): HeaderLink[] {
  return [
    { href: `${root}index.html`, text: "Request a scan", current: false },
    { href: `${root}reports.html`, text: "Reports", current: root === "" },
  ];
}

/** A published report also leads to the issue that asked for it. */
export function reportLinks({ number, url }: { number: number; url: string | null }): HeaderLink[] {
  return [...siteLinks(UP_FROM_SCAN), ...(url ? [{ href: url, text: `Issue #${number}` }] : [])];
}
