import { isInScope } from "../../browser/dom/scope.ts";
import { queryDeep } from "../../browser/dom/tree.ts";
import { factsOf, IMAGES, type ImageFacts, isShown } from "./facts.ts";

export function listImages(): ImageFacts[] {
  return queryDeep(IMAGES)
    .filter((image) => !image.parentElement?.closest("svg, [role=img]"))
    .filter((image) => isShown(image) && isInScope(image))
    .map(factsOf);
}
