import { renderCsv } from "../../csv.ts";
import { allGroups, currentTotal, instancesOf } from "../../listing.ts";
import { count } from "../../wording.ts";
import { filtersIn } from "../filters/filters.ts";
import { afterChange, narrowChoices } from "./controls.ts";
import { copyDetails } from "./copy.ts";
import { announce, byId, download, onActivate, reveal } from "./dom.ts";
import type { Explorer } from "./explorer.tsx";
import { Navigation } from "./navigation.ts";
import { currentPlace } from "./place.ts";

/** How many items "Show more" adds to a list. */
const STEP = 50;
const ITEM = ".cause, .instance, li, tbody tr";
const CSV_FILE = "report-filtered.csv";

/** Connects the page's controls, buttons and links to its view. */
export function wire(explorer: Explorer): Navigation {
  const navigation = new Navigation(explorer);
  let latest = Promise.resolve();
  byId("filters").addEventListener("input", ({ target }) => {
    const control = target as HTMLInputElement;
    if (!control.name) return announce(`${count(narrowChoices(control), "choice")}.`);
    const filters = afterChange(explorer.selection.filters, control);
    latest = navigation.filter(filters, { isTyped: control.name === "q" });
  });
  byId("filter-q").addEventListener("keydown", async ({ key, isComposing }) => {
    if (key !== "Enter" || isComposing) return;
    await latest;
    navigation.revealResult();
  });
  onActivate("[data-query]", async ({ dataset }) => {
    await navigation.filter(filtersIn(dataset.query ?? ""));
    // The button has gone with its filter.
    (document.querySelector<HTMLElement>(".chip") ?? byId("findings")).focus();
  });
  onActivate("a[href]", (link, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || link.hasAttribute("download")) return;
    if (!/^[?#]/.test(link.getAttribute("href") ?? "")) return navigation.leave(link);
    event.preventDefault();
    navigation.follow(link as HTMLAnchorElement);
  });
  onActivate("[data-copy]", (button) => copyDetails(button, explorer.view.cards));
  onActivate("[data-more]", ({ dataset }) => showMore(explorer, dataset.more ?? ""));
  onActivate("#download-view", () => downloadView(explorer));
  return navigation;
}

/** Lengthens a list and goes to its first new item, or to the reason why there is none. */
async function showMore(explorer: Explorer, list: string): Promise<void> {
  const { selection, view } = explorer;
  const before = view.limit(list);
  const limits = { ...selection.limits, [list]: before + STEP };
  if (
    !(await explorer.show(
      { ...selection, limits, pinned: currentPlace().holders },
      { moves: false },
    ))
  )
    return;
  const holder = document.querySelector(`[data-list="${CSS.escape(list)}"]`);
  const items = [...(holder?.querySelectorAll<HTMLElement>(ITEM) ?? [])].filter(
    ({ parentElement }) => !holder?.contains(parentElement?.closest(ITEM) ?? null),
  );
  reveal(items[before] ?? byId("findings"));
}

async function downloadView({ view: { listing }, source }: Explorer): Promise<void> {
  try {
    await (await source).loadText(instancesOf(allGroups(listing)));
  } catch {
    return announce("The report's data files did not load. report.csv has every finding.");
  }
  download(CSV_FILE, "text/csv", [...renderCsv(listing)]);
  announce(`Downloading ${CSV_FILE}, with ${count(currentTotal(listing), "finding")}.`);
}
