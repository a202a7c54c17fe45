// Templates become HTML that any parser can read: each expression is overwritten, character for
// character, so that every offset stays true.
import type { Language } from "../languages.ts";
import { COMPUTED } from "./element.ts";

/** Bounded, so that a file of unclosed brackets costs little. */
const ANY = String.raw`[\s\S]{0,3000}?`;
const MUSTACHE = String.raw`\{\{${ANY}\}\}\}?`;
const SERVER = [
  String.raw`\{%-?\s*comment\b${ANY}endcomment\s*-?%\}`,
  String.raw`\{\{!?--${ANY}--\}\}`,
  MUSTACHE,
  String.raw`\{%${ANY}%\}`,
  String.raw`\{#${ANY}#\}`,
  String.raw`\{!!${ANY}!!\}`,
  `<%--${ANY}--%>`,
  `<%${ANY}%>`,
  String.raw`<\?[\s\S]*?(?:\?>|$)`,
  String.raw`(?:\$\{|\{\$)[^{}]{0,500}\}`,
];
const PARENTHESES = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const RAZOR = [
  String.raw`@\*${ANY}\*@`,
  String.raw`(?<!\w)@(?:\w[\w.]*(?: ?${PARENTHESES})?|${PARENTHESES})`,
];
const RAW_TEXT = String.raw`<(script|style)(?=[\s>])[\s\S]*?(?:</\1\s*>|$)`;

const patternOf = (parts: string[]): RegExp => new RegExp([RAW_TEXT, ...parts].join("|"), "g");
const PATTERNS = {
  vue: patternOf([MUSTACHE]),
  server: patternOf(SERVER),
  razor: patternOf([...SERVER, ...RAZOR]),
};

const FRONT_MATTER = /^(---|\+\+\+)\w*[ \t]*\r?\n(?:[\s\S]*?\n)?\1[ \t]*(?=\r?\n|$)/;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[\s\S])*`/y;
const BEFORE_MARKUP = /(?:[(>?:&|,{[=]|\breturn)\s*$/;

export function maskExpressions(text: string, language: Language): string {
  if (language === "svelte" || language === "astro" || language === "mdx")
    return maskBraces(text, language !== "svelte");
  const pattern = PATTERNS[language === "vue" || language === "razor" ? language : "server"];
  return text.replace(pattern, (found, rawTag) => (rawTag ? found : COMPUTED.repeat(found.length)));
}

export function withoutFrontMatter(text: string): string {
  return text.replace(FRONT_MATTER, blank);
}

export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

function maskBraces(text: string, holdsMarkup: boolean): string {
  const next = new RegExp(String.raw`${RAW_TEXT}|<!--[\s\S]*?(?:-->|$)|[{}]`, "g");
  let masked = "";
  for (let found = next.exec(text); found; found = next.exec(text)) {
    if (found[0].length > 1) continue;
    const end = found[0] === "{" ? endOfCode(text, found.index, holdsMarkup) : found.index + 1;
    masked += text.slice(masked.length, found.index) + COMPUTED.repeat(end - found.index);
    next.lastIndex = end;
  }
  return masked + text.slice(masked.length);
}

/** After the closing brace, or at the first tag of `{items.map((item) => <li>…</li>)}`. */
function endOfCode(text: string, start: number, holdsMarkup: boolean): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "{") depth++;
    else if (character === "}" && --depth === 0) return at + 1;
    else if (text.startsWith("/*", at)) at = Math.max(at, text.indexOf("*/", at));
    else if ("\"'`".includes(character)) {
      STRING.lastIndex = at;
      if (STRING.test(text)) at = STRING.lastIndex - 1;
    } else if (holdsMarkup && character === "<" && /[a-z>]/i.test(text.charAt(at + 1))) {
      if (BEFORE_MARKUP.test(text.slice(Math.max(start, at - 200), at))) return at;
    }
  }
  return text.length;
}
