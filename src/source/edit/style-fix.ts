import { type CssChange, cssChangesIn, modeOf } from "../../fixes/css-changes.ts";
import { narrowed } from "../../fixes/selectors.ts";
import type { Fix } from "../../model/evidence.ts";
import { distinct } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import { isStylesheet } from "../languages.ts";
import { isComputed } from "../markup/element.ts";
import { couldBuild, hasValueOf, isSameValue } from "../styles/compare.ts";
import type { SourceDeclaration } from "../styles/declarations.ts";
import type { SourceText, Span } from "../text.ts";
import { applyEdit } from "./apply-fix.ts";
import { type Edit, LeftAlone, NOT_OURS } from "./edit.ts";
import { indentAt, newlineOf } from "./layout.ts";
import type { Place, Project } from "./project.ts";

const COLOUR_PROPERTY =
  /^(--[\w-]+|color|-webkit-text-fill-color|fill|background(-color|-image)?|border(-bottom)?(-color)?|opacity)$/;
/** Colours, numbers and keywords, once `FUNCTIONS` are taken out. Nothing that loads or runs anything. */
const PLAIN_VALUE = /^[\w #%.,/-]+$/;
const FUNCTIONS =
  /\b(?:rgba?|hsla?|var|(?:repeating-)?(?:linear|radial|conic)-gradient)\(([^()]*)\)/g;

/** The edits for a fix of CSS. One that serves light and dark mode has a change for each. */
export async function styleEdits(
  fix: Fix,
  finding: Finding,
  place: Place,
  project: Project,
): Promise<Edit[]> {
  const changes = withoutNeedlessModes(changesIn(fix));
  const { source, offset } = place;
  if (source.file.language === "sass")
    throw new LeftAlone("Sass in its indented syntax is not edited.");
  if (!finding.declaration?.selector)
    return [await attributeEdit(changes, finding, place, project)];
  const all = await project.declarationsIn(source);
  const own = all.find(({ start }) => start === offset);
  if (!own || !hasValueOf(own, finding.declaration)) throw new LeftAlone(notInSource(fix));
  const { declaration } = finding;
  return changes.map((change) => {
    const isOwn =
      change.old.selector === declaration.selector &&
      change.old.conditions.join() === declaration.conditions.join() &&
      hasValueOf(own, change.old);
    const [written, another] = isOwn ? [own] : all.filter((each) => couldBuild(each, change.old));
    if (!written || another)
      throw new LeftAlone(
        `The fix also changes ${change.old.selector}, which has no single place in ${source.file.name}.`,
      );
    if (written.applies) return applyEdit(written, written.applies, change, all, source);
    const isOverridden =
      modeOf(change) === "light" && all.some((each) => isDarkTwin(each, written, change));
    return declarationEdit(
      written,
      isOverridden ? { old: change.old, value: change.value } : change,
      source,
    );
  });
}

/** Why a colour cannot be edited here, with the value to set elsewhere. */
export function notInSource(fix: Fix): string {
  const values = cssChangesIn(fix).map(({ old, value }) => `${old.property}: ${value}`);
  return `The CSS that sets its colour is not in the project's own source, so it may be a theme's or a dependency's. Set ${distinct(values).join(" and ")} there, or override it.`;
}

/** It takes the other's place in dark mode, so that one serves light mode alone. */
function isDarkTwin(
  later: SourceDeclaration,
  own: SourceDeclaration,
  { theme }: CssChange,
): boolean {
  if (later.start <= own.start || later.property !== own.property || own.isImportant) return false;
  if (own.conditions.length > 0) return false;
  if (theme) {
    const isOnRoot = /^(:root|html|body)?(\.[\w-]*dark[\w-]*|\[[^\]]*dark[^\]]*\])$/;
    const hasNoCondition = later.conditions.length === 0;
    return (
      own.selectors.join() === ":root" &&
      hasNoCondition &&
      later.selectors.some((each) => isOnRoot.test(each))
    );
  }
  const isDark = /^@media \(prefers-color-scheme: ?dark\)$/.test(later.conditions.join());
  return isDark && own.selectors.every((each) => later.selectors.includes(each));
}

function declarationEdit(
  written: SourceDeclaration,
  { value, condition: mode, theme }: CssChange,
  source: SourceText,
): Edit {
  const { text } = source;
  const { valueSpan, rule, property, start } = written;
  if (written.isComputed)
    throw new LeftAlone(
      `Its value is computed, from ${text.slice(valueSpan.start, valueSpan.end)}. It needs ${value}.`,
    );
  if (written.isShared)
    throw new LeftAlone("It is in a mixin or a loop, which may write other rules too.");
  if (text.slice(valueSpan.start, valueSpan.end) !== written.value)
    throw new LeftAlone("Its value has a comment in it.");
  if (!mode && !theme) return { ...valueSpan, text: value, subject: `${start} value` };
  if (!rule)
    throw new LeftAlone(
      "It needs a rule for one colour mode, and has no selector of its own to copy.",
    );
  if (
    theme &&
    (/\.module\./.test(source.file.name) ||
      (!isStylesheet(source.file.language) && source.file.language !== "html"))
  )
    throw new LeftAlone(
      `It needs ${value} in one theme alone, whose class a scoped style cannot name.`,
    );
  const indent = indentAt(rule.start, text);
  const step = indentAt(start, text).slice(indent.length) || "  ";
  const body = `${property}: ${value}${written.isImportant ? " !important" : ""};`;
  const lines = theme
    ? ["", `${narrowed(rule.selector, theme)} { ${body} }`]
    : ["", `${mode} {`, `${step}${rule.selector} { ${body} }`, "}"];
  return {
    start: rule.end,
    end: rule.end,
    text: lines.join(newlineOf(text) + indent),
    subject: `${start} ${theme ?? mode}`,
  };
}

/** For a colour in the element's own `style`. */
async function attributeEdit(
  [change, another]: CssChange[],
  finding: Finding,
  place: Place,
  project: Project,
): Promise<Edit> {
  const { text } = place.source;
  const style = (await project.elementAt(place, finding)).attributes.get("style");
  if (!change || another || change.old.conditions.length > 0)
    throw new LeftAlone(
      "It needs a colour for each colour mode, which a style attribute cannot give.",
    );
  const { property, value } = change.old;
  const span =
    style?.styles?.get(property) ??
    (style?.valueSpan && !isComputed(style.value)
      ? valueIn(style.valueSpan, property, text)
      : undefined);
  if (!span || !style?.quote || !isSameValue(text.slice(span.start, span.end), value))
    throw new LeftAlone("Its colour is computed, or is not written on the element itself.");
  return { ...span, text: change.value, subject: `${span.start} value` };
}

function valueIn({ start, end }: Span, property: string, text: string): Span | undefined {
  const pattern = new RegExp(
    String.raw`((?:^|[;"'])\s*${property}\s*:\s*)([^;!"']*[^;!"'\s])`,
    "gi",
  );
  const found = [...text.slice(start, end).matchAll(pattern)].at(-1);
  if (!found) return undefined;
  const valueEnd = start + found.index + found[0].length;
  return { start: valueEnd - (found[2]?.length ?? 0), end: valueEnd };
}

function changesIn(fix: Fix): CssChange[] {
  const changes = cssChangesIn(fix);
  if (changes.length === 0) throw new LeftAlone(NOT_OURS);
  const isOurs = (change: CssChange): boolean =>
    COLOUR_PROPERTY.test(change.old.property) &&
    isPlain(change.value) &&
    (!change.condition || modeOf(change) !== undefined);
  if (!changes.every(isOurs))
    throw new LeftAlone("Its new value holds more than colours and numbers.");
  return changes;
}

/** One value that was verified in both modes needs no rule for each. */
function withoutNeedlessModes(changes: CssChange[]): CssChange[] {
  const [one, other, third] = changes;
  if (!one || !other || third || !modeOf(one) || !modeOf(other) || modeOf(one) === modeOf(other))
    return changes;
  const isSame = one.value === other.value && JSON.stringify(one.old) === JSON.stringify(other.old);
  return isSame ? [{ old: one.old, value: one.value }] : changes;
}

function isPlain(value: string): boolean {
  const inner = value.replace(FUNCTIONS, "$1");
  return inner === value ? PLAIN_VALUE.test(value) && !value.includes("//") : isPlain(inner);
}
