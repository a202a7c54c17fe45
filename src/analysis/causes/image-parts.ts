import { stableUrl } from "../../browser/dom/tokens.ts";
import type { Finding } from "../../model/report.ts";
import type { Place } from "../../model/scan-result.ts";

/** The edit is a text for the image, so one that no template repeats is an edit of its own. */
const NEEDS_TEXT = new Set([
  "image-alt",
  "image-alt-filename",
  "image-alt-long",
  "image-alt-placeholder",
  "image-alt-words",
  "image-redundant-alt",
]);
/** These ask what the picture shows, so no answer holds for two, even in one template. */
const ASKS_OF_PICTURE = new Set(["image-alt-empty", "image-alt-mismatch"]);
const SOURCE = /\[src=("(?:[^"\\]|\\.)*")\]/;

export type ImageTraits = Pick<Place, "isSpacer" | "imageUse">;

/** What sets a finding's edit apart from those of other images in its component. Empty if nothing does. */
export function imagePartOf(finding: Finding, { isSpacer, imageUse }: ImageTraits): string {
  if (ASKS_OF_PICTURE.has(finding.rule)) return addressOf(finding);
  if (!NEEDS_TEXT.has(finding.rule) || !imageUse) return "";
  if (imageUse === "single") return addressOf(finding);
  return isSpacer ? "" : "decoration";
}

/** The same on every page, however each writes it. */
function addressOf({ locator, url, finalUrl = url }: Finding): string {
  const quoted = SOURCE.exec(locator)?.[1];
  const address = quoted && URL.parse(JSON.parse(quoted), finalUrl);
  return address ? stableUrl(address.pathname + address.search, "\0") : locator;
}
