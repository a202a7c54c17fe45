import type { JSX } from "preact";
import type { Report } from "../../model/report.ts";
import { VALIDATION_CHECKS } from "../../model/vocabulary.ts";
import type { Listing } from "../listing.ts";
import { unavailableChecks } from "../overview/caveats.ts";
import { pagesByFailures, rulesByFailures } from "../overview/hotspots.ts";
import { imageRows } from "../overview/images.ts";
import { overlapOf } from "../overview/overlap.ts";
import { SECTIONS, type SectionId } from "../sections.ts";
import type { Summary } from "../summary.ts";
import { FilterForm } from "./findings/filter-form.tsx";
import { FindingList } from "./findings/list.tsx";
import type { PageData } from "./page-data.ts";
import { AltText } from "./sections/alt-text.tsx";
import { About, Checklist } from "./sections/closing.tsx";
import { Engines } from "./sections/engines.tsx";
import { FixFirst } from "./sections/fix-first.tsx";
import { Pages, Rules } from "./sections/hotspots.tsx";
import { Impact } from "./sections/impact.tsx";

export interface Chapter {
  /** Part of the report's address, so it never changes. */
  anchor: string;
  title: string;
  count?: number;
  body: JSX.Element;
}

/** What follows the state of things, in order. A chapter with nothing to say is left out. */
export function chaptersOf(
  report: Report,
  summary: Summary,
  whole: Listing,
  data: PageData,
): Chapter[] {
  const { failures } = summary;
  const audited = summary.pages.audited > 0;
  const [rules, overlap, images] = [rulesByFailures(report), overlapOf(report), imageRows(whole)];
  const list = (id: SectionId, notices?: string[]): Chapter | false =>
    listChapter(id, data.listing, notices);
  return [
    failures > 0 && chapter("fix-first", "Fix these first", <FixFirst summary={summary} />),
    audited &&
      chapter("pages", "Pages with the most failures", <Pages rows={pagesByFailures(report)} />),
    failures > 0 && chapter("rules", "Most common rules", <Rules rows={rules} />),
    whole.sections.length > 0 &&
      chapter("findings", "Search and filter", <FilterForm report={report} split={data.split} />),
    list("failure"),
    audited && chapter("who", "Who is affected", <Impact rules={rules} failures={failures} />),
    audited &&
      chapter("engines", "Engine overlap", <Engines overlap={overlap} failures={failures} />),
    list("review"),
    list("best-practice"),
    list("validation", unavailableChecks(report, VALIDATION_CHECKS)),
    list("suppressed"),
    list("fixed"),
    list("not-rechecked"),
    images.length > 0 && chapter("alt-text", "Alt-text review", <AltText rows={images} />),
    chapter("by-hand", "Check by hand", <Checklist untested={overlap.untested} />),
    chapter("about", "About this scan", <About report={report} />),
  ].filter((entry) => entry !== false);
}

function chapter(anchor: string, title: string, body: JSX.Element): Chapter {
  return { anchor, title, body };
}

function listChapter(id: SectionId, listing: Listing, notices: string[] = []): Chapter | false {
  const section = listing.sections.find((candidate) => candidate.id === id);
  if (!section && notices.length === 0) return false;
  const { anchor, title, intro } = SECTIONS[id];
  const body = (
    <>
      <p>{intro}</p>
      {notices.map((notice) => (
        <p key={notice} class="notice moderate">
          {notice}
        </p>
      ))}
      {section && (
        <div id={`list-${id}`}>
          <FindingList section={section} />
        </div>
      )}
    </>
  );
  return { anchor, title, count: section?.findings, body };
}
