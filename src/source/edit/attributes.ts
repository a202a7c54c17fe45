import { type Attribute, attributeKey, isComputed, type SourceElement } from "../markup/element.ts";
import type { SourceText } from "../text.ts";
import { type Edit, LeftAlone } from "./edit.ts";
import { escapeMarkdown, escapeValue, nameFor } from "./spelling.ts";

/** Sets an attribute, or removes it for `null`, in the style of the tag around it. */
export function setAttribute(
  element: SourceElement,
  name: string,
  value: string | null,
  source: SourceText,
): Edit[] {
  const attribute = writtenAttribute(element, name);
  if ((attribute?.value ?? null) === value) return [];
  const subject = subjectOf(element, name);
  if (element.syntax === "markdown") {
    if (!attribute?.valueSpan || value === null)
      throw new LeftAlone(
        element.tag === "pre"
          ? `This Markdown has no place for ${name}. Have the Markdown renderer or the syntax highlighter add it to each <pre>.`
          : `This Markdown has no place for ${name}.`,
      );
    return [{ ...attribute.valueSpan, text: escapeMarkdown(value, source), subject }];
  }
  if (attribute && value === null) return [{ ...removal(attribute, source), subject }];
  if (attribute) return [{ ...replacement(attribute, value ?? "", element, source), subject }];
  if (element.others === "computed") {
    const cause = element.isComponent
      ? "A component writes the element"
      : "Some of its attributes are computed";
    throw new LeftAlone(`${cause}, so ${name} may be set elsewhere.`);
  }
  const last = [...element.attributes.values()].sort((a, b) => a.end - b.end).at(-1);
  const before = last ? spaceBefore(last.start, source) : "";
  const separator = /[\r\n]/.test(before)
    ? before.replace(/^\s*?((\r\n|\n|\r)[ \t]*)$/, "$1")
    : " ";
  const start = last?.end ?? element.nameEnd;
  const text = `${separator}${nameFor(name, element, source)}=${quoted(value ?? "", element, source)}`;
  return [{ start, end: start, text, subject }];
}

/** Corrects a name, and leaves its value as it is written, even a computed one. */
export function renameAttribute(
  element: SourceElement,
  from: string,
  to: string,
  source: SourceText,
): Edit[] {
  const attribute = element.attributes.get(attributeKey(from));
  const start = (attribute?.nameEnd ?? 0) - from.length;
  if (!attribute || source.text.slice(start, attribute.nameEnd).toLowerCase() !== from)
    throw new LeftAlone(`Its ${from} is not written there.`);
  return [{ start, end: attribute.nameEnd, text: to, subject: subjectOf(element, from) }];
}

/** Throws if its value is computed. */
export function writtenAttribute(element: SourceElement, name: string): Attribute | undefined {
  const attribute = element.attributes.get(attributeKey(name));
  if (attribute && isComputed(attribute.value)) throw new LeftAlone(`Its ${name} is computed.`);
  return attribute;
}

export function quoted(value: string, element: SourceElement, source: SourceText): string {
  const used = [...element.attributes.values()].find(({ quote }) => quote === '"' || quote === "'");
  const quote = used?.quote ?? '"';
  return quote + escapeValue(value, quote, source) + quote;
}

function subjectOf({ start }: SourceElement, name: string): string {
  return `${start} ${name}`;
}

function replacement(
  { valueSpan, quote, nameEnd }: Attribute,
  value: string,
  element: SourceElement,
  source: SourceText,
): Omit<Edit, "subject"> {
  if (!valueSpan)
    return { start: nameEnd, end: nameEnd, text: `=${quoted(value, element, source)}` };
  if (quote === '"' || quote === "'")
    return { ...valueSpan, text: escapeValue(value, quote, source) };
  if ((quote === "{" ? /^(0|-?[1-9]\d*)$/ : /^[\w.-]+$/).test(value))
    return { ...valueSpan, text: value };
  const braces = quote === "{" ? 1 : 0;
  return {
    start: valueSpan.start - braces,
    end: valueSpan.end + braces,
    text: quoted(value, element, source),
  };
}

function removal({ start, end }: Attribute, source: SourceText): Omit<Edit, "subject"> {
  const { text } = source;
  const from = start - spaceBefore(start, source).length;
  const lineBefore = text.slice(text.lastIndexOf("\n", from - 1) + 1, from);
  // The space stays where what follows would join a name, an unquoted value or a comment.
  const joins =
    /[^\s>]/.test(text.charAt(end)) && !(text[end] === "/" && /["'}]/.test(text.charAt(from - 1)));
  const endsComment = text.slice(from, start).includes("\n") && /(^|\s)\/\//.test(lineBefore);
  return { start: joins || endsComment ? start : from, end, text: "" };
}

function spaceBefore(offset: number, { text }: SourceText): string {
  let start = offset;
  while (start > 0 && /[ \t\r\n]/.test(text.charAt(start - 1))) start--;
  return text.slice(start, offset);
}
