import { readControls, setControls, storeInAddress } from "./controls.ts";
import { copyDetails } from "./copy.ts";
import { byId, onActivate, reveal } from "./dom.ts";
import type { Explorer } from "./explorer.tsx";

/** Connects the page's controls, buttons and address to its lists of findings. */
export function wire(explorer: Explorer): void {
  byId("filters").addEventListener("input", () => applyControls(explorer, ""));
  onActivate("#clear-filters", () => {
    setControls("");
    applyControls(explorer, "");
  });
  onActivate("[data-copy]", (button) => copyDetails(button, explorer.shown));
  onActivate("[data-more]", (button) => explorer.showMore(button.dataset.more ?? ""));
  onActivate("a[href^='?']", (link, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    history.pushState(null, "", link.getAttribute("href"));
    followAddress(explorer);
  });
  // Browsers fire this for a link within the page too, and for Back and Forward.
  addEventListener("popstate", () => followAddress(explorer));
  followAddress(explorer);
}

function applyControls(explorer: Explorer, hash: string): Promise<void> {
  const filters = readControls();
  storeInAddress(filters, hash);
  return explorer.filter(filters);
}

/** Shows what the address names. A finding that is filtered out or not yet listed is searched for. */
async function followAddress(explorer: Explorer): Promise<void> {
  const { search, hash } = location;
  const anchor = hash.slice(1);
  setControls(search);
  await applyControls(explorer, hash);
  const id = /^A11Y-[0-9a-f]{8}/i.exec(anchor)?.[0];
  if (id && !document.getElementById(anchor)) {
    setControls(`q=${id}`);
    await applyControls(explorer, hash);
  }
  const target = document.getElementById(anchor) ?? (id && byId("findings"));
  if (target) reveal(target);
}
