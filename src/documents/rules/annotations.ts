import { overlap } from "../../browser/dom/box.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { Annotation } from "../facts.ts";
import type { PdfDocument } from "../layout/document.ts";
import { type Item, isDecoration, type TagNode } from "../layout/tag-tree.ts";
import { spotOfAnnotation } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** What form editors call a field until someone names it. */
const DEFAULT_FIELD_NAME =
  /^(text|text ?(box|field)|check ?box|radio ?button|option button|group|combo ?box|list ?box|dropdown|button|push ?button|field|undefined|untitled|fill)[ _-]*[\d._]*$/i;

export type Placed = Item & { annotation: Annotation };

export const untaggedLink: PdfRule = defineRule(
  "pdf",
  "pdf-link-untagged",
  (pdf, { fail, ask }) => {
    const links = linksOf(pdf);
    const untagged = links.filter((link) => !link.node && !isOnDecoration(link, pdf));
    const marks = untagged.filter(isNoteMark);
    const inOtherTags = links.filter(({ node }) => node && !node.isIn(/^(Link|Reference)$/));
    return [
      ...untagged
        .filter((link) => !isNoteMark(link))
        .map((link) => fail(spotOfAnnotation("Link", link), "untagged")),
      ...marks
        .slice(0, 1)
        .map((link) => ask(spotOfAnnotation("Link", link), "mark", { count: marks.length })),
      ...[...groupBy(inOtherTags, ({ node }) => node?.tag.type ?? "")].map(([type, alike]) =>
        ask(spotOfAnnotation("Link", alike[0]), "otherTag", { type, count: alike.length }),
      ),
    ];
  },
);

export const linkName: PdfRule = defineRule("pdf", "pdf-link-name", (pdf, { fail }) =>
  linksOf(pdf)
    .filter(({ node, annotation }) => node && !annotation.description && !hasWords(node))
    // A viewer falls back on the text that lies under the link.
    .filter(({ page, box }) => !pdf.pages[page - 1]?.texts.some((run) => overlap(run.box, box)))
    .filter(
      ({ page, box }) =>
        !pdf.tagged.some(
          (item) => item.page === page && item.node?.hasAlternative && overlap(item.box, box),
        ),
    )
    .map((link) => fail(spotOfAnnotation("Link", link), "nameless")),
);

export const untaggedField: PdfRule = defineRule(
  "pdf",
  "pdf-field-untagged",
  (pdf, { fail, ask }) => {
    // LibreOffice 7.4 tags the box that it draws for a field, and not the field.
    const boxes = groupBy(
      pdf.tagged.filter(({ node, annotation }) => node?.role === "Form" && !annotation),
      ({ page }) => page,
    );
    const fields = annotationsOf(pdf, "Widget");
    const boxed = new Set(
      fields.filter(
        ({ node, page, box }) => !node && boxes.get(page)?.some((each) => overlap(each.box, box)),
      ),
    );
    const others = fields.flatMap((field) => {
      if (boxed.has(field) || field.node?.role === "Form") return [];
      const spot = spotOfAnnotation("Field", field);
      if (!field.node) return fail(spot, "untagged", { name: spot.name });
      return ask(spot, "otherTag", { name: spot.name, type: field.node.tag.type });
    });
    const [first] = boxed;
    return first
      ? [ask(spotOfAnnotation("Field", first), "onlyBox", { count: boxed.size }), ...others]
      : others;
  },
);

export const fieldName: PdfRule = defineRule("pdf", "pdf-field-name", (pdf, { fail, ask }) =>
  annotationsOf(pdf, "Widget").flatMap((item) => {
    const { name = "", tooltip, caption } = item.annotation.field ?? {};
    const label = tooltip || item.node?.tag.alt?.trim() || caption;
    const spot = spotOfAnnotation("Field", item);
    if (!label) return fail(spot, "nameless", { name });
    return DEFAULT_FIELD_NAME.test(label) ? ask(spot, "placeholder", { label }) : [];
  }),
);

export const otherAnnotation: PdfRule = defineRule("pdf", "pdf-annotation", (pdf, { fail }) =>
  annotationsOf(pdf)
    .filter(({ annotation }) => annotation.type !== "Link" && annotation.type !== "Widget")
    .flatMap((item) => {
      const [{ type, description }, spot] = [item.annotation, spotOfAnnotation("Annotation", item)];
      if (item.node?.role !== "Annot") return fail(spot, "untagged", { type });
      return description || item.node.tag.alt?.trim() ? [] : fail(spot, "undescribed", { type });
    }),
);

/** A footnote's number, which only leads to the note or back. */
function isNoteMark({ annotation: { address, box } }: Placed): boolean {
  return address === undefined && box.width < box.height * 2.5 && box.height < 20;
}

/** A running header is decoration, and programs leave its links out with it. */
function isOnDecoration({ page, box }: Item, { pages }: PdfDocument): boolean {
  return pages[page - 1]?.texts.some((run) => isDecoration(run) && overlap(run.box, box)) ?? false;
}

function hasWords(node: TagNode): boolean {
  const link = node.closest(({ role }) => role === "Link") ?? node;
  const described = [link, ...link.descendants()].some(({ tag }) =>
    (tag.alt ?? tag.actualText)?.trim(),
  );
  return described || (link.role === "Link" && link.text !== "");
}

/** A link has an annotation for each line or picture that it covers. This gives the first of each. */
function linksOf(pdf: PdfDocument): Placed[] {
  const parts = groupBy(
    annotationsOf(pdf, "Link"),
    (link) =>
      link.node ?? (link.annotation.address ? `${link.page} ${link.annotation.address}` : link),
  );
  return [...parts.values()].map(([first]) => first);
}

export function annotationsOf({ tagged, untagged }: PdfDocument, type?: string): Placed[] {
  return [...tagged, ...untagged].filter(
    (item): item is Placed =>
      item.annotation !== undefined && (!type || item.annotation.type === type),
  );
}
