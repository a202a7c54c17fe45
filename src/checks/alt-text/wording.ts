import { defineRule, type Verdict } from "../../rules/define-rule.ts";
import { isGibberish } from "../gibberish.ts";
import type { ImageFacts } from "./images.page.ts";
import { isIcon, isLogo } from "./role.ts";
import { fileNameOf, withoutExtension } from "./source.ts";
import { matchesWords, plainWords } from "./words.ts";

type Described = ImageFacts & { text: string };

const MAX_LENGTH = 150;
const IMAGE_FILE = /[^\s.]\.(jpe?g|png|gif|webp|avif|svg|bmp|tiff?|heic|ico)(\?\S*)?$/i;
const CAMERA_NAME =
  /^((img|dsc[nf]?|dji|pxl|gopr|mg|image|photo|shutterstock|istock|adobestock|gettyimages)[-_ ]?\d{4}[\w -]*|(screen ?shot|whatsapp image) \d{4}-\d\d-\d\d.{0,24})$/i;
const TEMPLATE_SLOT = /^(\{\{.*\}\}|\$\{.*\}|<%.*%>)$/;

/** What is wrong with an image's text. A text that says nothing has no lesser faults. */
export function faultsOf(text: string, facts: ImageFacts): Verdict[] {
  const image = { ...facts, text };
  const [useless] = [...fileName(image), ...placeholder(image)];
  return useless ? [useless] : [repetition, opening, length].flatMap((rule) => rule(image));
}

const fileName = defineRule("alt-text", "image-alt-filename", (image: Described, { fail, ask }) => {
  const [isAddress, isFile] = [isWebAddress(image), isFileName(image)];
  if (!isAddress && !isFile) return undefined;
  const verdict = (isAddress ?? isFile) === "surely" ? fail : ask;
  return verdict(image.ref, isAddress ? "address" : "file", { text: image.text });
});

type Likelihood = "surely" | "maybe" | undefined;

function isWebAddress(image: Described): Likelihood {
  const url = /^https?:\/\/\S+$/i.test(image.text) ? URL.parse(image.text) : null;
  const namesSite = url?.pathname === "/" && !url.search;
  if (!url || (namesSite && (isLogo(image) || image.control))) return undefined;
  // The picture may show the address, as a QR code does.
  return namesSite || /\bqr/i.test(`${image.names} ${fileNameOf(image.source)}`)
    ? "maybe"
    : "surely";
}

/** For a picture whose own file is not known, as in a PDF. */
export function readsAsFileName(text: string): boolean {
  const isPath = /[\\/]/.test(text) || text.split(" ").length <= 3;
  return (IMAGE_FILE.test(text) && isPath) || CAMERA_NAME.test(withoutExtension(text));
}

function isFileName(image: Described): Likelihood {
  const { text } = image;
  const file = fileNameOf(image.source).toLowerCase();
  if (IMAGE_FILE.test(text)) {
    const isSentence = text.split(" ").length > 3 && text.toLowerCase() !== file;
    if (isSentence && !CAMERA_NAME.test(withoutExtension(text))) return undefined;
    // A link to a file may well be called by the file's name.
    const target = fileNameOf(image.control?.href ?? "").toLowerCase();
    return target && text.toLowerCase().endsWith(target) ? "maybe" : "surely";
  }
  if (CAMERA_NAME.test(text)) return "surely";
  // "Oak" for oak.jpg is fine, and so is "Jean-Luc". Only a machine's way of joining words tells.
  if (text.toLowerCase() !== withoutExtension(file) || text.includes(" ")) return undefined;
  if (/_|^[\da-f-]{12,}$/i.test(text)) return isLogo(image) ? "maybe" : "surely";
  const isSlug = /^[a-z\d]+(-[a-z\d]+){2,}$|^[a-z-]+\d{2,}$|^\d{5,}$/.test(text);
  return isSlug && !isLogo(image) ? "maybe" : undefined;
}

const placeholder = defineRule(
  "alt-text",
  "image-alt-placeholder",
  (image: Described, { fail, ask }) => {
    const { ref, text, language, control, caption, beside, source } = image;
    if (TEMPLATE_SLOT.test(text)) return fail(ref, "empty", { text });
    if (matchesWords(text, "placeholders", language)) {
      // An editor's toolbar has a button that is rightly called "Image".
      return (isIcon(image) && control ? ask : fail)(ref, "empty", { text });
    }
    // A user name or a product's code looks random too, but then the page has it elsewhere.
    const around = [source, control?.href, control?.text, caption, ...beside]
      .join(" ")
      .toLowerCase();
    if (isGibberish(text) && !around.includes(text.toLowerCase()))
      return fail(ref, "gibberish", { text });
    const isPunctuation = /^[\p{P}\s]+$/u.test(text) && !isIcon(image);
    return isPunctuation || matchesWords(text, "vague", language)
      ? ask(ref, "empty", { text })
      : undefined;
  },
);

const repetition = defineRule(
  "alt-text",
  "image-redundant-alt",
  (image: Described, { fail, ask }) => {
    const { ref, text, control, caption, beside, borrowsText } = image;
    const words = plainWords(text);
    const repeats = (other: string): boolean => plainWords(other) === words;
    // Alone in a link, the image is the link's only name, so it must repeat the title beside it.
    if (!words || borrowsText || isLogo(image) || control?.text === "") return undefined;
    if (control && repeats(control.text)) return fail(ref, "control", { text });
    if (repeats(caption)) return fail(ref, "caption", { text });
    return beside.some(repeats) ? ask(ref, "beside", { text }) : undefined;
  },
);

const opening = defineRule(
  "alt-text",
  "image-alt-words",
  ({ ref, text, language }: Described, { fail, ask }) => {
    if (matchesWords(text, "openings", language)) return fail(ref, "opening", { text });
    return matchesWords(text, "photoOpenings", language)
      ? ask(ref, "opening", { text })
      : undefined;
  },
);

const length = defineRule(
  "alt-text",
  "image-alt-long",
  ({ ref, text, borrowsText }: Described, { ask }) =>
    borrowsText || [...text].length <= MAX_LENGTH
      ? undefined
      : ask(ref, "long", { most: MAX_LENGTH }),
);
