import { z } from "zod";
import { firstIssue, NewerFormatError } from "../analysis/read-report.ts";
import { InputError } from "../model/errors.ts";
import { groupBy } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import { SCHEDULES, SEVERITIES } from "../model/vocabulary.ts";
import { oneLine } from "../report/plain-text.ts";
import { summarise } from "../report/summary.ts";

const FORMAT_VERSION = 2;
const MOST_HOSTS = 5;

const Link = z.url({ protocol: /^https?$/ }).nullable();
const Count = z.int().min(0);

/** The id names a folder, beside the one called `latest`. */
const ScanId = z
  .string()
  .regex(
    /^(?!latest$)[a-z0-9][a-z0-9_-]{0,63}$/i,
    "Expected up to 64 letters, digits, hyphens and underscores",
  );

/** All that the queue, the dashboard and the trends need to know about a stored scan. */
const ScanRecord = z.object({
  /** In version 1, a scan has its pictures in its own folder. Since then, scans share them. */
  formatVersion: z.literal([1, FORMAT_VERSION]),
  issue: z.object({
    number: z.int().min(1),
    url: Link,
    title: z.string(),
    schedule: z.enum(SCHEDULES).nullable(),
    openedAt: z.iso.datetime(),
  }),
  id: ScanId,
  startedAt: z.iso.datetime(),
  requestHash: z.string(),
  runUrl: Link,
  /** It was signed in, so it stays off the site. */
  private: z.boolean().optional(),
  /** Its report is so large that the site has its data formats only with gzip. */
  compressed: z.boolean().optional(),
  /** Its report and pictures were removed to make the branch smaller. */
  pruned: z.boolean().optional(),
  /** The first few, so that a search for a site finds its scans. */
  hosts: z.array(z.string()),
  summary: z.object({
    pages: z.object({ total: Count, audited: Count, partial: Count, missed: Count }),
    documents: z.object({ linked: Count, unchecked: Count }).optional(),
    failures: Count,
    bySeverity: z.record(z.enum(SEVERITIES), Count),
    patterns: Count,
    new: Count,
    fixed: Count,
    notRechecked: Count,
    review: Count,
    suppressed: Count,
  }),
  /** Only once people have given answers. */
  criteria: z.object({ total: Count, open: Count }).optional(),
});
export type ScanRecord = z.infer<typeof ScanRecord>;

/** What the caller knows about a scan, and its report does not. */
export type ScanOrigin = Pick<ScanRecord, "issue" | "id" | "requestHash" | "runUrl" | "private">;

export function recordOf(origin: ScanOrigin, report: Report): ScanRecord {
  const { criteria = [] } = report;
  return checked({
    ...origin,
    formatVersion: FORMAT_VERSION,
    startedAt: report.scan.startedAt,
    hosts: hostsOf(report),
    summary: summarise(report),
    criteria: report.answers && {
      total: criteria.length,
      open: criteria.filter(({ status }) => status === "open").length,
    },
  });
}

export function parseRecord(text: string): ScanRecord {
  const json: unknown = JSON.parse(text);
  const version = z.object({ formatVersion: z.int() }).safeParse(json).data?.formatVersion ?? 0;
  if (version > FORMAT_VERSION) {
    throw new NewerFormatError("The format of a stored scan", version, FORMAT_VERSION);
  }
  return checked(json);
}

/** Where a scan lies, both in the store and on the site. */
export function scanFolder({ issue, id }: { issue: { number: number }; id: string }): string {
  return `${issueFolder(issue.number)}/${id}`;
}

export function issueFolder(issue: number): string {
  return `reports/issue-${issue}`;
}

/** Each issue's scans, newest first. The issue that was scanned last comes first. */
export function byIssue(scans: ScanRecord[]): Map<number, [ScanRecord, ...ScanRecord[]]> {
  return groupBy(scans.toSorted(oldestFirst).reverse(), ({ issue }) => issue.number);
}

export function titleOf({ issue }: ScanRecord): string {
  return oneLine(issue.title).trim() || `Issue ${issue.number}`;
}

export function oldestFirst(a: ScanRecord, b: ScanRecord): number {
  return (
    Date.parse(a.startedAt) - Date.parse(b.startedAt) ||
    a.issue.number - b.issue.number ||
    a.id.localeCompare(b.id, "en", { numeric: true })
  );
}

function checked(json: unknown): ScanRecord {
  const { data, error } = ScanRecord.safeParse(json);
  if (error) throw new InputError(`The scan's record is not valid (${firstIssue(error)}).`);
  return data;
}

function hostsOf({ pages }: Report): string[] {
  const hosts = pages.flatMap(({ url }) => (URL.canParse(url) ? new URL(url).host : []));
  return [...new Set(hosts)].slice(0, MOST_HOSTS);
}
