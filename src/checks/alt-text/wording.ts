import type { RawResult } from "../../engines/output.page.ts";
import type { ImageFacts } from "./facts.page.ts";
import { isIcon, isLogo } from "./role.ts";
import { fileNameOf, withoutExtension } from "./source.ts";
import { matchesWords, plainWords } from "./words.ts";

export type Fault = Omit<RawResult, "ref">;

const MAX_LENGTH = 150;
const IMAGE_FILE = /[^\s.]\.(jpe?g|png|gif|webp|avif|svg|bmp|tiff?|heic|ico)(\?\S*)?$/i;
const CAMERA_NAME =
  /^((img|dsc[nf]?|dji|pxl|gopr|mg|image|photo|shutterstock|istock|adobestock|gettyimages)[-_ ]?\d{4}[\w -]*|(screen ?shot|whatsapp image) \d{4}-\d\d-\d\d.{0,24})$/i;
const TEMPLATE_SLOT = /^(\{\{.*\}\}|\$\{.*\}|<%.*%>)$/;

/** What is wrong with an image's text, the worst first. A file name's other faults go with it. */
export function faultsOf(text: string, image: ImageFacts): Fault[] {
  const useless = address(text, image) ?? fileName(text, image) ?? placeholder(text, image);
  if (useless) return [useless];
  return [repetition(text, image), opening(text, image), length(text, image)].flatMap(
    (fault) => fault ?? [],
  );
}

function address(text: string, image: ImageFacts): Fault | undefined {
  const url = /^https?:\/\/\S+$/i.test(text) ? URL.parse(text) : null;
  if (!url) return undefined;
  const namesSite = url.pathname === "/" && !url.search;
  if (namesSite && (isLogo(image) || image.control)) return undefined;
  // The picture may show the address, as a QR code does.
  const mayShowIt = namesSite || /\bqr/i.test(`${image.names} ${fileNameOf(image.source)}`);
  return fault("file-name", !mayShowIt, `The text alternative is a web address: ${quote(text)}.`);
}

function fileName(text: string, image: ImageFacts): Fault | undefined {
  const file = fileNameOf(image.source).toLowerCase();
  const message = `The text alternative is a file name: ${quote(text)}.`;
  if (IMAGE_FILE.test(text)) {
    const isSentence = text.split(" ").length > 3 && text.toLowerCase() !== file;
    if (isSentence && !CAMERA_NAME.test(withoutExtension(text))) return undefined;
    // A link to a file may well be called by the file's name.
    const target = fileNameOf(image.control?.href ?? "").toLowerCase();
    return fault("file-name", !target || !text.toLowerCase().endsWith(target), message);
  }
  if (CAMERA_NAME.test(text)) return fault("file-name", true, message);
  // "Oak" for oak.jpg is fine, and so is "Jean-Luc". Only a machine's way of joining words tells.
  if (text.toLowerCase() !== withoutExtension(file) || text.includes(" ")) return undefined;
  if (/_|^[\da-f-]{12,}$/i.test(text)) return fault("file-name", !isLogo(image), message);
  const isSlug = /^[a-z\d]+(-[a-z\d]+){2,}$|^[a-z-]+\d{2,}$|^\d{5,}$/.test(text);
  return isSlug && !isLogo(image) ? fault("file-name", false, message) : undefined;
}

function placeholder(text: string, image: ImageFacts): Fault | undefined {
  const message = `${quote(text)} does not say what the image shows or does.`;
  if (TEMPLATE_SLOT.test(text)) return fault("placeholder", true, message);
  if (matchesWords(text, "placeholders", image.language)) {
    // An editor's toolbar has a button that is rightly called "Image".
    return fault("placeholder", !(isIcon(image) && image.control), message);
  }
  const isPunctuation = /^[\p{P}\s]+$/u.test(text) && !isIcon(image);
  const isVague = isPunctuation || matchesWords(text, "vague", image.language);
  return isVague ? fault("placeholder", false, message) : undefined;
}

function repetition(text: string, image: ImageFacts): Fault | undefined {
  const { control, caption, beside, borrowsText } = image;
  const words = plainWords(text);
  const repeats = (other: string): boolean => plainWords(other) === words;
  // Alone in a link, the image is the link's only name, so it must repeat the title beside it.
  if (!words || borrowsText || isLogo(image) || control?.text === "") return undefined;
  if (control && repeats(control.text)) {
    return fault("repeats-text", true, `${quote(text)} is also the text of its link or button.`);
  }
  if (repeats(caption)) return fault("repeats-text", true, `${quote(text)} is also the caption.`);
  if (!beside.some(repeats)) return undefined;
  return fault("repeats-text", false, `${quote(text)} is also the text beside the image.`);
}

function opening(text: string, { language }: ImageFacts): Fault | undefined {
  const isSure = matchesWords(text, "openings", language);
  if (!isSure && !matchesWords(text, "photoOpenings", language)) return undefined;
  return fault("image-of", isSure, `${quote(text)} starts by saying that it is an image.`);
}

function length(text: string, { borrowsText }: ImageFacts): Fault | undefined {
  if (borrowsText || [...text].length <= MAX_LENGTH) return undefined;
  return fault("too-long", false, `The text alternative has more than ${MAX_LENGTH} characters.`);
}

export function fault(rule: string, isSure: boolean, message: string): Fault {
  return { rule, outcome: isSure ? "failed" : "cantTell", message };
}

export function quote(text: string): string {
  return `“${text.length > 80 ? `${text.slice(0, 79).toWellFormed()}…` : text}”`;
}
