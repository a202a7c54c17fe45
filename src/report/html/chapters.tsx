import type { JSX } from "preact";
import type { Report } from "../../model/report.ts";
import { VALIDATION_CHECKS } from "../../model/vocabulary.ts";
import { mixText } from "../describe.ts";
import type { Listing } from "../listing.ts";
import { unavailableChecks } from "../overview/caveats.ts";
import { pagesByFailures, rulesByFailures } from "../overview/hotspots.ts";
import { imageRows } from "../overview/images.ts";
import { overlapOf } from "../overview/overlap.ts";
import { overruledIntro, overruledRows } from "../overview/overruled.ts";
import { SECTIONS, type SectionId } from "../sections.ts";
import type { Summary } from "../summary.ts";
import { FilterForm } from "./findings/filter-form.tsx";
import { FindingList } from "./findings/list.tsx";
import type { PageData } from "./page-data.ts";
import { AltText } from "./sections/alt-text.tsx";
import { About, Checklist } from "./sections/closing.tsx";
import { Engines } from "./sections/engines.tsx";
import { FixFirst, Questions } from "./sections/fix-first.tsx";
import { Pages, Rules } from "./sections/hotspots.tsx";
import { Impact } from "./sections/impact.tsx";
import { OverruledList } from "./sections/overruled.tsx";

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
  const list = (id: SectionId, more?: Extras): Chapter | false =>
    listChapter(id, data.listing, more);
  const cards = whole.sections.find(({ id }) => id === "review")?.groups ?? [];
  const overruled = overruledIntro(report);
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
    list("review", { lead: <Questions questions={summary.questions} cards={cards} /> }),
    list("best-practice"),
    list("validation", { notices: unavailableChecks(report, VALIDATION_CHECKS) }),
    list("suppressed"),
    list("fixed", { failures: summary.fixed }),
    list("not-rechecked", { failures: summary.notRechecked }),
    overruled !== "" &&
      chapter(
        "overruled",
        "Overruled by Chrome",
        <OverruledList intro={overruled} rows={overruledRows(report)} />,
      ),
    images.length > 0 && chapter("alt-text", "Alt-text review", <AltText rows={images} />),
    chapter("by-hand", "Check by hand", <Checklist byHand={overlap.byHand} />),
    chapter("about", "About this scan", <About report={report} />),
  ].filter((entry) => entry !== false);
}

function chapter(anchor: string, title: string, body: JSX.Element): Chapter {
  return { anchor, title, body };
}

interface Extras {
  notices?: string[];
  lead?: JSX.Element;
  /** For a list of earlier findings, which holds every kind. Its count is that of the headline. */
  failures?: number;
}

function listChapter(id: SectionId, listing: Listing, extras: Extras = {}): Chapter | false {
  const { notices = [], lead, failures } = extras;
  const section = listing.sections.find((candidate) => candidate.id === id);
  if (!section && notices.length === 0) return false;
  const { anchor, title, intro } = SECTIONS[id];
  const body = (
    <>
      <p>
        {section && failures !== undefined
          ? `${intro} ${mixText(failures, section.findings)}`
          : intro}
      </p>
      {lead}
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
  return { anchor, title, count: failures ?? section?.findings, body };
}
