// Finds the elements of one load of a page in another.
import { Locators } from "../../browser/dom/locator.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";

export function locatorsOf(refs: Ref[]): string[] {
  const locators = new Locators();
  return refs.map((ref) => locators.of(elementOf(ref)));
}

export function refsAt(wanted: string[]): Ref[] {
  const [locators, isWanted] = [new Locators(), new Set(wanted)];
  return queryDeep("*")
    .filter((element) => isWanted.has(locators.of(element)))
    .map(refOf);
}
