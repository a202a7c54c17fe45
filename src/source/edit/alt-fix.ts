import { isComputed, type SourceElement } from "../markup/element.ts";
import { imageFileOf } from "../match/images.ts";
import type { SourceText } from "../text.ts";
import { setAttribute, writtenAttribute } from "./attributes.ts";
import { type Edit, LeftAlone } from "./edit.ts";

const TAKES_ALT = new Set(["img", "area", "input"]);

/** The edits that give an image an approved text. An empty text marks it as decoration. */
export function altEdits(text: string, element: SourceElement, source: SourceText): Edit[] {
  const { tag, attributes, syntax } = element;
  const src = attributes.get("src");
  const isOneImage = TAKES_ALT.has(tag)
    ? tag === "area" || (src && imageFileOf(src, source) !== undefined)
    : ![...attributes.values()].some(({ value }) => isComputed(value));
  if (!isOneImage)
    throw new LeftAlone(
      "Its image is computed, so one text there could describe other images too.",
    );
  const set = (name: string, value: string | null): Edit[] =>
    setAttribute(element, name, value, source);
  if (!TAKES_ALT.has(tag) || attributes.has("aria-label"))
    return text ? set("aria-label", text) : set("aria-hidden", "true");
  if (syntax === "markdown") return set("alt", text);
  const role = writtenAttribute(element, "role")?.value;
  if (text)
    return [
      ...set("alt", text),
      ...(role === "presentation" || role === "none" ? set("role", null) : []),
    ];
  if (tag !== "img")
    throw new LeftAlone("It is a control, so it needs a text and cannot be decoration.");
  // With an empty `alt` alone, a large image would need review all over again.
  const takesRole = role === undefined && element.others !== "computed";
  return [...set("alt", ""), ...(takesRole ? set("role", "presentation") : [])];
}
