import { type Filters, filtersIn, idsSought, isFiltering, queryOf } from "../filters/filters.ts";
import { announce, byId, reveal } from "./dom.ts";
import type { Explorer, Selection } from "./explorer.tsx";
import { currentPlace, type Place, returnTo } from "./place.ts";

const ID_ANCHOR = /^A11Y-([0-9a-f]{8})(-\d+)?$/i;

/** How the reader left an entry of the browser's history. */
interface Visit {
  limits: Selection["limits"];
  place: Place;
}

interface Entry {
  key: number;
  /** For a return from another page, when this script starts afresh. */
  visit?: Visit;
}

/** Keeps the address, the browser's history and the view in step. */
export class Navigation {
  readonly #explorer: Explorer;
  readonly #visits = new Map<number, Visit>();
  #key = 0;
  /** The current entry was made by typing, so more typing replaces it. */
  #isTyped = false;

  constructor(explorer: Explorer) {
    this.#explorer = explorer;
  }

  start(): void {
    // Browsers fire this for Back and Forward, and for a fragment that is typed into the address.
    addEventListener("popstate", () => {
      this.#remember();
      this.#enter(true);
    });
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    this.#enter(load?.type === "back_forward");
  }

  /** Follows a link within the report. */
  follow(link: HTMLAnchorElement): Promise<void> {
    this.#push(link.href, link);
    return this.#arrive();
  }

  /** Changes the filters, and leaves the reader at the control. */
  async filter(filters: Filters, { isTyped = false } = {}): Promise<void> {
    if (queryOf(filters) === queryOf(this.#explorer.selection.filters)) return;
    const address = addressOf(filters);
    if (isTyped && this.#isTyped) history.replaceState(history.state, "", address);
    else this.#push(address);
    this.#isTyped = isTyped;
    await this.#explorer.show({ filters, limits: {}, pinned: [] }, { isAtControl: true });
  }

  /** Notes where the reader is, before a link or a filter leads elsewhere. */
  leave(from?: Element): void {
    const entry: Entry = { key: this.#key, visit: this.#remember(from) };
    history.replaceState(entry, "");
  }

  /** Goes to what a search found: the very instance if it names one, or else the first card. */
  revealResult(): void {
    const [id = ""] = idsSought(this.#explorer.view.filters);
    const result = document.getElementById(id) ?? document.querySelector<HTMLElement>(".cause");
    reveal(result ?? byId("findings"));
  }

  #remember(from?: Element): Visit {
    const visit = { limits: this.#explorer.selection.limits, place: currentPlace(from) };
    this.#visits.set(this.#key, visit);
    return visit;
  }

  #push(address: string, from?: Element): void {
    this.#isTyped = false;
    if (address === location.href) return;
    this.leave(from);
    this.#key = Math.random();
    history.pushState({ key: this.#key } satisfies Entry, "", address);
  }

  async #enter(isReturn: boolean): Promise<void> {
    const entry: Entry = history.state ?? { key: Math.random() };
    if (!history.state) history.replaceState(entry, "");
    this.#key = entry.key;
    this.#isTyped = false;
    const visit = isReturn && (this.#visits.get(entry.key) ?? entry.visit);
    if (!visit) return this.#arrive();
    const { limits, place } = visit;
    const selection = { filters: filtersIn(location.search), limits, pinned: place.holders };
    if (!(await this.#explorer.show(selection))) return;
    // The browser restores its own idea of the scroll position after the event.
    requestAnimationFrame(() => selection === this.#explorer.selection && returnTo(place));
  }

  /** Shows what the address names. */
  async #arrive(): Promise<void> {
    const filters = filtersIn(location.search);
    const [, digits, repeat = ""] = ID_ANCHOR.exec(location.hash.slice(1)) ?? [];
    const id = digits && `A11Y-${digits.toLowerCase()}`;
    const anchor = id ? id + repeat : location.hash.slice(1);
    if (!(await this.#select(filters))) return;
    if (id && !document.getElementById(anchor)) await this.#fetch(id, anchor, filters);
    const target = document.getElementById(anchor);
    if (target) reveal(target);
    else if (idsSought(this.#explorer.view.filters).length > 0) this.revealResult();
    else if (anchor) reveal(byId("findings"));
  }

  /** Puts on the page a finding that lies beyond the end of a list, or that the filters hide. */
  async #fetch(id: string, anchor: string, filters: Filters): Promise<void> {
    const explorer = this.#explorer;
    const inView = await explorer.holdersOf(anchor, filters);
    const holders = inView ?? (await explorer.holdersOf(anchor, {}));
    // An ID with no anchor is a former one, or is unknown. The search for it says which.
    const next = inView ? filters : holders ? {} : { q: [id] };
    history.replaceState(history.state, "", addressOf(next, anchor));
    await this.#select(next, holders);
    if (holders && !inView && isFiltering(filters))
      announce(`The filters hid ${id}, so they are cleared.`);
  }

  /** Lists that the reader has lengthened stay so, as long as the filters stay the same. */
  #select(filters: Filters, more: string[] = []): Promise<boolean> {
    const { selection } = this.#explorer;
    if (queryOf(filters) !== queryOf(selection.filters))
      return this.#explorer.show({ filters, limits: {}, pinned: more });
    const pinned = [...currentPlace().holders, ...more];
    return this.#explorer.show({ ...selection, pinned });
  }
}

function addressOf(filters: Filters, anchor = ""): string {
  const address = new URL(location.href);
  address.search = queryOf(filters);
  address.hash = anchor;
  return address.href;
}
