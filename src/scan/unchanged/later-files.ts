import { digestOfBytes, FAILED } from "../../browser/chrome/file-digests.ts";
import { HOUSEKEEPING_MS, type Tab } from "../../browser/chrome/tab.ts";
import { Deadline } from "../../browser/deadline.ts";
import { logged } from "../../model/debug-log.ts";
import type { Rescan } from "../../model/page.ts";
import type { ScanContext } from "../scan-context.ts";

/** A page with more is audited again, which may cost the site less than fetching them all. */
const MOST_FILES = 40;

type LaterFiles = NonNullable<Rescan["laterFiles"]>;

/**
 * The files that only the audit made the page load, in dark mode, at another size or in a menu.
 * Undefined if a later scan could not tell whether they have changed.
 */
export async function laterFilesOf(
  tab: Tab,
  atRest: ReadonlySet<string>,
  pageUrl: string,
  { digestOptions, session }: ScanContext,
): Promise<LaterFiles | undefined> {
  const files = await new Deadline(HOUSEKEEPING_MS)
    .race(tab.traffic.digests.besides(atRest, digestOptions.cache))
    .catch(logged("the files that the audit loaded could not be read"));
  if (!files || files.length > MOST_FILES || files.some(([url]) => session.secrets.isIn(url)))
    return undefined;
  // A preview has the same files at another origin.
  const own = `${new URL(pageUrl).origin}/`;
  const relative = (url: string): string =>
    url.startsWith(own) ? `./${url.slice(own.length)}` : url;
  return Object.fromEntries(files.map(([url, digest]) => [relative(url), digest]).sort());
}

/** Fetches each of them, once in a scan, and says whether all are as they were. */
export async function areUnchanged(
  files: LaterFiles | undefined,
  pageUrl: string,
  { guard, digestOptions: { fetched }, signal }: ScanContext,
): Promise<boolean> {
  const digestAt = async (url: string): Promise<string> => {
    const { status, body } = await guard.fetch(url, { signal });
    return status < 400 ? digestOfBytes(body) : FAILED;
  };
  for (const [address, digest] of Object.entries(files ?? {})) {
    const url = URL.parse(address, new URL(pageUrl).origin)?.href ?? "";
    if (!fetched.has(url))
      fetched.set(url, digestAt(url).catch(logged(`${url} could not be compared`)));
    if ((await fetched.get(url)) !== digest) return false;
  }
  return true;
}
