import type { Place } from "../../model/scan-result.ts";
import { componentOf, isSpacer, taskOf } from "../dom/component.page.ts";
import { fingerprintOf, liesOverContent } from "../dom/fingerprint.page.ts";
import { imageUseOf } from "../dom/image-use.page.ts";
import { lookOf } from "../dom/look.page.ts";
import { pathOf, patternLocator } from "../dom/pattern.page.ts";
import { elementOf, type Ref, refOf } from "../dom/refs.page.ts";
import { isInScope, scope } from "../dom/scope.page.ts";
import { SimilarIds } from "../dom/similar-ids.page.ts";
import { snippetOf } from "../dom/snippet.page.ts";
import { queryDeep } from "../dom/traversal.page.ts";
import { isExposed, isVisible } from "../dom/visible.page.ts";
import { currentNames } from "./names.page.ts";

export type Description = Place & { cut: boolean };

const described = new Map<Element, Description>();
const holders = new Map<string, Element>();

/** An element keeps its first description, so that all engines meet on it. Null if it has gone. */
export function describe(refs: Ref[]): (Description | null)[] {
  const { locators, xpaths } = currentNames();
  const similarIds = new SimilarIds();
  return refs.map(elementOf).map((element) => {
    if (!described.has(element) && element.isConnected) {
      described.set(element, {
        locator: claim(locators.of(element), element),
        patternLocator: patternLocator(element),
        path: pathOf(element),
        xpath: xpaths.of(element),
        component: componentOf(element),
        look: lookOf(element),
        task: taskOf(element),
        similarIds: similarIds.of(element),
        ...(isSpacer(element) && { isSpacer: true }),
        imageUse: imageUseOf(element),
        ...snippetOf(element),
      });
    }
    return described.get(element) ?? null;
  });
}

/** The page may have changed since an earlier call gave this locator to another element. */
function claim(locator: string, element: Element): string {
  if (holders.get(locator)?.isConnected) return claim(`${locator}+`, element);
  holders.set(locator, element);
  return locator;
}

export function inScope(refs: Ref[]): { root: Ref; kinds: [Ref, string][] } {
  const kept = refs.filter((ref) => isInScope(elementOf(ref)));
  const kinds = kept.map((ref): [Ref, string] => [ref, kindOf(elementOf(ref))]);
  return { root: refOf(document.documentElement), kinds };
}

/** The word by which the catalog divides an engine's rule among ours: a role, or else a tag. */
function kindOf(element: Element): string {
  const role = element.getAttribute("role")?.trim().toLowerCase().slice(0, 40);
  if (element instanceof SVGElement && role !== "button" && role !== "link") return "svg";
  if (element instanceof HTMLSelectElement) return "select";
  const isButton = element.matches("input:is([type=button], [type=submit], [type=reset])");
  return role || (isButton ? "button" : element.localName.slice(0, 40));
}

/** For each element, the closest one that matches its selector; failing that, itself. */
export function closest(wanted: [Ref, string | undefined][]): Ref[] {
  return wanted.map(([ref, selector]) => {
    const match = selector ? elementOf(ref).closest(selector) : null;
    return match ? refOf(match) : ref;
  });
}

/** Leaves these parts out from now on, and gives their paths; null for an invalid selector. */
export function exclude(selectors: string[]): (string[] | null)[] {
  scope.exclude = selectors;
  return selectors.map((selector) => {
    try {
      return [...new Set(queryDeep(selector).map(pathOf))];
    } catch {
      return null;
    }
  });
}

/** The element that holds a frame, unless visitors never meet it or it is out of scope. */
export function frameOwner(element: Element): { ref: Ref; path: string } | null {
  if (!isExposed(element) || !isVisible(element) || !isInScope(element)) return null;
  return { ref: refOf(element), path: pathOf(element) };
}

/** Limits audits to these elements and what they hold. None lifts the limit. */
export function limitTo(refs: Ref[]): void {
  scope.part = refs.map(elementOf).filter(({ isConnected }) => isConnected);
}

/** For telling whether another page has the same element. */
export function fingerprint(ref: Ref): { key: string; liesOverContent: boolean } {
  return { key: fingerprintOf(elementOf(ref)), liesOverContent: liesOverContent(elementOf(ref)) };
}

export function elementsOf(refs: Ref[]): Element[] {
  return refs.map(elementOf);
}

export function hasContent(): boolean {
  return /html/.test(document.contentType) && (document.body?.hasChildNodes() ?? false);
}
