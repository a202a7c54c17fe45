import { shared } from "../dom/shared.page.ts";
import { allRoots } from "../dom/traversal.page.ts";

const EVERYTHING = { subtree: true, childList: true, attributes: true, characterData: true };
/** These can change what shows with no change to the DOM. */
const EVENTS = [
  ...["keydown", "keyup", "pointermove", "pointerdown", "pointerup"],
  ...["focusin", "focusout", "scroll", "resize", "input"],
];

const state = shared("changes", () => {
  const counts = { mutations: 0, others: 0 };
  const observer = new MutationObserver(() => counts.mutations++);
  observer.observe(document, EVERYTHING);
  for (const type of EVENTS) addEventListener(type, () => counts.others++, true);
  return { counts, observer };
});

let searchedAt = -1;

/** While it stays the same, so does the page, and what was read from the page can be kept. */
export function changeCount(): number {
  return mutationCount() + state.counts.others;
}

export function mutationCount(): number {
  if (state.observer.takeRecords().length > 0) state.counts.mutations++;
  return state.counts.mutations;
}

export function noteChange(): void {
  state.counts.others++;
}

/** An observer does not cross into a shadow root, and nothing tells of a new one. */
export function watchShadowRoots(): void {
  if (searchedAt === mutationCount()) return;
  searchedAt = mutationCount();
  for (const root of allRoots()) state.observer.observe(root, EVERYTHING);
}
