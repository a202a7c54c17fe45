import type { PDF } from "@libpdf/core";
import { decodeXML } from "entities";
import type { PdfFacts } from "../facts.ts";
import type { Dictionary } from "./objects.ts";

type Properties = Omit<PdfFacts, "pageCount" | "pages" | "tags" | "permissions">;

/** What the file says of itself. XMP metadata has replaced the older entries, so it comes first. */
export function readProperties(file: PDF, catalog: Dictionary): Properties {
  const xmp = catalog.dictionary("Metadata")?.streamText() ?? "";
  const markInfo = catalog.dictionary("MarkInfo");
  const formParts = catalog.dictionary("AcroForm")?.dictionaries("XFA") ?? [];
  return {
    title: xmpValue(xmp, "dc:title") || plain(file.getTitle()),
    showsTitle: catalog.dictionary("ViewerPreferences")?.isTrue("DisplayDocTitle") ?? false,
    language: catalog.text("Lang")?.trim() || undefined,
    creator: xmpValue(xmp, "xmp:CreatorTool") || plain(file.getCreator()),
    producer: xmpValue(xmp, "pdf:Producer") || plain(file.getProducer()),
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

function plain(text: string = ""): string {
  return text.replace(/[\s\0]+/g, " ").trim();
}
