import { render } from "preact";
import {
  allGroups,
  currentTotal,
  type Group,
  groupsIn,
  type Instance,
  type Listing,
  sectionOf,
  totalOf,
} from "../../listing.ts";
import { SECTION_IDS, SECTIONS } from "../../sections.ts";
import { count } from "../../wording.ts";
import { type Filters, idsSought, isFiltering, queryOf } from "../filters/filters.ts";
import { filterListing, searchesText } from "../filters/select.ts";
import { livePartsOf } from "../live-parts.tsx";
import { firstShown, type PageData, type ScanFacts } from "../page-data.ts";
import { type Forms, firstView, shownOf, type View } from "../view.ts";
import { ActiveFilters } from "./active-filters.tsx";
import { setControls } from "./controls.ts";
import { announce, byId } from "./dom.ts";
import { currentPlace, keepingPlace } from "./place.ts";
import { fileSource, inlineSource, type Source } from "./source.ts";

/** Rendering more findings than this would hold up typing, so their lists start short. */
const MOST_AT_ONCE = 400;
const LONGEST_LIST = 20;
/** Longer than the gap between two keys of someone who is typing. */
const PAUSE_MS = 250;

/** What the reader has asked to see. */
export interface Selection {
  filters: Filters;
  /** By list, where the reader has asked for more. */
  limits: Record<string, number>;
  pinned: string[];
}

/** The report under a person's answers. */
interface Revision {
  listing: Listing;
  openCriteria: number;
  forms: Forms;
}

/** Draws the parts of the page that follow the filters. */
export class Explorer {
  selection: Selection = { filters: {}, limits: {}, pinned: [] };
  /** What is on the page now. */
  view: View;
  readonly source: Promise<Source>;
  readonly #page: PageData;
  readonly #title = document.title;
  readonly #listeners: ((view: View) => void)[] = [];
  /** Until the first change, the markup is Node's, so a reader who never filters never waits. */
  hasDrawn = false;
  #revision?: Revision;
  /** Where the cards are. They move when the reader goes elsewhere, and not while one is answered. */
  #placed?: Listing;

  constructor(page: PageData) {
    const { scan, listing, split } = page;
    this.#page = page;
    this.view = firstView(scan, listing, firstShown);
    this.source = split
      ? fileSource(listing.environment.startedAt)
      : Promise.resolve(inlineSource(listing));
    this.source.catch(() => this.hasDrawn || this.#showFilters(true));
  }

  onChange(listener: (view: View) => void): void {
    this.#listeners.push(listener);
  }

  /** Says whether it did so. It does not if the reader has moved on while the text was loading. */
  show(selection: Selection, { moves = true, isAtControl = false } = {}): Promise<boolean> {
    if (moves) this.#placed = this.#revision?.listing;
    return this.#update(selection, { isAtControl });
  }

  /** Shows other answers, and leaves the reader where they are. */
  async revise(revision: Revision, moves: boolean): Promise<void> {
    this.#revision = revision;
    if (moves) this.#placed = revision.listing;
    // Node's markup may hold more cards than the script would start with.
    const listed = (this.hasDrawn ? [] : SECTION_IDS).map((id) => {
      const { length } = document.querySelectorAll(`#${SECTIONS[id].anchor} .cause`);
      return [id, Math.max(LONGEST_LIST, Math.min(length, MOST_AT_ONCE))];
    });
    const limits = { ...this.selection.limits, ...Object.fromEntries(listed) };
    await this.#update(
      { ...this.selection, limits, pinned: currentPlace().holders },
      { isRevision: true },
    );
  }

  async #update(
    selection: Selection,
    { isRevision = false, isAtControl = false },
  ): Promise<boolean> {
    const { filters, limits, pinned } = selection;
    this.selection = selection;
    setControls(filters);
    const isAtHand = pinned.every((anchor) => document.getElementById(anchor));
    const isAsWritten = !this.hasDrawn && !isFiltering(filters) && !Object.keys(limits).length;
    if (isAsWritten && isAtHand) return true;
    const whole = await this.source.then((all) => this.#viewOf(all, selection)).catch(() => null);
    const excerpt = (): Source => inlineSource(filterListing(this.#page.listing, {}));
    const view = whole ?? (await this.#viewOf(excerpt(), selection));
    if (selection !== this.selection) return false;
    const isNews = queryOf(filters) !== queryOf(this.view.filters);
    if (isAtControl && this.#page.split) this.#drawInTwoSteps(view);
    else this.#draw(view, isRevision);
    this.#showFilters(whole === null, isNews);
    return true;
  }

  /** The anchors of the card and instance that hold an anchor, or nothing if the filters hide it. */
  async holdersOf(anchor: string, filters: Filters): Promise<string[] | undefined> {
    const { listing } = this.#revision ?? (await this.source.catch(() => this.#page));
    for (const group of allGroups(isFiltering(filters) ? this.view.listing : listing)) {
      if (group.anchor === anchor) return [anchor];
      const instance = group.instances.find(
        (each) => each.anchor === anchor || each.patternAnchor === anchor,
      );
      if (instance) return [group.anchor, instance.anchor];
    }
    return undefined;
  }

  async #viewOf(source: Source, { filters, limits, pinned }: Selection): Promise<View> {
    if (searchesText(filters)) await source.loadText();
    const filtered = (all: Listing): Listing =>
      isFiltering(filters) ? filterListing(all, filters) : all;
    const whole = this.#revision?.listing ?? source.listing;
    const placed = this.#placed ?? source.listing;
    const listing = filtered(whole);
    const cards = placed === whole ? listing : filtered(placed);
    const showsAll = totalOf(listing.sections) <= MOST_AT_ONCE && !this.#page.split;
    const limit = (list: string): number =>
      showsAll
        ? Number.POSITIVE_INFINITY
        : (limits[list] ?? Math.min(firstShown(list), LONGEST_LIST));
    const { forms } = this.#revision ?? this.view;
    const view = {
      scan: this.#scan(),
      listing,
      cards,
      filters,
      forms,
      limit,
      pinned: new Set(pinned),
    };
    await source.loadText(shownInstances(view));
    return view;
  }

  #scan(): ScanFacts {
    const { scan } = this.#page;
    if (!this.#revision) return scan;
    const { listing, openCriteria } = this.#revision;
    const failures = sectionOf("failure", groupsIn(listing, "failure")).findings;
    return {
      ...scan,
      summary: { ...scan.summary, failures },
      findings: currentTotal(listing),
      openCriteria,
    };
  }

  /** Most of a card is folded away, so new cards get that part only once the reader pauses. */
  #drawInTwoSteps(view: View): void {
    const isDrawn = (anchor: string): boolean =>
      document.getElementById(anchor) !== null && !this.view.deferred?.has(anchor);
    const anchors = shownCards(view).map(({ anchor }) => anchor);
    const first = { ...view, deferred: new Set(anchors.filter((anchor) => !isDrawn(anchor))) };
    this.#draw(first, false);
    setTimeout(() => {
      if (this.view === first) this.#draw({ ...first, deferred: undefined }, false);
    }, PAUSE_MS);
  }

  #draw(view: View, isRevision: boolean): void {
    const parts = Object.entries(livePartsOf(view));
    const draw = (): void => {
      for (const [id, part] of parts) {
        if (!this.hasDrawn) byId(id).replaceChildren();
        render(part, byId(id));
      }
    };
    if (isRevision || !(this.hasDrawn || isFiltering(view.filters))) keepingPlace(draw);
    else draw();
    this.hasDrawn = true;
    this.view = view;
    document.title = isFiltering(view.filters) ? `Filtered: ${this.#title}` : this.#title;
    document.body.classList.toggle("searching", view.filters.q !== undefined);
    document.body.classList.toggle("seeking-id", idsSought(view.filters).length > 0);
    for (const listener of this.#listeners) listener(view);
  }

  #showFilters(isIncomplete: boolean, isNews = true): void {
    const holder = byId("active-filters");
    render(<ActiveFilters view={this.view} isIncomplete={isIncomplete} />, holder);
    if (!isNews) return;
    const said = [...holder.querySelectorAll("[data-announce]")].map((each) => each.textContent);
    announce(said.join(" ") || `${count(this.view.scan.findings, "finding")}, with no filter.`);
  }
}

function shownCards(view: View): Group[] {
  return view.cards.sections.flatMap(({ id, groups }) => shownOf(groups, id, view));
}

function shownInstances(view: View): Instance[] {
  return shownCards(view).flatMap(({ anchor, instances }) => shownOf(instances, anchor, view));
}
