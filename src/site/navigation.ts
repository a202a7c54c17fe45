/** From the folder of a scan, or from `latest`, up to the top of the site. */
export const UP_FROM_SCAN = "../../../";

/** The header's links. They name files, since a folder has no index when opened from disk. */
export function siteLinks(root: string): { href: string; text: string; current: boolean }[] {
  return [
    { href: `${root}index.html`, text: "Request a scan", current: false },
    { href: `${root}reports.html`, text: "Reports", current: root === "" },
  ];
}
