import type { Place } from "../../model/scan-result.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Ref } from "../dom/refs.page.ts";
import type { Description } from "./elements.page.ts";

export const elementsScript = pageScript<typeof import("./elements.page.ts")>("elements");

/** Describes elements as seen from the top of the page. Those that have gone are left out. */
export async function describeElements(frame: Frame, refs: Ref[]): Promise<Map<Ref, Description>> {
  const descriptions = refs.length > 0 ? await frame.call(elementsScript, "describe", refs) : [];
  return new Map(
    refs.flatMap((ref, index) => {
      const description = descriptions[index];
      return description ? [[ref, fromTop(description, frame.owner?.place)] as const] : [];
    }),
  );
}

function fromTop(inner: Description, owner: Place | undefined): Description {
  if (!owner) return inner;
  return {
    ...inner,
    locator: `${owner.locator} >>frame>> ${inner.locator}`,
    patternLocator: `${owner.patternLocator} >>frame>> ${inner.patternLocator}`,
    xpath: `${owner.xpath} >>frame>> ${inner.xpath}`,
    path: `${owner.path}>${inner.path}`,
    component: `${inner.component}, in a frame`,
  };
}

/** DevTools' ids of these elements. */
export async function nodeIdsOf(frame: Frame, refs: Ref[]): Promise<Map<Ref, number>> {
  const ids = refs.length > 0 ? await frame.nodeIds(elementsScript, "elementsOf", refs) : [];
  return new Map(refs.map((ref, index) => [ref, ids[index] ?? 0]));
}
