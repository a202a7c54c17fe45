import { centreOf } from "../../browser/dom/box.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { PageFacts } from "../facts.ts";
import type { PdfDocument } from "../layout/document.ts";
import { bottomOf, gapAcross, isOnLineOf } from "../layout/geometry.ts";
import { type Spot, spotOfAnnotation, whereIs } from "../spot.ts";
import { annotationsOf, type Placed } from "./annotations.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** A press of Tab that goes back up the same column. */
interface Jump {
  spot: Spot;
  isAgainstTags: boolean;
}

/** The order of fields decides whether a form can be filled in. That of links seldom matters. */
export const tabOrder: PdfRule = defineRule("pdf", "pdf-tab-order", (pdf, { fail, ask }) => {
  const [ofLinks, ...more] = jumpsAmong(pdf, "Link").filter(({ isAgainstTags }) => isAgainstTags);
  return [
    ...jumpsAmong(pdf, "Widget").map(({ spot, isAgainstTags }) =>
      isAgainstTags ? fail(spot, "againstTags") : ask(spot, "fields"),
    ),
    ...(ofLinks ? [ask(ofLinks.spot, "links", { count: more.length + 1 })] : []),
  ];
});

export const unsetTabOrder: PdfRule = defineRule(
  "pdf",
  "pdf-tab-order-unset",
  ({ pages }, { fail }) => {
    const unset = pages.filter(
      ({ annotations, tabOrder }) => annotations.length > 0 && tabOrder !== "S",
    );
    const spot = { kind: "Document", name: "", page: unset[0]?.number };
    return unset.length > 0 ? fail(spot, "unset", { count: unset.length }) : undefined;
  },
);

/** The first on each page. */
function jumpsAmong(pdf: PdfDocument, type: string): Jump[] {
  return [...groupBy(annotationsOf(pdf, type), ({ page }) => page)].flatMap(([page, read]) => {
    const tabbed = inTabOrder(read, pdf.pages[page - 1]);
    const index = tabbed.findIndex((item, at) => goesBack(tabbed[at - 1], item));
    const [from, to] = [tabbed[index - 1], tabbed[index]];
    if (!from || !to) return [];
    const isAgainstTags = Boolean(from.node && to.node) && read.indexOf(to) < read.indexOf(from);
    return {
      spot: { ...spotOfAnnotation("Tab order", read[0]), ...whereIs([from, to]) },
      isAgainstTags,
    };
  });
}

function inTabOrder(read: Placed[], page: PageFacts | undefined): Placed[] {
  const { tabOrder: order, annotations = [] } = page ?? {};
  if (order === "S") return read;
  return read.toSorted(({ annotation: a }, { annotation: b }) => {
    if (order === "R") return isOnLineOf(a.box, b.box) ? a.box.x - b.box.x : a.box.y - b.box.y;
    if (order === "C") return gapAcross(a.box, b.box) < 0 ? a.box.y - b.box.y : a.box.x - b.box.x;
    return annotations.indexOf(a) - annotations.indexOf(b);
  });
}

function goesBack(from: Placed | undefined, to: Placed): boolean {
  return (
    from !== undefined && bottomOf(to.box) < centreOf(from.box).y && gapAcross(from.box, to.box) < 0
  );
}
