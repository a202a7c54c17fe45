import { decodeXML } from "entities";
import type { PdfFacts } from "../facts.ts";
import type { Dictionary } from "./objects.ts";
import type { Pdfium } from "./pdfium.ts";

type Properties = Omit<PdfFacts, "pageCount" | "pages" | "tags" | "permissions">;

/** What the file says of itself. XMP metadata has replaced the older entries, so it comes first. */
export function readProperties(pdfium: Pdfium, catalog: Dictionary): Properties {
  const xmp = catalog.dictionary("Metadata")?.streamText() ?? "";
  const info = (key: string): string =>
    plain(
      pdfium.text("UTF16", (at, size) =>
        pdfium.api.FPDF_GetMetaText(pdfium.document, key, at, size),
      ),
    );
  const markInfo = catalog.dictionary("MarkInfo");
  const formParts = catalog.dictionary("AcroForm")?.dictionaries("XFA") ?? [];
  return {
    title: xmpValue(xmp, "dc:title") || info("Title"),
    showsTitle: catalog.dictionary("ViewerPreferences")?.isTrue("DisplayDocTitle") ?? false,
    language: catalog.text("Lang")?.trim() || undefined,
    creator: xmpValue(xmp, "xmp:CreatorTool") || info("Creator"),
    producer: xmpValue(xmp, "pdf:Producer") || info("Producer"),
    hasBookmarks: catalog.dictionary("Outlines")?.dictionary("First") !== undefined,
    vouchesForTags: markInfo?.isTrue("Marked") === true && !markInfo.isTrue("Suspects"),
    isDynamicForm:
      catalog.isTrue("NeedsRendering") ||
      formParts.some((part) => /<dynamicRender\s*>\s*required/.test(part.streamText())),
  };
}

/** XMP is often not well formed, so it is searched and not parsed. */
function xmpValue(xmp: string, name: string): string {
  const [, inAttribute] = new RegExp(`\\s${name}="([^"]*)"`).exec(xmp) ?? [];
  const [, inElement = ""] =
    new RegExp(`<${name}(?:\\s[^>]*)?>(.*?)</${name}>`, "s").exec(xmp) ?? [];
  const first = inElement.split(/<[^>]*>/).find((text) => text.trim());
  return plain(decodeXML(inAttribute ?? first ?? ""));
}

function plain(text: string): string {
  return text.replace(/[\s\0]+/g, " ").trim();
}
