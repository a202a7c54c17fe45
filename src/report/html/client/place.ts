// Where the reader is on the page, as plain data that outlives the elements, for Back and Forward.

/** An element, by the nearest id at or above it, and its position among those of its tag there. */
type Spot = [holder: string, tag: string, position: number];

export interface Place {
  open: Spot[];
  focus?: Spot;
  /** How far below the top of the window the focused element is. */
  focusTop: number;
  scroll: number;
  /** The ids that the page must hold for this place to exist. */
  holders: string[];
}

/** `focused` is for a clicked link, which Safari does not focus. */
export function currentPlace(focused = document.activeElement): Place {
  const folds = [...document.querySelectorAll("details[open]")];
  const focus = focused && focused !== document.body ? focused : undefined;
  return {
    open: folds.map(spotOf),
    focus: focus && spotOf(focus),
    focusTop: focus?.getBoundingClientRect().top ?? 0,
    scroll: scrollY,
    holders: [...new Set([...folds, ...(focus ? [focus] : [])].flatMap(idsAround))],
  };
}

export function returnTo({ open, focus, focusTop, scroll }: Place): void {
  setFolds(open);
  const element = focus && elementAt(focus);
  if (!element) {
    scrollTo(0, scroll);
    return;
  }
  element.focus({ preventScroll: true });
  // What a link led to has lost the tabindex that let it take focus.
  if (document.activeElement !== element) {
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
  }
  scrollBy(0, element.getBoundingClientRect().top - focusTop);
}

/** For work that replaces elements with their like. */
export function keepingPlace(work: () => void): void {
  const place = currentPlace();
  work();
  returnTo(place);
}

function setFolds(spots: Spot[]): void {
  const open = new Set(spots.map(elementAt));
  for (const fold of document.querySelectorAll("details")) fold.open = open.has(fold);
}

function spotOf(element: Element): Spot {
  const holder = element.closest("[id]") ?? document.body;
  return [holder.id, element.localName, peersIn(holder, element.localName).indexOf(element)];
}

function elementAt([id, tag, position]: Spot): HTMLElement | undefined {
  const holder = id ? document.getElementById(id) : document.body;
  return holder ? (peersIn(holder, tag)[position] as HTMLElement | undefined) : undefined;
}

function peersIn(holder: Element, tag: string): Element[] {
  return [holder, ...holder.querySelectorAll(tag)].filter(
    (each) => (each.closest("[id]") ?? document.body) === holder,
  );
}

function idsAround(element: Element): string[] {
  const holder = element.closest("[id^=A11Y-]");
  return holder?.parentElement ? [holder.id, ...idsAround(holder.parentElement)] : [];
}
