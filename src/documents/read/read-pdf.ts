import { PDF, PdfDict } from "@libpdf/core";
import { PageProblem } from "../../browser/load/problems.ts";
import type { PageFacts, PdfFacts } from "../facts.ts";
import { readAnnotations } from "./annotations.ts";
import { Dictionary } from "./objects.ts";
import { readPageObjects } from "./page-objects.ts";
import { countLinesOfInk, withPaint } from "./paint.ts";
import type { Pdfium, PdfiumPage } from "./pdfium.ts";
import { readProperties } from "./properties.ts";
import { readTags } from "./tags.ts";
import { readTextRuns } from "./text-runs.ts";

/** A scan may have a stamp or a page number as its only text. */
const FEWEST_CHARACTERS = 100;
const PERMISSION = { copy: 1 << 4, assistiveTechnology: 1 << 9 };

export interface ReadLimits {
  pages: number;
  /** No page but the first is started after this time, as `Date.now` gives it. */
  until: number;
}

/** PDFium tells what is drawn. It hides most of the file's objects, so LibPDF reads those. */
export async function readPdf(
  bytes: Buffer,
  pdfium: Pdfium,
  limits: ReadLimits,
): Promise<PdfFacts> {
  // Both parsers would make what they can of the rest, and what is missing would pass for absent.
  if (isCutShort(bytes)) throw new PageProblem("document-broken", "its end is missing");
  const file = await PDF.load(fromHeader(bytes));
  const catalog = new Dictionary(file, file.getCatalog());
  const references = file.context.pages.getPages();
  const pageCount = pdfium.api.FPDF_GetPageCount(pdfium.document);
  if (pageCount === 0 || pageCount !== references.length) {
    throw new PageProblem("document-broken", "its list of pages is damaged");
  }
  const tags = readTags(
    catalog,
    new Map(references.map((each, index) => [each.objectNumber, index + 1])),
  );
  const pages: PageFacts[] = [];
  for (const reference of references.slice(0, limits.pages)) {
    const raw = file.getObject(reference);
    const page = new Dictionary(file, raw instanceof PdfDict ? raw : new PdfDict());
    const number = pages.length + 1;
    pages.push(pdfium.withPage(number, (drawn) => readPage(number, page, drawn)));
    if (Date.now() > limits.until) break;
  }
  return {
    ...readProperties(pdfium, catalog),
    permissions: permissionsOf(pdfium),
    pageCount,
    pages,
    tags,
  };
}

function readPage(number: number, page: Dictionary, drawn: PdfiumPage): PageFacts {
  const objects = readPageObjects(drawn);
  const { graphics } = objects;
  const texts = withPaint(drawn, readTextRuns(drawn, objects.texts), [...objects.texts.keys()]);
  const characters = texts.reduce((sum, { text }) => sum + text.length, 0);
  const mayBeScan = characters < FEWEST_CHARACTERS && graphics.some(({ kind }) => kind !== "box");
  return {
    number,
    width: drawn.area.width,
    height: drawn.area.height,
    isDamaged: page.dictionaries("Contents").some((stream) => stream.isDamagedStream()),
    toShown: drawn.toShown,
    tabOrder: page.name("Tabs"),
    texts,
    graphics,
    annotations: readAnnotations(page, drawn),
    linesOfInk: mayBeScan ? countLinesOfInk(drawn) : undefined,
  };
}

/** Offsets count from the header, and a server may have put something before it. */
function fromHeader(bytes: Buffer): Buffer {
  return bytes.subarray(Math.max(0, bytes.indexOf("%PDF-")));
}

function isCutShort(bytes: Buffer): boolean {
  return bytes.lastIndexOf("startxref") < bytes.lastIndexOf("endobj");
}

/** The oldest encryption has one permission for both. */
function permissionsOf({ api, document }: Pdfium): PdfFacts["permissions"] {
  const granted = api.FPDF_GetDocUserPermissions(document);
  const copy = (granted & PERMISSION.copy) !== 0;
  const isOldest = api.FPDF_GetSecurityHandlerRevision(document) === 2;
  return {
    copy,
    assistiveTechnology: isOldest ? copy : (granted & PERMISSION.assistiveTechnology) !== 0,
  };
}
