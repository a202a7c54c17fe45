import { type Box, inset, overlap } from "../../browser/dom/box.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { liesMostlyIn, union } from "../layout/geometry.ts";
import { isInMargin } from "../layout/running-heads.ts";
import { type Item, isDecoration } from "../layout/tag-tree.ts";
import type { PdfRule } from "./pdf-rule.ts";
import { scannedPages } from "./text.ts";

/** In points. Smaller pictures are mostly icons and ornaments. */
const SMALLEST_PICTURE = 40;
const SHAPES_OF_DRAWING = 4;

export const hiddenPicture: PdfRule = defineRule("pdf", "pdf-picture-hidden", (pdf, { ask }) => {
  const scans = new Set(scannedPages(pdf).map(({ number }) => number));
  const graphics = pdf.untagged.filter(({ graphic, page }) => graphic && !scans.has(page));
  const pictures = [...groupBy(graphics, ({ page }) => page).values()].flatMap(picturesAmong);
  const places = groupBy(pictures, ({ box }) => Object.values(box).map(Math.round).join());
  const taggedOn = groupBy(pdf.tagged, ({ page }) => page);
  return [...places.values()]
    .flatMap((alike) => (alike.length === 1 ? alike : []))
    .filter(
      (picture) =>
        !isInMargin(picture, pdf) && !isBackdrop(picture.box, taggedOn.get(picture.page) ?? []),
    )
    .map(({ page, box, graphic }) => {
      const spot = {
        kind: "Picture",
        name: `${Math.round(box.width)} by ${Math.round(box.height)}`,
        page,
        box,
      };
      return ask(spot, graphic && isDecoration(graphic) ? "decoration" : "untagged");
    });
});

/** Images, and groups of shapes that touch, which are large enough to say something. */
function picturesAmong(graphics: Item[]): Item[] {
  let drawings: { item: Item; shapes: number }[] = [];
  for (const item of graphics.filter(({ graphic }) => graphic?.kind === "shape")) {
    const touching = drawings.filter((each) => overlap(inset(each.item.box, -4), item.box));
    const box = union([item.box, ...touching.map((each) => each.item.box)]);
    const shapes = touching.reduce((sum, each) => sum + each.shapes, 1);
    drawings = [
      ...drawings.filter((each) => !touching.includes(each)),
      { item: { ...item, box }, shapes },
    ];
  }
  return [
    ...graphics.filter(({ graphic }) => graphic?.kind === "image"),
    ...drawings.filter(({ shapes }) => shapes >= SHAPES_OF_DRAWING).map(({ item }) => item),
  ].filter(({ box }) => Math.min(box.width, box.height) >= SMALLEST_PICTURE);
}

/** A background, a frame or a shadow has tagged content on top of it. */
function isBackdrop(box: Box, tagged: Item[]): boolean {
  return tagged.some((item) => liesMostlyIn(item.box, box));
}
