import { wasAudited } from "../../model/page.ts";
import type { Report } from "../../model/report.ts";
import type { Listing } from "../listing.ts";
import { documentRows } from "../overview/documents.ts";
import { imageRows } from "../overview/images.ts";
import type { Overlap } from "../overview/overlap.ts";
import { type Chapter, chapter } from "./live-parts.tsx";
import { sampledPages } from "./sample/kinds.ts";
import { AltText } from "./sections/alt-text.tsx";
import { About, Checklist } from "./sections/closing.tsx";
import { Documents } from "./sections/documents.tsx";
import { Engines } from "./sections/engines.tsx";

/** The chapters after the findings, which only Node draws. One with nothing to say is left out. */
export function laterChaptersOf(report: Report, listing: Listing, overlap: Overlap): Chapter[] {
  const images = imageRows(listing);
  const documents = documentRows(report);
  const audited = report.pages.some(wasAudited);
  return [
    documents.length > 0 &&
      chapter("documents", "Linked documents", <Documents rows={documents} />),
    images.length > 0 && chapter("alt-text", "Alt-text review", <AltText rows={images} />),
    audited && chapter("engines", "Engine overlap", <Engines overlap={overlap} />),
    chapter(
      "by-hand",
      "Check by hand",
      <Checklist byHand={overlap.byHand} sample={sampledPages(report.pages)} />,
    ),
    chapter("about", "About this scan", <About report={report} />),
  ].filter((entry) => entry !== false);
}
