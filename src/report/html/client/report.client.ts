import { unpack } from "../pack.ts";
import type { PageData } from "../page-data.ts";
import { readControls, setControls, storeInAddress } from "./controls.ts";
import { copyDetails } from "./copy.ts";
import { byId, onActivate, reveal } from "./dom.ts";
import { Explorer } from "./explorer.tsx";

const explorer = new Explorer(unpack<PageData>(byId("page-data").textContent));

byId("filters").addEventListener("input", () => applyControls(""));
onActivate("#clear-filters", () => {
  setControls("");
  applyControls("");
});
onActivate("[data-copy]", (button) => copyDetails(button, explorer.shown));
onActivate("[data-more]", (button) => explorer.showMore(button.dataset.more ?? ""));
onActivate("a[href^='?']", (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState(null, "", link.getAttribute("href"));
  followAddress();
});
// Browsers fire this for a link within the page too, and for Back and Forward.
addEventListener("popstate", followAddress);
document.addEventListener("error", ({ target }) => markMissingPicture(target), true);
for (const image of document.images) {
  if (image.complete && image.currentSrc && image.naturalWidth === 0) markMissingPicture(image);
}
followAddress();

async function applyControls(hash: string): Promise<void> {
  const filters = readControls();
  storeInAddress(filters, hash);
  await explorer.filter(filters);
}

/** Shows what the address names. A finding that is filtered out or not yet listed is searched for. */
async function followAddress(): Promise<void> {
  const { search, hash } = location;
  const anchor = hash.slice(1);
  setControls(search);
  await applyControls(hash);
  const id = /^A11Y-[0-9a-f]{8}/i.exec(anchor)?.[0];
  if (id && !document.getElementById(anchor)) {
    setControls(`q=${id}`);
    await applyControls(hash);
  }
  const target = document.getElementById(anchor) ?? (id && byId("findings"));
  if (target) reveal(target);
}

function markMissingPicture(image: EventTarget | null): void {
  if (image instanceof HTMLImageElement) image.parentElement?.classList.add("missing");
}
