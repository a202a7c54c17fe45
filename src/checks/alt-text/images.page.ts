import { isInScope } from "../../browser/dom/scope.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { factsOf, IMAGES, type ImageFacts, isShown } from "./facts.page.ts";

export function listImages(): ImageFacts[] {
  return queryDeep(IMAGES)
    .filter((image) => !image.parentElement?.closest("svg, [role=img]"))
    .filter((image) => isShown(image) && isInScope(image))
    .map(factsOf);
}
