import { contrastOf, hexOf, type Reading } from "../../model/colour.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { contrastFrom } from "../../rules/rulings/contrast.ts";
import type { ColourPair, Paint, TextRun } from "../facts.ts";
import type { PdfDocument } from "../layout/document.ts";
import { type Item, isDecoration } from "../layout/tag-tree.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** Below this, two colours are the same to the eye, so the text is hidden. */
const INVISIBLE = 1.05;
/** In points. Larger letters are seldom there to be read. */
const ORNAMENT = 60;
/** Sizes in points are rounded on their way into a PDF. */
const LARGE = { regular: 17.9, bold: 13.9 };

export const contrast: PdfRule = contrastRule("pdf-contrast", { normal: 4.5, large: 3 });
export const enhancedContrast: PdfRule = contrastRule("pdf-contrast-enhanced", {
  normal: 7,
  large: 4.5,
});

interface Faint extends Item {
  run: TextRun;
  paint: Paint;
  required: number;
  doubt?: "varies" | "mayBeExempt";
}

/** One verdict for each pair of colours, since one edit of a style mends all its text. */
function contrastRule(
  id: "pdf-contrast" | "pdf-contrast-enhanced",
  ratios: { normal: number; large: number },
): PdfRule {
  return defineRule("pdf", id, (pdf: PdfDocument, { fail, ask }) => {
    const faint = [...pdf.tagged, ...pdf.untagged].flatMap((item) => faintText(item, ratios) ?? []);
    return [...groupBy(faint, coloursOf)].map(([colours, group]) => {
      const { page, box, node, run, paint, required, doubt } =
        group.find((each) => !each.doubt) ?? group[0];
      const measured = contrastFrom(
        readingOf(paint.faintest),
        required,
        readingOf(paint.strongest),
      );
      const spot = { kind: "Text", name: colours, variant: colours, page, box, node };
      const values = {
        ...measured,
        text: run.text.trim(),
        pages: new Set(group.map((each) => each.page)).size,
      };
      return {
        ...(doubt ? ask(spot, doubt, values) : fail(spot, "faint", values)),
        contrast: measured,
      };
    });
  });
}

function faintText(item: Item, ratios: { normal: number; large: number }): Faint | undefined {
  const { run, node } = item;
  const paint = run?.paint;
  if (!paint || !/[\p{L}\p{N}]/u.test(run.text)) return undefined;
  const isLarge = run.size >= (run.isBold ? LARGE.bold : LARGE.regular);
  const required = isLarge ? ratios.large : ratios.normal;
  const [low, high] = [readingOf(paint.faintest).ratio, readingOf(paint.strongest).ratio];
  if (low >= required || high < INVISIBLE) return undefined;
  // WCAG exempts logos, decoration, and text that is only part of a picture.
  const isOrnament = !run.isUpright || run.size > (isDecoration(run) ? ORNAMENT / 2 : ORNAMENT);
  const mayBeExempt =
    isOrnament || node?.closest(({ role, hasAlternative }) => role === "Figure" && hasAlternative);
  const doubt = high >= required ? "varies" : mayBeExempt ? "mayBeExempt" : undefined;
  return { ...item, run, paint, required, doubt };
}

/** On a picture or a gradient, no two lines have the same background. */
function coloursOf({ paint: { faintest, strongest } }: Faint): string {
  const isPlain = faintest.background === strongest.background;
  return `${hexOf(faintest.foreground)} on ${isPlain ? hexOf(faintest.background) : "a picture"}`;
}

function readingOf(pair: ColourPair): Reading {
  return { ...pair, ratio: contrastOf(pair.foreground, pair.background) };
}
