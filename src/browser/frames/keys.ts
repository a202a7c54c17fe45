// The numbers by which the record of a visit names things. Reports store them, so they must not change.
import { digest } from "../dom/digest.ts";
import { stableText } from "../dom/tokens.ts";

const IN_FRAME = " >>frame>> ";

/** `frame` is the key of the frame's content. With it, the key is that of the whole locator. */
export function elementKey(locator: string, frame: number = 0): number {
  // The pluses only tell it from an earlier element with its locator. `--site-url` rewrites origins.
  return digest(locator.replace(/\++(?=$| >>)|https?:\/\/[^/"]*/g, ""), frame);
}

/** The key of all that is in a frame, from the key of the element that holds it. */
export function contentKey(owner: number): number {
  return digest(IN_FRAME, owner);
}

/** The keys of an element, and of the content of each frame around it. */
export function keysAround(locator: string): number[] {
  const parts = locator.split(IN_FRAME);
  const owners = parts.slice(1).map((_, index) => parts.slice(0, index + 1).join(IN_FRAME));
  return [elementKey(locator), ...owners.map((owner) => contentKey(elementKey(owner)))];
}

export function stateKey(steps: string[]): number {
  return digest(stableText(steps.join("\n")));
}
