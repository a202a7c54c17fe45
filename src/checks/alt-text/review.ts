import type { RawResult } from "../../engines/output.page.ts";
import type { ImageFacts } from "./facts.page.ts";
import { isIcon, isLogo, looksLikeContent } from "./role.ts";
import { pictureKey } from "./source.ts";
import { type Fault, fault, faultsOf, quote } from "./wording.ts";
import { plainWords } from "./words.ts";

/** The findings on one frame's images. One that has no text at all is the engines' to report. */
export function reviewImages(images: ImageFacts[]): RawResult[] {
  const pictures = picturesByText(images);
  return images.flatMap((image) =>
    review(image, pictures).map((each) => ({ ...each, ref: image.ref })),
  );
}

function review(image: ImageFacts, pictures: Map<string, Set<string>>): Fault[] {
  const { text } = image;
  if (text === null) return [];
  if (text === "") return looksLikeContent(image) ? [emptyText(image)] : [];
  const faults = faultsOf(text, image);
  const count = shouldBeDistinct(image) ? (pictures.get(plainWords(text))?.size ?? 0) : 0;
  if (faults.length > 0 || count < 2) return faults;
  return [fault("same-text", false, `${count} different images have the text ${quote(text)}.`)];
}

function emptyText({ width, height }: ImageFacts): Fault {
  const size = `${Math.round(width)} by ${Math.round(height)} pixels`;
  return fault("empty-text", false, `An image of ${size} in the content is marked as decoration.`);
}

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
