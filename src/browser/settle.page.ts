import { pageUses } from "./dom/activity.ts";
import { queryDeep } from "./dom/tree.ts";

/** A node that has changed this often without growing is a clock or a carousel. */
const RESTLESS = 3;
const LOADING = /^\W*(loading|please wait|one moment|chargement|cargando|laden|wird geladen)?\W*$/i;

const changes = new WeakMap<Node, number>();
let lastChange = performance.now();
/** What only starts to move once we scroll is our doing, as a fade is, and must be waited out. */
let scrolled = false;

new MutationObserver((records) => {
  for (const [target, own] of Map.groupBy(records, (record) => record.target)) {
    const growth = own.reduce((sum, { addedNodes, removedNodes }) => {
      return sum + addedNodes.length - removedNodes.length;
    }, 0);
    const count = growth > 0 ? 0 : (changes.get(target) ?? 0) + (scrolled ? 0 : 1);
    changes.set(target, count);
    if (count <= RESTLESS) lastChange = performance.now();
  }
}).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });

export interface Activity {
  /** Null when the page has no script, and so cannot change. */
  quietMs: number | null;
  busy: boolean;
  /** It shows nothing yet, or says that it is loading. */
  unfinished: boolean;
}

export function activity(): Activity {
  // Fonts start to load only when some text is laid out in them.
  document.documentElement?.getBoundingClientRect();
  const scripted = document.querySelector("script, [onload]") !== null;
  return {
    quietMs: scripted ? performance.now() - lastChange : null,
    busy: document.fonts.status === "loading" || pageUses("timers"),
    unfinished: scripted && looksUnfinished(),
  };
}

function looksUnfinished(): boolean {
  if (document.querySelector("[aria-busy=true]")?.checkVisibility()) return true;
  const content = document.querySelector<HTMLElement>("main, [role=main]") ?? document.body;
  if (!content) return false;
  const elements = content.getElementsByTagName("*");
  if (elements.item(50) || content.querySelector("img, svg, canvas, iframe, input, video"))
    return false;
  return LOADING.test(content.innerText) && ![...elements].some((element) => element.shadowRoot);
}

/** Null if the selector is not valid. */
export function matches(selector: string): boolean | null {
  try {
    return queryDeep(selector).length > 0;
  } catch {
    return null;
  }
}

/** Scrolls down and back, if the page shows things only as they come into view. */
export async function scrollThrough(maxScreens: number): Promise<boolean> {
  const { scrollHeight } = document.documentElement;
  if (!pageUses("scroll") || scrollHeight <= innerHeight) return false;
  scrolled = true;
  const start = scrollY;
  const last = Math.min(scrollHeight - innerHeight, maxScreens * innerHeight);
  for (let top = innerHeight; top < last + innerHeight; top += innerHeight) await show(top);
  await show(start);
  return true;
}

function show(top: number): Promise<void> {
  scrollTo({ top, behavior: "instant" });
  return nextFrame();
}

/** Observers and listeners have had their turn by the task after the next frame. */
export async function nextFrame(): Promise<void> {
  // Where scripts are forbidden, callbacks never run; and there is nobody to wait for.
  if (matchMedia("(scripting: none)").matches) return;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
