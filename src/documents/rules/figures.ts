import { readsAsFileName } from "../../checks/alt-text/wording.ts";
import { matchesWords } from "../../checks/alt-text/words.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import type { TagNode } from "../layout/tag-tree.ts";
import { type Spot, spotOfTag } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** In points. Anything thinner is a rule or a spacer. */
const THINNEST_PICTURE = 4;
const WORDS_OF_SENTENCE = 8;
/** Microsoft Office ends the text that it suggests with one of these. */
const SUGGESTED =
  /automatically generated|AI-generated content may be incorrect|generated with (very )?high confidence/i;

export const figureAlt: PdfRule = defineRule("pdf", "pdf-figure-alt", (pdf, { fail, ask }) =>
  figuresOf(pdf).flatMap((node) => {
    if (node.closest((each) => each.hasAlternative)) return [];
    const spot = spotOf(node);
    const own = node.items.filter((item) => item.node?.closest(isFigure) === node);
    if (node.role === "Formula") {
      const hasMathMl =
        node.tag.hasAssociatedFile || node.descendants().some(({ role }) => role === "MathML");
      return hasMathMl || own.length === 0 ? [] : fail(spot, "formula");
    }
    const graphics = own.flatMap(({ graphic }) => graphic ?? []);
    // A frame around a figure and its caption, or around text, is no picture itself.
    const isFrame = own.length < node.items.length || wordCount(node.text) > 0;
    if (isFrame && graphics.every(({ kind }) => kind === "box") && graphics.length <= 4) return [];
    if (graphics.length === 0 || !spot.box) return [];
    if (Math.min(spot.box.width, spot.box.height) < THINNEST_PICTURE) return ask(spot, "thin");
    const isText = wordCount(node.text) > 0 && graphics.every(({ kind }) => kind !== "image");
    return isText ? ask(spot, "onlyText") : fail(spot, "missing");
  }),
);

export const poorFigureAlt: PdfRule = defineRule(
  "pdf",
  "pdf-figure-alt-poor",
  (pdf, { fail, ask }) =>
    figuresOf(pdf).flatMap((node) => {
      const alt = node.tag.alt?.trim();
      if (!alt || node.role === "Formula") return [];
      const language = pdf.language ?? "";
      if (readsAsFileName(alt)) return fail(spotOf(node), "fileName", { alt });
      if (matchesWords(alt, "placeholders", language))
        return fail(spotOf(node), "placeholder", { alt });
      if (matchesWords(alt, "vague", language)) return ask(spotOf(node), "placeholder", { alt });
      const words = wordCount(node.text);
      const hasProse = node.runs.some((run) => wordCount(run.text) >= WORDS_OF_SENTENCE);
      if (hasProse && words > 2 * wordCount(alt))
        return ask(spotOf(node), "hidesText", { alt, words });
      return SUGGESTED.test(alt) ? ask(spotOf(node), "suggested", { alt }) : [];
    }),
);

function figuresOf({ nodes }: PdfDocument): TagNode[] {
  return nodes.filter((node) => isFigure(node) && node.end > node.start);
}

function isFigure({ role }: TagNode): boolean {
  return role === "Figure" || role === "Formula";
}

function spotOf(node: TagNode): Spot {
  return spotOfTag(node.role, node);
}
