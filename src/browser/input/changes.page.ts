import { shared } from "../dom/shared.page.ts";
import { allRoots } from "../dom/traversal.page.ts";

export const EVERYTHING = { subtree: true, childList: true, attributes: true, characterData: true };
/** These can change what shows with no change to the DOM. */
const EVENTS = [
  ...["keydown", "keyup", "pointermove", "pointerdown", "pointerup"],
  ...["focusin", "focusout", "scroll", "resize", "input"],
];

const state = shared("changes", () => {
  const counts = { mutations: 0, others: 0, searchedAt: -1 };
  const [restless, latest] = [new Set<Element>(), new Set<Element>()];
  const note = (records: MutationRecord[]): void => {
    for (const { target } of records) {
      const element = target instanceof Element ? target : target.parentElement;
      if (element && restless.has(element)) continue;
      counts.mutations++;
      if (element) latest.add(element);
    }
  };
  const observer = new MutationObserver(note);
  observer.observe(document, EVERYTHING);
  for (const type of EVENTS) addEventListener(type, () => counts.others++, true);
  return { counts, observer, note, restless, latest };
});

/** While it stays the same, so does the page, and what was read from the page can be kept. */
export function changeCount(): number {
  return mutationCount() + state.counts.others;
}

export function mutationCount(): number {
  state.note(state.observer.takeRecords());
  return state.counts.mutations;
}

export function noteChange(): void {
  state.counts.others++;
}

/** The elements that have changed since the last call. */
export function takeChanged(): Element[] {
  mutationCount();
  const changed = [...state.latest];
  state.latest.clear();
  return changed;
}

/** What a script changes in every frame, such as a ticker. Its changes are no longer counted. */
export const { restless } = state;

/** An observer does not cross into a shadow root, and nothing tells of a new one. */
export function watchShadowRoots(): void {
  if (state.counts.searchedAt === mutationCount()) return;
  state.counts.searchedAt = mutationCount();
  for (const root of allRoots()) state.observer.observe(root, EVERYTHING);
}

/** What any of our scripts has worked out from the markup, until that changes. */
export function untilMutation<T>(name: string, create: () => T): T {
  watchShadowRoots();
  const kept = shared<{ value?: T; at?: number }>(name, () => ({}));
  if (kept.value === undefined || kept.at !== mutationCount()) kept.value = create();
  kept.at = mutationCount();
  return kept.value;
}
