import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { PageFacts } from "../facts.ts";
import { wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { areaOf } from "../layout/geometry.ts";
import { type Item, isDecoration } from "../layout/tag-tree.ts";
import { type Spot, whereIs } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** With this many lines of ink, a picture is of writing. */
const LINES_OF_WRITING = 5;
/** A short description cannot stand for a page of writing. */
const WORDS_FOR_EACH_LINE = 3;

export const imageOnly: PdfRule = defineRule("pdf", "pdf-image-only", (pdf, { fail, ask }) => {
  const scans = scannedPages(pdf);
  const [first] = scans;
  if (!first) return undefined;
  const { number: page, width, height } = first;
  const spot: Spot = { kind: "Scanned page", name: "", page, box: { x: 0, y: 0, width, height } };
  if (scans.length === pdf.pageCount) return fail(spot, "all");
  const values = { pages: scans.map(({ number }) => number).join(", ") };
  // One page among others may be a chart or a screenshot.
  const isSure = scans.some(
    (each) => (each.linesOfInk ?? 0) >= 3 * LINES_OF_WRITING && isCovered(each),
  );
  return isSure ? fail(spot, "some", values) : ask(spot, "some", values);
});

/** The pages that show writing, and have no text that could stand for it. */
export function scannedPages({ pages, tagged, isTagged }: PdfDocument): PageFacts[] {
  const onPage = groupBy(tagged, ({ page }) => page);
  const hasNoText = !isTagged && pages.every(({ texts }) => texts.length === 0);
  return pages.filter((page) => {
    const { linesOfInk = 0, texts } = page;
    if (hasNoText && linesOfInk > 0 && isCovered(page)) return true;
    const linesOfText = new Set(texts.map(({ box }) => Math.round(box.y))).size;
    if (linesOfInk < LINES_OF_WRITING + linesOfText) return false;
    const described = new Set(
      onPage.get(page.number)?.map(({ node }) => node?.closest((each) => each.hasAlternative)),
    );
    const words = [...described].map(
      (node) => `${node?.tag.alt ?? ""} ${node?.tag.actualText ?? ""}`,
    );
    if (!isCovered(page) && words.join("").trim()) return false;
    return wordCount(words.join(" ")) < linesOfInk * WORDS_FOR_EACH_LINE;
  });
}

function isCovered(page: PageFacts): boolean {
  const images = page.graphics.filter(({ kind }) => kind === "image");
  return images.reduce((sum, { box }) => sum + areaOf(box), 0) > areaOf(page) / 2;
}

export const unmappedText: PdfRule = defineRule(
  "pdf",
  "pdf-text-unmapped",
  (pdf, { fail, ask }) => {
    const items = pdf.isTagged ? pdf.tagged : pdf.untagged;
    const verdicts = [...groupBy(items.filter(isUnreadable), ({ run }) => run?.font)].map(
      ([font, found]) => {
        const runs = found.flatMap(({ run }) => run ?? []);
        const values = {
          count: runs.reduce((sum, { unmapped }) => sum + unmapped, 0),
          font: font || "with no name",
        };
        const words = found.filter(
          ({ run }) => run && run.unmapped >= 4 && !readsAsWords(run.text),
        );
        const spot = { kind: "Text", name: font ?? "", ...whereIs([words[0] ?? found[0]]) };
        return words.length > 0 ? fail(spot, "words", values) : ask(spot, "symbols", values);
      },
    );
    // A file with no tags has to be made again, so its single symbols can wait until then.
    return verdicts.filter(({ outcome }) => pdf.isTagged || outcome === "failed");
  },
);

function isUnreadable({ run, node }: Item): boolean {
  if (!run?.unmapped || run.hasAlternative || isDecoration(run)) return false;
  if (node?.closest((each) => each.hasAlternative)) return false;
  // A list says that it is one, whatever its bullets are called.
  const item = node?.closest(({ role }) => role === "LI");
  return !(
    item &&
    run.text.trim().length === 1 &&
    item.items.find((each) => each.run)?.run === run
  );
}

/** With no Unicode, a viewer takes a character's code for it. In many old fonts, that comes out right. */
function readsAsWords(text: string): boolean {
  const words = text.match(/\b[A-Z]?[a-z]*[aeiouy][a-z]*\b/g) ?? [];
  return words.join("").length > text.replace(/\s/g, "").length / 2;
}
