import { type Box, inset, overlap } from "../../browser/dom/box.ts";
import { type Colour, colourOf } from "../../model/colour.ts";
import type { Marking, TextRun } from "../facts.ts";
import { boxOf, gapAcross, isOnLineOf, multiply, union } from "../layout/geometry.ts";
import type { PdfiumPage, Pointer } from "./pdfium.ts";

/** The colours that the file asks for. What reaches the page is measured afterwards. */
export interface Ink {
  fill: Colour;
  alpha: number;
  stroke?: Colour;
}

export interface InkedRun {
  run: TextRun;
  ink: Ink;
}

interface Style extends Pick<TextRun, "font" | "size" | "isBold" | "isUpright"> {
  marking: Marking;
  ink: Ink;
  /** The same for text that may share a run. */
  key: string;
}

/** In ems. A wider gap is a tab or the space between columns. */
const WIDEST_SPACE = 0.9;
const STROKE_MODES = [1, 2, 5, 6];
const FILL_AND_STROKE = 2;
const BOLD_NAME = /bold|black|heavy|demi|medi(?!um)|^(cm|sf)(ss)?bx/i;
const FORCE_BOLD = 1 << 18;
const NOT_A_CHARACTER = /(?!\s)\p{Cc}|\p{Co}|[\ufeff\ufffd-\uffff]/u;

/** The page's text, in runs. Some programs draw each letter by itself, and others a whole row at once. */
export function readTextRuns(page: PdfiumPage, markings: Map<Pointer, Marking>): InkedRun[] {
  const { pdfium } = page;
  const { api } = pdfium;
  const text = api.FPDFText_LoadPage(page.handle);
  const styleOf = styleReader(page, text, markings);
  const runs: (InkedRun & { key: string })[] = [];
  let space = "";
  for (let index = 0, count = api.FPDFText_CountChars(text); index < count; index++) {
    const character = characterAt(page, text, index);
    const isUnmapped =
      api.FPDFText_HasUnicodeMapError(text, index) === 1 || NOT_A_CHARACTER.test(character);
    const last = runs.at(-1);
    if (!isUnmapped && /\s/.test(character)) {
      space = " ";
      continue;
    }
    const corners = pdfium.numbers("HEAPF32", 4, (at) =>
      api.FPDFText_GetLooseCharBox(text, index, at),
    );
    const box = boxOf(corners ?? [], page.toShown);
    const { marking, ink, key, font, size, isBold, isUpright } = styleOf(index, box);
    const unmapped = isUnmapped ? 1 : 0;
    if (last?.key === key && continues(last.run, box)) {
      last.run.text += space + character;
      last.run.box = union([last.run.box, box]);
      last.run.unmapped += unmapped;
    } else {
      if (last) last.run.text += space;
      const run = { ...marking, text: character, box, font, size, isBold, isUpright, unmapped };
      runs.push({ run, ink, key });
    }
    space = "";
  }
  api.FPDFText_ClosePage(text);
  return runs.filter(({ run }) => overlap(run.box, page.area));
}

function characterAt({ pdfium: { api } }: PdfiumPage, text: Pointer, index: number): string {
  const code = api.FPDFText_GetUnicode(text, index);
  // PDFium puts a code of its own in place of a hyphen that ends a line.
  if (code < 32 && api.FPDFText_IsHyphen(text, index) === 1) return "-";
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
}

function continues({ box, size, isUpright }: TextRun, next: Box): boolean {
  if (!isUpright) return overlap(inset(box, -size), next);
  return isOnLineOf(box, next) && gapAcross(box, next) < size * WIDEST_SPACE;
}

/** Reads the style of a character, once for each text object. */
function styleReader(
  page: PdfiumPage,
  text: Pointer,
  markings: Map<Pointer, Marking>,
): (index: number, box: Box) => Style {
  const { pdfium } = page;
  const { api } = pdfium;
  const styles = new Map<Pointer, Style>();
  const fonts = new Map<Pointer, { font: string; isBold: boolean }>();

  const fontOf = (handle: Pointer): { font: string; isBold: boolean } => {
    const name = pdfium.text("UTF8", (at, size) => api.FPDFFont_GetBaseFontName(handle, at, size));
    const font = name.replace(/^[A-Z]{6}\+/, "");
    return {
      font,
      isBold: BOLD_NAME.test(font) || (Math.max(api.FPDFFont_GetFlags(handle), 0) & FORCE_BOLD) > 0,
    };
  };

  return (index, box) => {
    const object = api.FPDFText_GetTextObject(text, index);
    const known = styles.get(object);
    if (known) return known;
    const handle = api.FPDFTextObj_GetFont(object);
    const face = fonts.get(handle) ?? fontOf(handle);
    fonts.set(handle, face);
    const own = pdfium.numbers("HEAPF32", 6, (at) => api.FPDFText_GetMatrix(text, index, at));
    const [a, b, , d] = multiply(own ?? [], page.toShown);
    const isUpright = a > 0 && Math.abs(b) < a / 20;
    const stated = Math.abs(
      api.FPDFText_GetFontSize(text, index) * (isUpright ? d : Math.hypot(a, b)),
    );
    // A Type 3 font has a scale of its own, so its stated size may mean nothing.
    const size = Math.round((stated < box.height / 4 ? box.height : stated) * 10) / 10;
    const mode = api.FPDFTextObj_GetTextRenderMode(object);
    const isBold = face.isBold || mode === FILL_AND_STROKE;
    const ink = inkOf(page, object, mode);
    const marking = markings.get(object) ?? {};
    const key = [
      handle,
      size,
      mode,
      isUpright,
      ink.fill,
      ink.alpha,
      ...Object.entries(marking),
    ].join();
    const style = { font: face.font, size, isBold, isUpright, marking, ink, key };
    styles.set(object, style);
    return style;
  };
}

function inkOf({ pdfium }: PdfiumPage, object: Pointer, mode: number): Ink {
  const read = (part: "Fill" | "Stroke"): [Colour, number] => {
    const [red = 0, green = 0, blue = 0, alpha = 255] =
      pdfium.numbers("HEAPU32", 4, (...at) =>
        pdfium.api[`FPDFPageObj_Get${part}Color`](object, ...at),
      ) ?? [];
    return [colourOf(red, green, blue), alpha / 255];
  };
  const [fill, alpha] = read("Fill");
  return { fill, alpha, stroke: STROKE_MODES.includes(mode) ? read("Stroke")[0] : undefined };
}
