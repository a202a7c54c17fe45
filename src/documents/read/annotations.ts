import { overlap } from "../../browser/dom/box.ts";
import type { Annotation } from "../facts.ts";
import { boxOf } from "../layout/geometry.ts";
import type { Dictionary } from "./objects.ts";
import type { PdfiumPage } from "./pdfium.ts";

const HIDDEN = 2;
const NOT_ON_SCREEN = 32;
/** A pop-up is part of another annotation, and the others are for the printer. */
const NOT_CONTENT = new Set(["Popup", "PrinterMark", "TrapNet"]);

/** The links, fields and comments that a page shows, in the file's order. */
export function readAnnotations(page: Dictionary, drawn: PdfiumPage): Annotation[] {
  return page.dictionaries("Annots").flatMap((annotation, index) => {
    const type = annotation.name("Subtype") ?? "";
    const box = boxOf(annotation.list("Rect").map(Number), drawn.toShown);
    const isHidden = (annotation.number("F") ?? 0) & (HIDDEN | NOT_ON_SCREEN);
    if (isHidden || NOT_CONTENT.has(type) || !overlap(box, drawn.area)) return [];
    return {
      id: annotation.objectNumber ? annotationId(annotation) : `annotation ${index}`,
      objectNumber: annotation.objectNumber,
      type,
      box,
      description: annotation.text("Contents")?.trim() ?? "",
      address: annotation.dictionary("A")?.text("URI"),
      field: type === "Widget" ? fieldOf(annotation) : undefined,
    };
  });
}

export function annotationId({ objectNumber }: Dictionary): string {
  return `object ${objectNumber}`;
}

/** A widget with no name of its own is one of several that show its parent's field. */
function fieldOf(widget: Dictionary): Annotation["field"] {
  const field = widget.has("T") ? widget : (widget.dictionary("Parent") ?? widget);
  const flags = field.number("Ff") ?? field.dictionary("Parent")?.number("Ff") ?? 0;
  const isPushButton = flags & (1 << 16);
  return {
    name: field.text("T") ?? "",
    tooltip: field.text("TU")?.trim() ?? "",
    // For a check box, this entry is the tick's character.
    caption: (isPushButton && widget.dictionary("MK")?.text("CA")?.trim()) || "",
  };
}
