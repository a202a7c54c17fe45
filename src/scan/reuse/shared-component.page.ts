// A component is all that a probe of one control turned out to involve. It is found again on
// another page by its markup as it was before the probe.
import { holdsPage } from "../../browser/dom/dialogs.page.ts";
import { shortDigest } from "../../browser/dom/digest.ts";
import { hasTextOverContent } from "../../browser/dom/fingerprint.page.ts";
import { elementOf, lastingRefOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { isInside, renderedDescendants } from "../../browser/dom/traversal.page.ts";
import { currentNames } from "../../browser/frames/names.page.ts";
import { restless } from "../../browser/input/changes.page.ts";
import { pointAt } from "../../browser/input/pointer.page.ts";
import { newTexts, onlyIn, type Snapshot, snapshot } from "../../browser/input/snapshot.page.ts";
import { contextOf } from "./context.page.ts";
import { type Address, MarkupIndex } from "./markup-index.page.ts";

const MOST_ELEMENTS = 1000;
/** A selector such as `:has()` can give the same markup and the same rules another look. */
const LOOK = ["display", "visibility", "opacity", "color", "background-color", "font-size"];

export interface Component {
  /** The subtrees that must be the same. */
  parts: [Address, content: string | undefined][];
  /** The other elements that the probe changed. A dialog that makes them inert must find no others beside them. */
  changed: [Address, siblings: string][];
  /** A digest of what the markup does not show. */
  context: string;
}

/** Its elements, in the same order on every page. The control's ancestors come last. */
type Members = Ref[];

const index = new MarkupIndex();
let before: Snapshot | undefined;

/** What a control must have in common with another page's. */
export function begin(ref: Ref): string {
  const control = elementOf(ref);
  const isReachable = pointAt(control) !== null;
  const { width, height } = control.getBoundingClientRect();
  index.update();
  return shortDigest(
    [index.addressOf(control), index.contentOf(control), isReachable, width, height].join(),
  );
}

export function beforeProbe(): void {
  before = snapshot();
}

/** Whether what these elements say would look the same on another page. */
export function hideWhatIsBehind(refs: Ref[]): boolean {
  const elements = refs.map(elementOf).flatMap((root) => [root, ...renderedDescendants(root)]);
  return !hasTextOverContent(elements);
}

/** After a probe that met these elements. Null if later probes would not find the page as it was. */
export function describe(ref: Ref, met: Ref[]): [Component, Members] | null {
  const [control, after] = [elementOf(ref), snapshot()];
  if (!before || !isUnchanged(before, after)) return null;
  const [, parent = control] = index.lineageOf(control);
  const wanted = new Set([holdsPage(parent) ? control : parent, ...met.map(elementOf)]);
  const roots = [...wanted].filter(
    (each) => index.has(each) && !index.lineageOf(each).some((up) => up !== each && wanted.has(up)),
  );
  const elements = roots.flatMap((root) => index.subtreeOf(root));
  if (elements.length > MOST_ELEMENTS || elements.some((each) => !each.isConnected)) return null;
  const changed = index.changes().filter((each) => !elements.includes(each) && !restless.has(each));
  const component: Component = {
    parts: roots.map((root) => [index.addressOf(root), index.contentOf(root)]),
    changed: changed.map((each) => [index.addressOf(each), index.siblingsOf(each)]),
    context: contextOf(elements, LOOK),
  };
  return [component, membersOf(elements, control)];
}

/** Null if this page does not have that component. */
export function find(ref: Ref, { parts, changed, context }: Component): Members | null {
  const elements: Element[] = [];
  for (const [address, content] of parts) {
    const root = index.elementAt(address);
    if (!root || index.contentOf(root) !== content) return null;
    elements.push(...index.subtreeOf(root));
  }
  const isThere = ([address, siblings]: Component["changed"][number]): boolean => {
    const element = index.elementAt(address);
    return element !== undefined && index.siblingsOf(element) === siblings;
  };
  const fits = changed.every(isThere) && contextOf(elements, LOOK) === context;
  return fits ? membersOf(elements, elementOf(ref)) : null;
}

/** How these elements would be named if they were first met now. */
export function namesNow(refs: Ref[]): { locator: string; xpath: string }[] {
  const { locators, xpaths } = currentNames();
  return refs
    .map(elementOf)
    .map((each) => ({ locator: locators.of(each), xpath: xpaths.of(each) }));
}

function isUnchanged(one: Snapshot, other: Snapshot): boolean {
  const changes = [...onlyIn(one, other), ...onlyIn(other, one), ...newTexts(one, other)];
  const isHere = JSON.stringify(one.address) === JSON.stringify(other.address);
  return isHere && changes.every((each) => isInside(each, [...restless]));
}

function membersOf(elements: Element[], control: Element): Members {
  return [...elements.map(lastingRefOf), ...index.lineageOf(control).map(refOf)];
}
