import { intersection } from "../../browser/dom/box.ts";
import { contentId, type Graphic, type Marking } from "../facts.ts";
import { boxOf, type Matrix, multiply } from "../layout/geometry.ts";
import type { Pdfium, PdfiumPage, Pointer } from "./pdfium.ts";

const OBJECT = { text: 1, path: 2, image: 3, form: 5 };
/** A move and four sides. */
const RECTANGLE_SEGMENTS = 5;

export interface PageObjects {
  texts: Map<Pointer, Marking>;
  graphics: Graphic[];
}

/** All that the page draws, with its marking. What is in a form XObject takes the form's marking. */
export function readPageObjects(page: PdfiumPage): PageObjects {
  const { pdfium } = page;
  const { api } = pdfium;
  const found: PageObjects = { texts: new Map(), graphics: [] };
  const marks = new Map<Pointer, Marking>();

  const markingOf = (object: Pointer, outer: Marking, isInForm: boolean): Marking => {
    let marking = outer;
    for (let index = 0; index < api.FPDFPageObj_CountMarks(object); index++) {
      const mark = api.FPDFPageObj_GetMark(object, index);
      const own = marks.get(mark) ?? readMark(pdfium, mark, isInForm);
      marks.set(mark, own);
      marking = { ...marking, ...own };
    }
    return marking;
  };

  const visit = (object: Pointer, outer: Marking, matrix: Matrix): void => {
    const type = api.FPDFPageObj_GetType(object);
    const marking = markingOf(object, outer, matrix !== page.toShown);
    if (type === OBJECT.text) {
      found.texts.set(object, marking);
    } else if (type === OBJECT.form) {
      const own = pdfium.numbers("HEAPF32", 6, (at) => api.FPDFPageObj_GetMatrix(object, at));
      const inner = multiply(own ?? [], matrix);
      for (let index = 0; index < api.FPDFFormObj_CountObjects(object); index++) {
        visit(api.FPDFFormObj_GetObject(object, index), marking, inner);
      }
    } else {
      const corners = pdfium.numbers("HEAPF32", 4, (...at) =>
        api.FPDFPageObj_GetBounds(object, ...at),
      );
      const box = intersection(boxOf(corners ?? [], matrix), page.area);
      const isShape =
        type === OBJECT.path && api.FPDFPath_CountSegments(object) > RECTANGLE_SEGMENTS;
      const kind = type === OBJECT.image ? "image" : isShape ? "shape" : "box";
      if (box.width > 0 && box.height > 0) found.graphics.push({ ...marking, kind, box });
    }
  };

  for (let index = 0; index < api.FPDFPage_CountObjects(page.handle); index++) {
    visit(api.FPDFPage_GetObject(page.handle, index), {}, page.toShown);
  }
  return found;
}

/** Of content and decoration inside each other, the inner one counts. */
function readMark(pdfium: Pdfium, mark: Pointer, isInForm: boolean): Marking {
  const { api } = pdfium;
  const has = (key: string): boolean => api.FPDFPageObjMark_GetParamValueType(mark, key) !== 0;
  const text = (key: string): string =>
    pdfium.text("UTF16", (...buffer) =>
      api.FPDFPageObjMark_GetParamStringValue(mark, key, ...buffer),
    );
  const name = pdfium.text("UTF16", (...buffer) => api.FPDFPageObjMark_GetName(mark, ...buffer));
  const [number] =
    pdfium.numbers("HEAPU32", 1, (at) => api.FPDFPageObjMark_GetParamIntValue(mark, "MCID", at)) ??
    [];
  // PDFium gives no value that is a name, but only pagination has these entries at all.
  const artifact = has("Subtype") || has("Attached") ? "pagination" : "other";
  return {
    ...(number !== undefined && { content: contentId(number, isInForm), artifact: undefined }),
    ...(name === "Artifact" && { content: undefined, artifact }),
    ...(has("Lang") && { language: text("Lang") }),
    ...((has("ActualText") || has("Alt")) && { hasAlternative: true }),
  };
}
