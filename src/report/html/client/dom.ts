const ANNOUNCE_AFTER_MS = 350;

let pending: number | undefined;

/** An element that the report's markup always has. */
export function byId<Kind extends HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The report has no #${id}`);
  return element as Kind;
}

/** Tells screen readers. The pause skips the counts of a half-typed word, and lets a text repeat. */
export function announce(text: string): void {
  const announcer = byId("announcer");
  announcer.textContent = "";
  clearTimeout(pending);
  pending = window.setTimeout(() => {
    announcer.textContent = text;
  }, ANNOUNCE_AFTER_MS);
}

/** Opens whatever folds an element away, and takes the view and the keyboard to it. */
export function reveal(element: HTMLElement): void {
  for (
    let fold = element.closest("details");
    fold;
    fold = fold.parentElement?.closest("details") ?? null
  ) {
    fold.open = true;
  }
  element
    .querySelector(":scope > :is(.cause-body, .criterion-body), :scope.chapter .chapter-body")
    ?.setAttribute("open", "");
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  element.scrollIntoView();
}

/** Hands the reader a file that was made in the page. */
export function download(name: string, type: string, parts: string[]): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
}

/** Handles clicks, and so Enter and Space, on whatever matches now or is rendered later. */
export function onActivate(
  selector: string,
  handle: (element: HTMLElement, event: MouseEvent) => void,
): void {
  document.addEventListener("click", (event) => {
    const element = event.target instanceof Element && event.target.closest<HTMLElement>(selector);
    if (element) handle(element, event);
  });
}
