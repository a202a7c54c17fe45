import { hydrate, type JSX, render } from "preact";
import type { Listing, Section } from "../../listing.ts";
import { isEarlier, SECTIONS, type SectionId } from "../../sections.ts";
import { count, number } from "../../wording.ts";
import { type Filters, filterSection, isFiltering } from "../findings/filters.ts";
import { FindingList } from "../findings/list.tsx";
import { DATA_FILE, FIRST_INSTANCES, firstPatterns, type PageData } from "../page-data.ts";
import { loadWhole } from "./data.ts";
import { announce, byId, reveal } from "./dom.ts";

/** How many patterns or instances "Show more" adds. */
const STEP = 50;

/** With no more matches than this, every card opens. */
const FEW = 10;

const MISSING = `${DATA_FILE} did not load, so only the findings in this page can be shown and searched. report.csv has them all.`;

/** The lists of findings: which are shown, and how many of each. */
export class Explorer {
  listing: Listing;
  /** Settles once `listing` is as complete as it will get. */
  readonly ready: Promise<void>;
  readonly #page: PageData;
  readonly #limits = new Map<string, number>();
  #shown: Section[];
  #filters: Filters = {};
  #missing = false;
  #hydrated = false;

  constructor(page: PageData) {
    this.#page = page;
    this.listing = page.listing;
    this.#shown = page.listing.sections;
    this.ready = page.split ? this.#load() : Promise.resolve();
  }

  async filter(filters: Filters): Promise<void> {
    await this.ready;
    if (JSON.stringify(filters) === JSON.stringify(this.#filters)) return;
    this.#filters = filters;
    this.#limits.clear();
    const { sections } = this.listing;
    this.#shown = isFiltering(filters) ? sections.map((s) => filterSection(s, filters)) : sections;
    this.#render();
    this.#showMatches();
    announce(byId("matches").textContent);
  }

  /** Lengthens a section's or a pattern's list, and goes to the first new item. */
  async showMore(list: string): Promise<void> {
    await this.ready;
    if (this.#missing) return reveal(byId("matches"));
    const before = this.#limit(list);
    this.#limits.set(list, before + STEP);
    this.#render();
    const items =
      this.#shown.find(({ id }) => id === list)?.groups ??
      this.#shown.flatMap(({ groups }) => groups).find(({ anchor }) => anchor === list)?.instances;
    const first = items?.[before];
    if (first) reveal(byId(first.anchor));
  }

  async #load(): Promise<void> {
    const whole = await loadWhole(this.listing);
    this.listing = whole ?? this.listing;
    this.#shown = this.listing.sections;
    this.#missing = whole === null;
    this.#showMatches();
  }

  #limit = (list: string): number => {
    if (!this.#page.split) return Infinity;
    const first = list in SECTIONS ? firstPatterns(list as SectionId) : FIRST_INSTANCES;
    return this.#limits.get(list) ?? first;
  };

  #render(): void {
    // The markup is adopted only now, so that a reader who never filters never pays for it.
    if (!this.#hydrated) {
      for (const section of this.#page.listing.sections) {
        hydrate(<FindingList section={section} />, byId(`list-${section.id}`));
      }
      this.#hydrated = true;
    }
    const open = isFiltering(this.#filters) && total(this.#shown) <= FEW;
    for (const section of this.#shown) {
      render(
        <FindingList section={section} limit={this.#limit} open={open} />,
        byId(`list-${section.id}`),
      );
    }
  }

  #showMatches(): void {
    const all = count(total(this.listing.sections.filter(isCurrent)), "finding");
    const text = isFiltering(this.#filters) ? (
      <Matches sections={this.#shown} all={all} />
    ) : (
      `${all}, with no filter.`
    );
    const matches = byId("matches");
    render(null, matches);
    matches.replaceChildren();
    render([text, this.#missing && ` ${MISSING}`], matches);
  }
}

function Matches({ sections, all }: { sections: Section[]; all: string }): JSX.Element {
  return (
    <>
      {`${number(total(sections.filter(isCurrent)))} of ${all} match.`}
      {sections
        .filter(({ findings }) => findings > 0)
        .map(({ id, findings }) => [
          " ",
          <a
            key={id}
            href={`#${SECTIONS[id].anchor}`}
          >{`${SECTIONS[id].title}: ${number(findings)}`}</a>,
          ".",
        ])}
    </>
  );
}

function isCurrent({ id }: Section): boolean {
  return !isEarlier(id);
}

function total(sections: Section[]): number {
  return sections.reduce((sum, { findings }) => sum + findings, 0);
}
