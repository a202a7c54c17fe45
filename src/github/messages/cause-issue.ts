import { failuresAmong } from "../../model/category.ts";
import { clip } from "../../model/clip.ts";
import { distinct } from "../../model/group.ts";
import type { Cause, Report } from "../../model/report.ts";
import { causeText, reachText } from "../../report/describe.ts";
import { failureDetails } from "../../report/failure-details.ts";
import { listingOf } from "../../report/listing/listing-of.ts";
import { groupsIn, type Listing } from "../../report/listing.ts";
import { code, link, markdown, paragraph } from "../../report/markdown/blocks.ts";
import { oneLine } from "../../report/plain-text.ts";
import { day } from "../../report/wording.ts";
import { type Blocks, section, short } from "./fit.ts";

/** GitHub takes 256 characters in a title, and 65,536 in a body. */
const LONGEST_TITLE = 250;
const LONGEST_DETAILS = 35_000;
const PAGES_LISTED = 20;

export interface Whereabouts {
  /** The address of the issue that asked for the scan. */
  requestUrl: string | null;
  reportLinks: Blocks;
}

/** What the issues of a report's causes say. */
export class CauseTexts {
  private readonly report: Report;
  private readonly listing: Listing;
  private readonly whereabouts: Whereabouts;

  constructor(report: Report, whereabouts: Whereabouts) {
    this.report = report;
    this.listing = listingOf(report);
    this.whereabouts = whereabouts;
  }

  /** It starts with our own words, so no page can make it a request. */
  title(cause: Cause): string {
    const rule = this.report.rules[cause.rule]?.title ?? cause.rule;
    return clip(oneLine(`Accessibility: ${rule} — ${causeText(cause)}`), LONGEST_TITLE);
  }

  /** The text of "Copy failure details" for its best example, and then its reach. */
  body(cause: Cause): string {
    const { findings, rules } = this.report;
    const own = failuresAmong(
      findings.filter(({ causeId }) => causeId === cause.causeId),
      rules,
    );
    const pages = distinct(own.map(({ url }) => url));
    const { requestUrl, reportLinks } = this.whereabouts;
    const reach = markdown([
      ...section(
        "Pages",
        ["Page"],
        pages.map((url) => [code(short(url))]),
        PAGES_LISTED,
      ),
      paragraph(
        ["The cause ", code(cause.causeId), ` had ${reachText(own.length, pages.length)} in `],
        requestUrl ? link(requestUrl, this.scanText) : this.scanText,
        ". Later scans rewrite this text, and close the issue once they have seen it fixed. ",
        "To decline it, close it as not planned.",
      ),
      ...reportLinks,
    ]);
    return `${this.details(cause)}\n${reach}`;
  }

  reason(action: "close" | "dismiss" | "reopen"): string {
    const text = {
      close: `This is fixed on every page that had it, as of ${this.scanText}.`,
      dismiss: `A person has answered that this is no failure, in the report of ${this.scanText}.`,
      reopen: `This was found again in ${this.scanText}.`,
    }[action];
    return markdown([paragraph(text), ...this.whereabouts.reportLinks]);
  }

  private get scanText(): string {
    return `the scan of ${day(this.report.scan.startedAt)}`;
  }

  private details({ causeId }: Cause): string {
    const card = groupsIn(this.listing, "failure").find(({ id }) => id === causeId);
    for (const instance of card?.instances ?? []) {
      const text = failureDetails(instance, this.listing.environment);
      if (text.length <= LONGEST_DETAILS) return text;
    }
    return markdown([paragraph("The details are too long for an issue. The report has them.")]);
  }
}
