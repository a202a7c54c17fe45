// Tells the names that authors chose from those that tools generate. Instance and Pattern IDs
// rest on these rules: to change one is to change the ID version.
import { digest } from "./digest.ts";

const GUID = /[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}/gi;

/** React's `:r1:`, `«r1»` and `_r_1_`, and libraries that number their elements as they render. */
const GENERATED_ID =
  /:r\w+:|«\w+»|(^|[-_])_r_\w+_|^(ember|ext-|yui|gwt-uid|uid|id|v|el|input|j_idt?|ctl|ui-id)[-_]?\d|^(mui|radix|headlessui|react|downshift|rc|mat|cdk|ng|ngb|chakra|mantine|pr_id|svelte|tippy|select2|swiper|slick|fui|reka|base-ui|svg-inline)[-_]|^__/i;
const GENERATED_CLASS = /^(css|sc|jsx|jss|svelte|astro|emotion|ng|data-v)[-\d]|^_[a-z0-9]{4,8}$/i;
/** CSS modules: `Card_title__x9Yz1` and `_title_1x9yz_12`. */
const MODULE_CLASS = /^([a-z][a-z0-9-]*_[a-z0-9-]+)_{2,3}[\w-]{5}$|^_([a-z]+)_\w{5}_\d+$/i;

/** Classes that come and go with state or position. */
const TRANSIENT_CLASS =
  /^(is|has|js)-|(^|[-_])(active|current|selected|open|opened|show|shown|hover|focus|focused|visible|loaded|lazyloaded|animated|collapsed|expanded|first|last|odd|even)($|[-_])/i;

export function isStableId(id: string): boolean {
  if (!id || id.length > 80 || GENERATED_ID.test(id) || /\d{4}/.test(id)) return false;
  return withoutGeneratedTokens(id) === id;
}

/** The classes that name what the element is, in the author's order. */
export function stableClasses(classes: Iterable<string>): string[] {
  const names = withoutStyledNames([...classes])
    .filter((name) => !GENERATED_CLASS.test(name) && !TRANSIENT_CLASS.test(name))
    .map((name) => name.replace(MODULE_CLASS, "$1$2"))
    .map((name) => withoutGeneratedTokens(name).replace(/\d+/g, "*"))
    .filter((name) => /[a-z]/i.test(name));
  return [...new Set(names)];
}

/** styled-components follows its `sc-` class with a hash of letters alone, such as `gtrWqs`. */
function withoutStyledNames(classes: string[]): string[] {
  const isStyled = (name = ""): boolean => /(^|-)sc-/.test(name);
  if (!classes.some(isStyled)) return classes;
  const isHash = (name: string, index: number): boolean =>
    /^[a-z]{5,7}$/i.test(name) && (/.[A-Z]/.test(name) || isStyled(classes[index - 1]));
  return classes.filter((name, index) => !isHash(name, index));
}

/** Vite and Rollup end a file's name in eight characters of base 64: `logo-DiwrgTda.png`. */
const ASSET_HASH = /(?<=[-.])[\w-]{8}(?=\.\w{2,5}$)/;
const CHOSEN_ENDING = /^[a-z\d_-]+$|^[A-Z\d_-]+$|^[A-Z][a-z]+\d*$/;

/** Parameters that differ from build to build, or from visit to visit. */
const VOLATILE_PARAMETER =
  /^(v|ver|version|rev|t|ts|time|timestamp|_|cb|cache\w*|bust|nocache|r|rand|random|hash|h|itok|dpl|\w*token|nonce|sig|signature|expires|sid|\w*sess\w*|utm_\w+|x-amz-.+)$/i;

/** An address as written in an attribute, without cache busters, hashes or the page's own origin. */
export function stableUrl(written: string, origin: string): string {
  const address = written.trim().replace(`${origin}/`, "/");
  if (/^blob:/i.test(address)) return "blob:";
  if (/^data:/i.test(address)) return `data:${(digest(address) >>> 0).toString(16)}`;
  const [, path = "", query = "", fragment = ""] =
    /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(address.slice(0, 2000)) ?? [];
  const parameters = query
    .split("&")
    .filter((pair) => pair.includes("=") && !VOLATILE_PARAMETER.test(pair.split("=", 1).join()));
  const rest = parameters.length > 0 ? `?${parameters.join("&")}` : "";
  const file = path
    .replace(/;jsessionid=.*/i, "")
    .replace(ASSET_HASH, (ending) => (CHOSEN_ENDING.test(ending) ? ending : "*"));
  return withoutGeneratedTokens(file + rest + fragment).slice(0, 200);
}

const MONTH =
  "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?";
const DAY = "\\d\\d?(st|nd|rd|th)?";
const DATE = new RegExp(`\\b(\\w+day,? )?(${DAY} ${MONTH}|${MONTH}\\.? ${DAY})\\b`, "gi");
const AGE = /\b(\d+|an?) ?[a-z]+ ago\b|\b(vor|il y a|hace) \d+ \p{L}+/giu;
const COUNTER = /\d+([:/.,-]\d+)+|\d{3,}|(?<=\()\d+(?=\))/g;

/** Text without its clocks, dates and counters. Small numbers stay: they tell items apart. */
export function stableText(text: string): string {
  return [GUID, DATE, AGE, COUNTER].reduce((masked, kind) => masked.replace(kind, "*"), text);
}

export function withoutGeneratedTokens(text: string): string {
  return text.replace(GUID, "*").replace(/[a-z0-9]{5,}/gi, (word) => (isRandom(word) ? "*" : word));
}

function isRandom(word: string): boolean {
  if (/^\d+$/.test(word)) return word.length >= 9;
  if (/^\d+x\d+$/.test(word)) return false;
  if (/^[0-9a-f]{6,}$/i.test(word) && /\d/.test(word)) return true;
  // Chosen names end in a number at most, and change case once a word.
  if (/\d[a-z]+\d|[a-z]\d+[a-z]/i.test(word))
    return !/^[a-z]+(11y|18n|10n|2[a-z]{2,})$|^(a11y|i18n)/.test(word);
  const humps = word.match(/[A-Z]+[a-z]*|[a-z]+/g) ?? [];
  return humps.length >= 3 && word.length / humps.length < 2.7;
}
