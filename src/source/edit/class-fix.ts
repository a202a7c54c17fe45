import type { Fix } from "../../model/evidence.ts";
import type { Finding } from "../../model/report.ts";
import { readUtility } from "../../model/utility-class.ts";
import { isComputed, type SourceElement } from "../markup/element.ts";
import type { SourceText, Span } from "../text.ts";
import { setAttribute } from "./attributes.ts";
import { type Edit, LeftAlone, NOT_OURS } from "./edit.ts";
import type { Project } from "./project.ts";

type Classes = NonNullable<Fix["classes"]>;

const PLAIN_NAME = /^[\w:!/[\]#-]+$/;
const OTHER_CLASSES =
  /(^|:)((no-)?underline|outline-(none|hidden|0)|inline-block|min-[wh]-\[24px\])$/;
/** To change one of these cannot harm an element, whatever other classes it has. */
const HARMLESS = /(^|:)(opacity|outline)-/;

/** Changes the classes on the element. It was tried on all alike, so it serves each that fits in one file. */
export async function classEdits(
  classes: Classes,
  { summary }: Fix,
  finding: Finding,
  project: Project,
): Promise<{ source: SourceText; edits: Edit[] }> {
  const isOurs = (name: string): boolean =>
    PLAIN_NAME.test(name) && (readUtility(name) !== undefined || OTHER_CLASSES.test(name));
  if (![...classes.remove, ...classes.add].every(isOurs)) throw new LeftAlone(NOT_OURS);
  const { originCandidates: all = [] } = finding;
  const isOneFile = all.length > 0 && all.every(({ file }) => file === all[0]?.file);
  const origins = isOneFile ? all.map((origin) => ({ origin })) : [finding];
  const [first, ...others] = origins.map((each) => project.placeOf(each));
  if (!first) throw new LeftAlone(NOT_OURS);
  const { source } = first;
  if (classes.needsBuild && !project.buildsWithTailwind())
    throw new LeftAlone(`${summary} The CSS has no such class, and no Tailwind build was found.`);
  const edits: Edit[] = [];
  for (const place of [first, ...others]) {
    const element = await project.elementAt(place, finding.declaration?.utility ?? finding);
    edits.push(...editsTo(element, classes, source));
  }
  return { source, edits };
}

function editsTo(element: SourceElement, { remove, add }: Classes, source: SourceText): Edit[] {
  const attribute = element.attributes.get("class");
  if (!attribute && remove.length === 0)
    return setAttribute(element, "class", add.join(" "), source);
  const isWritten =
    attribute?.valueSpan && /["']/.test(attribute.quote) && !isComputed(attribute.value);
  const isHarmless = remove.length > 0 && remove.every((name) => HARMLESS.test(name));
  const span = isWritten ? attribute.valueSpan : isHarmless ? attribute : undefined;
  if (!span) throw new LeftAlone("Its classes are computed, so other elements may get them too.");
  if (isWritten && add.length === 0 && attribute.value.trim() === remove.join(" "))
    return setAttribute(element, "class", null, source);
  if (remove.length === 0) {
    const end = span.start + source.text.slice(span.start, span.end).trimEnd().length;
    const text = `${end > span.start ? " " : ""}${add.join(" ")}`;
    return [
      { start: end, end, text, subject: `${end} class ${readUtility(add[0] ?? "")?.kind ?? text}` },
    ];
  }
  return remove.map((name, index) => {
    const { start, end } = spanOf(name, span, source);
    const subject = `${start} class`;
    if (index === 0 && add.length > 0) return { start, end, text: add.join(" "), subject };
    const [before, after] = [source.text[start - 1] === " ", source.text[end] === " "];
    return {
      start: before ? start - 1 : start,
      end: after && !before ? end + 1 : end,
      text: "",
      subject,
    };
  });
}

function spanOf(name: string, { start, end }: Span, { text }: SourceText): Span {
  const words = [...text.slice(start, end).matchAll(/[^\s"'`]+/g)];
  const [only, another] = words.filter(([word]) => word === name);
  if (!only || another)
    throw new LeftAlone(`The class ${name} is not written on the element itself.`);
  return { start: start + only.index, end: start + only.index + name.length };
}
