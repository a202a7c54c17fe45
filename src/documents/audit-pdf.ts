import type { ScreenshotImage } from "../browser/display/screenshot.ts";
import { PageProblem } from "../browser/load/problems.ts";
import { Detector } from "../checks/language/detector.ts";
import { messageOf } from "../model/errors.ts";
import { groupBy } from "../model/group.ts";
import type { EngineResult, Place } from "../model/scan-result.ts";
import type { Level } from "../model/vocabulary.ts";
import { isFinding } from "../rules/define-rule.ts";
import { isReported } from "../rules/selection.ts";
import { judgePdf } from "./judge.ts";
import { documentOf } from "./layout/document.ts";
import { MAX_FINDINGS_PER_RULE, MAX_PICTURES } from "./limits.ts";
import { placeOf } from "./places.ts";
import { adviceFor, type Producer, producerOf } from "./producer.ts";
import { Pdfium } from "./read/pdfium.ts";
import { drawPart, encode, lookOf } from "./read/picture.ts";
import { type ReadLimits, readPdf } from "./read/read-pdf.ts";
import type { Spot } from "./spot.ts";

const PICTURE = /^(Figure|Picture|Scanned page)$/;

export interface PdfJob {
  bytes: Uint8Array;
  level: Level;
  limits: ReadLimits;
  pictures: boolean;
}

export interface PdfFinding {
  place: Place;
  result: EngineResult;
  /** Of its tag or annotation. veraPDF names things by it. */
  objectNumber?: number;
  picture?: ScreenshotImage;
}

export interface PdfAudit {
  title: string;
  producer: Producer;
  pageCount: number;
  pagesRead: number;
  damagedPages: number[];
  isTagged: boolean;
  findings: PdfFinding[];
  skippedRules: string[];
  cappedRules: string[];
}

/** Reads and judges one file. This trusts nothing in it to end, so call it through `auditInProcess`. */
export async function auditPdf({ bytes, level, limits, pictures }: PdfJob): Promise<PdfAudit> {
  const [pdfium, detector] = await Promise.all([Pdfium.open(bytes), Detector.load()]);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const facts = await readPdf(file, pdfium, limits).catch((error: unknown) => {
    throw error instanceof PageProblem
      ? error
      : new PageProblem("document-broken", messageOf(error));
  });
  const pdf = documentOf(facts);
  const producer = producerOf(pdf);
  const { verdicts, skippedRules } = judgePdf(pdf, detector);
  const reported = verdicts
    .filter(isFinding)
    .filter((verdict) => isReported({ ...verdict, engine: "quorum" }, level));
  const byRule = [...groupBy(reported, ({ rule }) => rule)];
  const found = byRule.flatMap(([rule, all]) => {
    const advice = adviceFor(rule, producer);
    const seen = new Map<string, number>();
    return all.slice(0, MAX_FINDINGS_PER_RULE).map(({ ref: spot, message, ...verdict }, turn) => {
      const place = placeOf(spot, pdf, producer);
      const { kind, page, box } = spot;
      // A picture has no words by which an answer could tell that it has been replaced.
      if (PICTURE.test(kind) && page && box)
        place.look = pdfium.withPage(page, (drawn) => lookOf(drawn, box));
      const count = (seen.get(place.locator) ?? 0) + 1;
      seen.set(place.locator, count);
      if (count > 1) place.locator += ` (${count})`;
      const result = {
        ...verdict,
        engine: "quorum" as const,
        message: [message, advice].join(" ").trim(),
      };
      const finding: PdfFinding = { place, result, objectNumber: spot.objectNumber };
      return { finding, spot, turn };
    });
  });
  if (pictures) await addPictures(found, pdfium);
  return {
    title: pdf.title.slice(0, 300).toWellFormed(),
    producer,
    pageCount: pdf.pageCount,
    pagesRead: pdf.pages.length,
    damagedPages: pdf.pages.flatMap(({ isDamaged, number }) => (isDamaged ? number : [])),
    isTagged: pdf.isTagged,
    findings: found.map(({ finding }) => finding),
    skippedRules,
    cappedRules: byRule.flatMap(([rule, all]) => (all.length > MAX_FINDINGS_PER_RULE ? rule : [])),
  };
}

/** The first finding of each rule gets a picture, then the questions, and then the rest. */
async function addPictures(
  found: { finding: PdfFinding; spot: Spot; turn: number }[],
  pdfium: Pdfium,
): Promise<void> {
  const rank = ({ finding, turn }: (typeof found)[number]): number =>
    turn + (turn > 0 && finding.result.outcome === "failed" ? MAX_FINDINGS_PER_RULE : 0);
  const wanted = found.filter(({ spot }) => spot.box).sort((a, b) => rank(a) - rank(b));
  for (const { finding, spot } of wanted.slice(0, MAX_PICTURES)) {
    const { page, box } = spot;
    if (page && box)
      finding.picture = await encode(pdfium.withPage(page, (drawn) => drawPart(drawn, box)));
  }
}
