import { realpathSync } from "node:fs";
import { debugError, timed } from "../model/debug-log.ts";
import { messageOf } from "../model/errors.ts";
import { distinct } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import type { Guard } from "../net/guard.ts";
import type { SourceFile } from "../source/files.ts";
import type { SiteAlias } from "./site-url.ts";
import type { LocalSite } from "./targets.ts";

const DOWNLOAD_MILLISECONDS = 10_000;

/**
 * A function that gives a report's findings their places in the source. The files are listed now,
 * so that a wrong `--source` stops the scan before it starts.
 */
export async function tracerFor(
  source: string | undefined,
  sites: LocalSite[],
  guard: Guard,
  alias?: SiteAlias,
): Promise<(report: Report) => Promise<Report>> {
  if (source === undefined && sites.length === 0) return async (report) => report;
  const { realFolder, sourceFileAt, sourceFilesIn } = await import("../source/files.ts");
  const scanned = sites.map(({ folder }) => folder);
  const ownSourceIn = (folder: string): SourceFile[] => {
    try {
      return sourceFilesIn(folder);
    } catch (error) {
      // Nobody asked for its lines, so a folder too large to trace is still scanned.
      debugError(`${folder} cannot be its own source`, error);
      return [];
    }
  };
  const filesOf = ({ folder, files }: LocalSite): SourceFile[] =>
    files?.flatMap((file) => sourceFileAt(realpathSync(file), realFolder(folder)) ?? []) ??
    ownSourceIn(folder);
  const listed = source === undefined ? sites.flatMap(filesOf) : sourceFilesIn(source, scanned);
  const sources = {
    folders: distinct((source === undefined ? scanned : [source]).map(realFolder)),
    files: [...new Map(listed.map((file) => [file.path, file])).values()],
    served: sites.map(({ folder, url }) => ({
      folder: realFolder(folder),
      url: alias?.toReal([url])[0] ?? url,
    })),
    async download(url: string): Promise<string> {
      const address = alias?.toScanned(url) ?? url;
      // A scan that was given no source makes no request of its own to another site.
      if (source === undefined && !sites.some((site) => address.startsWith(site.url)))
        throw new Error("It is not in a scanned folder.");
      const { status, body } = await guard.fetch(address, { timeoutMs: DOWNLOAD_MILLISECONDS });
      if (status !== 200) throw new Error(`The server answered ${status}.`);
      return body.toString();
    },
  };
  return async (report) => {
    const { withOrigins } = await import("../source/trace.ts");
    // The scan's results are worth more than their lines.
    return timed("tracing to the source", () => withOrigins(report, sources)).catch(
      (error: unknown) => {
        debugError("the findings could not be traced", error);
        const note = `The findings could not be traced to their source: ${messageOf(error)}`;
        return { ...report, scan: { ...report.scan, notes: [...report.scan.notes, note] } };
      },
    );
  };
}
