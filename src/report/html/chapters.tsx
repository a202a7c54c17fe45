import type { CriterionResult } from "../../model/answers.ts";
import { wasAudited } from "../../model/audited.ts";
import type { Report } from "../../model/report.ts";
import { hasDocuments } from "../exports/remarks.ts";
import type { Listing } from "../listing.ts";
import { documentRows } from "../overview/documents.ts";
import { imageRows } from "../overview/images.ts";
import type { Overlap } from "../overview/overlap.ts";
import { type Chapter, chapter } from "./live-parts.tsx";
import { sampledPages } from "./sample/kinds.ts";
import { AltText } from "./sections/alt-text.tsx";
import { ByHand } from "./sections/by-hand.tsx";
import { About } from "./sections/closing.tsx";
import { Documents } from "./sections/documents.tsx";
import { Engines } from "./sections/engines.tsx";
import { NeedsScript, Result } from "./sections/result.tsx";

/** The chapters after the findings, which only Node draws. One with nothing to say is left out. */
export function laterChaptersOf(
  report: Report,
  listing: Listing,
  overlap: Overlap,
  results: CriterionResult[],
): Chapter[] {
  const images = imageRows(listing);
  const documents = documentRows(report);
  const audited = report.pages.some(wasAudited);
  return [
    documents.length > 0 &&
      chapter("documents", "Linked documents", <Documents rows={documents} />),
    images.length > 0 && chapter("alt-text", "Alt-text review", <AltText rows={images} />),
    audited && chapter("engines", "Engine overlap", <Engines overlap={overlap} />),
    ...(audited ? auditChapters(report, overlap, results) : []),
    chapter("about", "About this scan", <About report={report} />),
  ].filter((entry) => entry !== false);
}

/** What a person does to finish the audit, in order. */
function auditChapters(
  report: Report,
  { untested }: Overlap,
  results: CriterionResult[],
): Chapter[] {
  const own = "A failure that you find yourself counts like any other, until you mark it as fixed.";
  const kept = "Your answers are kept in this browser as you type, and are sent nowhere.";
  return [
    chapter(
      "by-hand",
      "Check by hand",
      <ByHand sample={sampledPages(report.pages)} results={results} untested={untested} />,
    ),
    chapter("own-findings", "Your own findings", <NeedsScript id="own-list" intro={own} />),
    chapter(
      "result",
      "The result",
      <Result results={results} hasDocuments={hasDocuments(report.pages)} />,
    ),
    chapter("answers", "Save and share answers", <NeedsScript id="sharing" intro={kept} />),
  ];
}
