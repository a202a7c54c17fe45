import { canTakeFocus, FOCUSABLE, isTabStop, tabStops } from "../../browser/dom/focus.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { COMPOSITE, FIELD, HEADING, LINK, MAIN } from "../../browser/dom/roles.page.ts";
import { scope } from "../../browser/dom/scope.page.ts";
import { closestRendered, queryDeep, queryRendered } from "../../browser/dom/traversal.page.ts";
import { isExposed, isInert, isRendered } from "../../browser/dom/visible.page.ts";
import type {
  PageStart,
  Refresh,
  SameName,
  ScrollingRegion,
} from "../../rules/rulings/navigation.ts";

export function describePageStart(): PageStart {
  const [first] = tabStops();
  const [, id] = /^#(.+)/.exec(first?.getAttribute("href") ?? "") ?? [];
  const start = document.querySelector(`${MAIN}, h1`);
  const followsStart =
    first && start && start.compareDocumentPosition(first) & Node.DOCUMENT_POSITION_FOLLOWING;
  return {
    hasMain: queryDeep(MAIN).some(isExposed),
    hasHeadings: queryDeep(HEADING).some(isExposed),
    startsWithSkipLink:
      !!id && !!(document.getElementById(id) ?? document.getElementsByName(id)[0]),
    hasControlsBeforeContent: first !== undefined && !followsStart,
  };
}

/** The rendered links of the document. It is valid until the page changes. */
export class Links {
  private byName: Map<string, Element[]> | undefined;
  private byDestination: Map<string | null, Element[]> | undefined;

  withNameOf(link: Element): SameName {
    const nameOf = (each: Element): string => accessibleName(each).toLowerCase();
    this.byName ??= Map.groupBy(queryDeep(LINK).filter(isExposed), nameOf);
    const name = nameOf(link);
    const twins = this.byName.get(name) ?? [];
    // If only one is found, the engine computes names in another way, and its group is unknown.
    const destinations = twins.length > 1 ? twins.map(destinationOf) : [];
    return { name, role: link.role ?? "", destinations: [...new Set(destinations)].slice(0, 2) };
  }

  /** The other links that lead where this one does. */
  twinsOf(link: Element): Element[] {
    const destination = destinationOf(link);
    if (!destination) return [];
    this.byDestination ??= Map.groupBy(queryDeep(LINK).filter(isRendered), destinationOf);
    return this.byDestination.get(destination)?.filter((each) => each !== link) ?? [];
  }

  hasTwinInTabOrder(link: Element): boolean {
    return this.twinsOf(link).some(isTabStop);
  }
}

/** Null if a script decides it. */
function destinationOf(link: Element): string | null {
  if (!(link instanceof HTMLAnchorElement)) return null;
  if (/^\s*(#!?\s*$|javascript:|$)/i.test(link.getAttribute("href") ?? "")) return null;
  return link.href.replace(/\/(index\.html?)?(?=$|[?#])/, "");
}

export function describeScrolling(region: Element): ScrollingRegion {
  const { paddingRight, paddingBottom } = getComputedStyle(region);
  return {
    isFieldInTabOrder: region.matches(FIELD) && isTabStop(region),
    isOpenedList:
      scope.part.length > 0 &&
      (!!closestRendered(region, COMPOSITE) ||
        queryRendered(region, COMPOSITE).length > 0 ||
        queryRendered(region, FOCUSABLE).some(canTakeFocus)),
    overflow: Math.max(
      region.scrollWidth - region.clientWidth - Number.parseFloat(paddingRight),
      region.scrollHeight - region.clientHeight - Number.parseFloat(paddingBottom),
    ),
  };
}

export function countControls(container: Element): { inert: number; tabStops: number } {
  const controls = [container, ...queryRendered(container, FOCUSABLE)];
  return { inert: controls.filter(isInert).length, tabStops: controls.filter(isTabStop).length };
}

export function describeRefresh(meta: Element): Refresh {
  const all = [...document.querySelectorAll("meta[http-equiv=refresh i]")];
  const contentOf = (each: Element): string => each.getAttribute("content") ?? "";
  const earlier = all.slice(0, Math.max(0, all.indexOf(meta)));
  return { content: contentOf(meta), earlier: earlier.map(contentOf) };
}
