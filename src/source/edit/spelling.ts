import type { SourceElement } from "../markup/element.ts";
import type { SourceText } from "../text.ts";

const REACT_NAMES = new Map([
  ["class", "className"],
  ["for", "htmlFor"],
  ["tabindex", "tabIndex"],
]);
const NAMED = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
]);

/** An attribute's name, as the element's language writes it. */
export function nameFor(
  name: string,
  { syntax }: SourceElement,
  { text, file }: SourceText,
): string {
  // Preact, Solid and Astro's MDX take HTML's own names. React accepts them too, with a warning.
  const mayNotBeReact = file.language === "mdx" || /\sclass=["'{]/.test(text);
  const isReact = syntax === "jsx" && (!mayNotBeReact || /\s(className|htmlFor)=/.test(text));
  return isReact ? (REACT_NAMES.get(name) ?? name) : name;
}

/** Text for an attribute's value, which no language can take for the end of it or for code. */
export function escapeValue(text: string, quote: string, source: SourceText): string {
  const isRazor = source.file.language === "razor";
  const escaped = text.replace(/[&<>{}"'@]/g, (sign) => {
    const isHarmless = sign === "@" ? !isRazor : (sign === '"' || sign === "'") && sign !== quote;
    return isHarmless ? sign : (NAMED.get(sign) ?? reference(sign));
  });
  return inEncodingOf(escaped, source);
}

/** Text for the brackets of `![…](…)`. */
export function escapeMarkdown(text: string, source: SourceText): string {
  const escaped = text
    .replace(/[\\[\]*`|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&")
    // A backslash would not stop the template language that reads the file first.
    .replace(/[{}<]/g, reference);
  return inEncodingOf(escaped, source);
}

function inEncodingOf(text: string, source: SourceText): string {
  return takesUnicode(source) ? text : text.replace(/[^ -~]/gu, reference);
}

/** A file of plain ASCII is valid UTF-8, though a browser may read it as something else. */
function takesUnicode({ encoding, mark, text }: SourceText): boolean {
  if (mark || encoding === "latin1") return encoding !== "latin1";
  const declared = /<meta\b[^<>]*charset\s*=\s*["']?([\w-]+)/i.exec(text)?.[1];
  return declared ? /^utf-?8$/i.test(declared) : !/<html[\s>]/i.test(text);
}

function reference(sign: string): string {
  return `&#${sign.codePointAt(0)};`;
}
