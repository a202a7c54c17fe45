import { hydrate, render } from "preact";
import { excerptOf, type Listing, totalOf } from "../../listing.ts";
import { instancesOf } from "../data-files.ts";
import { type Filters, filterSection, isFiltering, searchesText } from "../findings/filters.ts";
import { FindingList } from "../findings/list.tsx";
import { firstShown, type PageData } from "../page-data.ts";
import { byId, reveal } from "./dom.ts";
import { showMatches } from "./matches.tsx";
import { fileSource, inlineSource, type Source } from "./source.ts";

/** How many patterns or instances "Show more" adds. */
const STEP = 50;

/** With no more matches than this, every card opens. */
const FEW = 10;

/** Rendering more findings than this would hold up typing, so their lists start short. */
const MOST_AT_ONCE = 400;

/** The lists of findings: which are shown, and how many of each. */
export class Explorer {
  /** What is on the page now. */
  shown: Listing;
  readonly source: Promise<Source>;
  readonly #page: PageData;
  /** By a section's id or a pattern's anchor, where the reader has asked for more. */
  readonly #limits = new Map<string, number>();
  #filters: Filters = {};
  #latest: Promise<void> = Promise.resolve();
  #updates = 0;

  constructor(page: PageData) {
    const { listing, split } = page;
    this.#page = page;
    this.shown = listing;
    this.source = split
      ? fileSource(listing.environment.startedAt)
      : Promise.resolve(inlineSource(listing));
    this.source.catch(() => showMatches({ all: listing.sections, missing: true }));
  }

  filter(filters: Filters): Promise<void> {
    if (JSON.stringify(filters) !== JSON.stringify(this.#filters)) {
      this.#filters = filters;
      this.#limits.clear();
      this.#latest = this.#update();
    }
    return this.#latest;
  }

  /** Lengthens a list and goes to its first new item, or to the reason why there is none. */
  async showMore(list: string): Promise<void> {
    const before = this.#itemsOf(list).length;
    this.#limits.set(list, before + STEP);
    await this.#update();
    reveal(byId(this.#itemsOf(list)[before]?.anchor ?? "matches"));
  }

  async #update(): Promise<void> {
    const update = ++this.#updates;
    const { listing } = this.#page;
    const loaded = await this.source.then((source) => this.#select(source)).catch(() => null);
    const view = loaded ?? (await this.#select(inlineSource(listing)));
    // The reader has moved on while the text was loading.
    if (update !== this.#updates) return;
    this.#render(view);
    const matching = isFiltering(this.#filters) ? view.sections : undefined;
    showMatches({ all: listing.sections, matching, missing: loaded === null });
  }

  async #select({ listing, loadText }: Source): Promise<Listing> {
    const filters = this.#filters;
    if (searchesText(filters)) await loadText();
    const sections = isFiltering(filters)
      ? listing.sections.map((section) => filterSection(section, filters))
      : listing.sections;
    if (!this.#page.split && totalOf(sections) <= MOST_AT_ONCE) return { ...listing, sections };
    const view = excerptOf(
      { ...listing, sections },
      (list) => this.#limits.get(list) ?? firstShown(list),
    );
    await loadText(instancesOf(view));
    return view;
  }

  #render(view: Listing): void {
    if (this.shown === this.#page.listing) this.#takeOver();
    this.shown = view;
    const open = isFiltering(this.#filters) && totalOf(view.sections) <= FEW;
    for (const section of view.sections) {
      render(<FindingList section={section} open={open} />, byId(`list-${section.id}`));
    }
  }

  /** Left until the first change, so that a reader who never filters never pays for it. */
  #takeOver(): void {
    for (const section of this.#page.listing.sections) {
      const list = byId(`list-${section.id}`);
      // An excerpt is adopted, so that "Show more" leaves open what the reader has opened.
      if (this.#page.split) hydrate(<FindingList section={section} />, list);
      else list.replaceChildren();
    }
  }

  #itemsOf(list: string): { anchor: string }[] {
    const { sections } = this.shown;
    const pattern = sections.flatMap(({ groups }) => groups).find(({ anchor }) => anchor === list);
    return pattern?.instances ?? sections.find(({ id }) => id === list)?.groups ?? [];
  }
}
