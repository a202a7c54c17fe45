// The parts of the page that follow the filters. Node draws them first, and the script again.

import type { JSX } from "preact";
import { mixText } from "../describe.ts";
import { failuresIn } from "../listing.ts";
import { type PageRow, pagesByFailures, rulesByFailures } from "../overview/hotspots.ts";
import { hasImages } from "../overview/images.ts";
import { isEarlier, SECTION_IDS, SECTIONS, type SectionId } from "../sections.ts";
import { number } from "../wording.ts";
import { idsSought, isFiltering } from "./filters/filters.ts";
import { FindingList, ListCount } from "./findings/list.tsx";
import type { ChapterName } from "./page-data.ts";
import { FixFirst } from "./sections/fix-first.tsx";
import { Pages, Rules } from "./sections/hotspots.tsx";
import { Impact } from "./sections/impact.tsx";
import { State } from "./sections/state.tsx";
import type { View } from "./view.ts";

export interface Chapter extends ChapterName {
  body: JSX.Element;
}

/** By the id of the element that holds each. */
export function livePartsOf(view: View): Record<"state" | "contents" | "results", JSX.Element> {
  const chapters = chaptersOf(view);
  const filtered = isFiltering(view.filters)
    ? [{ anchor: "findings", title: "Filtered view" }]
    : [];
  const later = view.scan.laterChapters.filter(
    ({ anchor }) => anchor !== "alt-text" || filtered.length === 0 || hasImages(view.listing),
  );
  return {
    state: <State view={view} />,
    contents: <Contents chapters={[...filtered, ...chapters, ...later]} />,
    results: <Chapters chapters={chapters} />,
  };
}

export function Chapters({ chapters }: { chapters: Chapter[] }): JSX.Element {
  return (
    <>
      {chapters.map(({ anchor, title, body }) => (
        <section key={anchor} id={anchor} class="chapter">
          <h2>{title}</h2>
          {body}
        </section>
      ))}
    </>
  );
}

export function chapter(anchor: string, title: string, body: JSX.Element): Chapter {
  return { anchor, title, body };
}

/** A chapter with nothing to say is left out. So is all but the cards, in a search for an ID. */
function chaptersOf(view: View): Chapter[] {
  const { listing, filters, scan } = view;
  const lists = SECTION_IDS.flatMap((id) => listChapter(id, view));
  const failures = listing.sections.find(({ id }) => id === "failure");
  const isBare = idsSought(filters).length > 0 || (isFiltering(filters) && !failures);
  if (isBare || scan.summary.pages.audited === 0) return lists;
  const rules = rulesByFailures(listing);
  return [
    failures && chapter("fix-first", "Fix these first", <FixFirst failures={failures} />),
    chapter("pages", "Pages with the most failures", <Pages rows={pageRows(view)} view={view} />),
    failures && chapter("rules", "Most common rules", <Rules rows={rules} view={view} />),
    ...lists,
    chapter("who", "Who is affected", <Impact rules={rules} failures={failures?.findings ?? 0} />),
  ].filter((each) => each !== undefined);
}

function pageRows({ scan, listing, filters }: View): PageRow[] {
  const rows = pagesByFailures(scan.pages, listing);
  return isFiltering(filters) ? rows.filter(({ failures, review }) => failures + review > 0) : rows;
}

function listChapter(id: SectionId, view: View): Chapter | [] {
  const section = view.listing.sections.find((candidate) => candidate.id === id);
  const notices = isFiltering(view.filters) ? [] : (view.scan.notices[id] ?? []);
  const cards = view.cards.sections.find((candidate) => candidate.id === id);
  if (!section && !cards && notices.length === 0) return [];
  const { anchor, title, intro } = SECTIONS[id];
  // A list of earlier findings holds every kind. Its count is that of the headline.
  const failures = isEarlier(id) ? failuresIn(view.listing, id) : undefined;
  const mix = section && failures !== undefined ? ` ${mixText(failures, section.findings)}` : "";
  const body = (
    <>
      {(section ?? cards) && <p>{intro + mix}</p>}
      {notices.map((notice) => (
        <p key={notice} class={id === "overruled" ? undefined : "notice moderate"}>
          {notice}
        </p>
      ))}
      {(section ?? cards) && <ListCount id={id} view={view} />}
      {cards && <FindingList section={cards} view={view} />}
    </>
  );
  return { anchor, title, count: failures ?? section?.findings, body };
}

function Contents({ chapters }: { chapters: ChapterName[] }): JSX.Element {
  return (
    <ul>
      {chapters.map(({ anchor, title, count }) => (
        <li key={anchor}>
          <a href={`#${anchor}`}>
            {title} {count !== undefined && <span class="badge">{number(count)}</span>}
          </a>
        </li>
      ))}
    </ul>
  );
}
