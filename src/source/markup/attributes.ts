import type { Token } from "parse5";
import {
  type Attribute,
  attributeKey,
  COMPUTED,
  isComputed,
  type SourceElement,
} from "./element.ts";

/** Vue's `:alt`, Alpine's `x-bind:alt`, Thymeleaf's `th:alt`, Svelte's `bind:`, Angular's `[alt]`. */
const BINDING = /^(?:(?:v-bind|x-bind|th|bind)?:([\w-]+)[\w.]*|\[(?:attr\.)?([\w-]+)\])$/;
const CLASS_OR_STYLE = /^\[?(?:ng)?(class|style)[:.\]]/;
const SPREAD = /^(v-bind|x-bind|th:attr|th:field|use:.*|asp-.*|(v-bind)?:\[.*)$/;
const CONTENT = /^(v-html|v-text|x-html|x-text|set:html|set:text|th:u?text|\[innerhtml\])$/;
const CONDITION = /^(v-if|v-else|v-else-if|v-for|\*ngif|\*ngfor|th:if|th:unless|th:each)$/;
const DIRECTIVE =
  /^([@#*(]|(v|x)-|(on|th|transition|in|out|animate|client|is|let):|(key|ref|slot)$)/;

/** What a tag's directives say about its text. */
interface Effects {
  computesContent: boolean;
  isConditional: boolean;
}

/** Gives an element its tag's attributes. `isPlain` is for HTML from a browser, which has no directives. */
export function readAttributes(
  element: SourceElement,
  token: Token.TagToken,
  source: string,
  isPlain: boolean,
): Effects {
  const effects = { computesContent: false, isConditional: false };
  const bind = (name: string, attribute: Attribute, code: string): void => {
    const key = attributeKey(name);
    const written = key === "class" ? element.attributes.get(key) : undefined;
    const value = written ? `${written.value} ${COMPUTED}` : COMPUTED;
    element.attributes.set(key, { ...attribute, value, code: `${written?.code ?? ""} ${code}` });
  };
  const bindings: Parameters<typeof bind>[] = [];
  const lastExpression = token.attrs.findLastIndex(({ name }) => isComputed(name));
  let followsStatement = false;
  for (const [index, { name, value }] of token.attrs.entries()) {
    const location = token.location?.attrs?.[name];
    if (!location) continue;
    const attribute = attributeAt(source, location.startOffset, location.endOffset, name, value);
    const written = source.slice(attribute.start, attribute.end);
    const code = source.slice(attribute.nameEnd, attribute.end);
    const [, bound = "", boundInBrackets = ""] = BINDING.exec(name) ?? [];
    const extended = CLASS_OR_STYLE.exec(name)?.[1];
    const shorthand = /^\{(\w+)\}$/.exec(written)?.[1];
    if (isPlain) element.attributes.set(attributeKey(name), attribute);
    else if (shorthand) bindings.push([shorthand, attribute, shorthand]);
    else if (isComputed(name) || SPREAD.test(name)) {
      element.others = "computed";
      followsStatement ||= isComputed(name) && !written.startsWith("{...");
    } else if (CONTENT.test(name)) effects.computesContent = true;
    else if (CONDITION.test(name)) effects.isConditional = true;
    else if (extended) bindings.push([extended, attribute, written]);
    else if (bound || boundInBrackets) bindings.push([bound || boundInBrackets, attribute, code]);
    else if (DIRECTIVE.test(name)) continue;
    // Between `{% if %}` and `{% endif %}`, it may not be there at all.
    else if (followsStatement && index < lastExpression) bindings.push([name, attribute, code]);
    else
      element.attributes.set(
        attributeKey(name),
        isComputed(value) ? { ...attribute, code } : attribute,
      );
  }
  for (const binding of bindings) bind(...binding);
  return effects;
}

function attributeAt(
  source: string,
  start: number,
  reportedEnd: number,
  name: string,
  value: string,
): Attribute {
  const nameEnd = start + name.length;
  const equals = /\s*=\s*(["']?)/y;
  equals.lastIndex = nameEnd;
  const found = equals.exec(source);
  if (!found) return { start, end: nameEnd, nameEnd, value, quote: "" };
  const quote = found[1] as Attribute["quote"];
  const valueStart = equals.lastIndex;
  // The parser gives no end for a value that the next attribute follows without a space.
  const valueEnd =
    reportedEnd > valueStart
      ? reportedEnd - quote.length
      : Math.max(valueStart, quote ? source.indexOf(quote, valueStart) : valueStart);
  const valueSpan = { start: valueStart, end: valueEnd };
  return { start, end: valueEnd + quote.length, nameEnd, value, valueSpan, quote };
}
