import { pageUses } from "../dom/activity-events.page.ts";
import { MAIN } from "../dom/roles.page.ts";
import { rememberScrolling } from "../dom/scroll-positions.page.ts";
import { queryDeep } from "../dom/traversal.page.ts";
import { hasBox, isVisible } from "../dom/visible.page.ts";

/** A node that has changed this often without growing is a clock or a carousel. */
const ENDLESS_CHANGES = 3;
const MAX_CONTAINERS = 4;
const LOWEST_CONTAINER = 100;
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
    if (count <= ENDLESS_CHANGES) lastChange = performance.now();
  }
}).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });

export interface Activity {
  /** Null when the page has no script, and so cannot change. */
  quietMs: number | null;
  /** What else shows that the page has more to come. */
  waitsFor: string[];
}

export function activity(): Activity {
  // Fonts start to load only when some text is laid out in them.
  document.documentElement?.getBoundingClientRect();
  const scripted = document.querySelector("script, [onload]") !== null;
  return {
    quietMs: scripted ? performance.now() - lastChange : null,
    waitsFor: [
      document.fonts.status === "loading" && "fonts",
      pageUses("timers") && "timers",
      scripted && looksUnfinished() && "content in place of a blank or a loading message",
    ].filter((reason) => reason !== false),
  };
}

function looksUnfinished(): boolean {
  const busy = document.querySelector("[aria-busy=true]");
  if (busy && hasBox(busy)) return true;
  const content = document.querySelector<HTMLElement>(MAIN) ?? document.body;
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
  if (!pageUses("scroll") && queryDeep("[onscroll]").length === 0) return false;
  const scrollers = [document.scrollingElement ?? document.documentElement, ...scrollContainers()]
    .map((element) => ({ element, screen: element.clientHeight }))
    .filter(({ element, screen }) => screen > 0 && element.scrollHeight > screen);
  if (scrollers.length === 0) return false;
  scrolled = true;
  const restore = rememberScrolling();
  for (const { element, screen } of scrollers) {
    // Nothing in a container comes into view until the container does.
    element.scrollIntoView({ block: "nearest", behavior: "instant" });
    const last = Math.min(element.scrollHeight - screen, maxScreens * innerHeight);
    const step = Math.min(screen, innerHeight);
    for (let top = step; top < last + step; top += step) {
      element.scrollTo({ top, behavior: "instant" });
      await nextFrame();
    }
  }
  restore();
  await nextFrame();
  return true;
}

/** The largest parts of the page that scroll by themselves. */
function scrollContainers(): Element[] {
  const area = ({ clientWidth, clientHeight }: Element): number => clientWidth * clientHeight;
  return queryDeep("*")
    .filter((element) => element.scrollHeight > element.clientHeight + 1)
    .filter((element) => element.clientHeight >= LOWEST_CONTAINER && isVisible(element))
    .filter((element) => !element.matches("html, textarea, select"))
    .filter((element) => /auto|scroll/.test(getComputedStyle(element).overflowY))
    .sort((a, b) => area(b) - area(a))
    .slice(0, MAX_CONTAINERS);
}

/** Observers and listeners have had their turn by the task after the next frame. */
export async function nextFrame(): Promise<void> {
  // Where scripts are forbidden, callbacks never run; and there is nobody to wait for.
  if (matchMedia("(scripting: none)").matches) return;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
