import type { Ref } from "../../browser/dom/refs.page.ts";
import { askedOnce, defineRule, type Verdict } from "../../rules/define-rule.ts";
import type { ImageFacts } from "./images.page.ts";
import { isIcon, isLogo, looksLikeContent } from "./role.ts";
import { pictureKey } from "./source.ts";
import { faultsOf } from "./wording.ts";
import { plainWords } from "./words.ts";

/** The findings on one frame's images. One that has no text at all is the engines' to report. */
export function reviewImages(images: ImageFacts[]): Verdict[] {
  const pictures = picturesByText(images);
  return images.flatMap((image) => {
    if (!image.text) return emptyText(image);
    const faults = faultsOf(image.text, image);
    const count = shouldBeDistinct(image) ? (pictures.get(plainWords(image.text))?.size ?? 0) : 0;
    return faults.length > 0 ? faults : sameText({ ref: image.ref, text: image.text, count });
  });
}

const emptyText = defineRule("alt-text", "image-alt-empty", (image: ImageFacts, { ask }) => {
  const size = { width: Math.round(image.width), height: Math.round(image.height) };
  return image.text === "" && looksLikeContent(image) ? ask(image.ref, "large", size) : undefined;
});

const sameText = defineRule(
  "alt-text",
  "image-alt-duplicate",
  (shared: { ref: Ref; text: string; count: number }, { ask }) =>
    shared.count > 1
      ? askedOnce(plainWords(shared.text), ask(shared.ref, "same", shared))
      : undefined,
);

/** A model writes a `draft` only for a text that it doubts. Its opinion is never a failure. */
export const doubtedText = defineRule(
  "alt-text",
  "image-alt-mismatch",
  ({ ref, text, draft }: { ref: Ref; text: string; draft: string }, { ask }) =>
    draft && draft !== text ? ask(ref, "doubted", { text }) : undefined,
);

function picturesByText(images: ImageFacts[]): Map<string, Set<string>> {
  const pictures = new Map<string, Set<string>>();
  for (const { text, source, control } of images.filter(shouldBeDistinct)) {
    const words = plainWords(text ?? "");
    // Pictures that lead to one place serve one purpose, as a product's front and back do.
    const key = control?.href || pictureKey(source);
    pictures.set(words, (pictures.get(words) ?? new Set<string>()).add(key));
  }
  return pictures;
}

/** Icons, logos and buttons rightly come in several versions with one meaning. */
function shouldBeDistinct(image: ImageFacts): boolean {
  if (!image.text || image.borrowsText || !image.source || image.control?.href === "") return false;
  return image.height > 48 && !isIcon(image) && !isLogo(image);
}
