import { SNIPPET_LENGTH } from "../../model/limits.ts";

const VALUE_LENGTH = 200;

/** The element's HTML, cut to length. The page as a whole is shown by its opening tag. */
export function snippetOf(element: Element): { html: string; cut: boolean } {
  if (element.matches("html, head, body")) return { html: openingTag(element), cut: false };
  // Serialising a large part of the page only to cut it would cost more than the audit.
  const large = element.getElementsByTagName("*").item(100) !== null;
  const whole = large ? undefined : element.outerHTML;
  if (whole !== undefined && whole.length <= SNIPPET_LENGTH) return { html: whole, cut: false };
  const start = openingTag(element) + (large ? "" : element.innerHTML);
  return { html: `${start.slice(0, SNIPPET_LENGTH - 1).toWellFormed()}…`, cut: true };
}

/** Long values, such as data URLs, are cut so that the attributes after them still show. */
function openingTag(element: Element): string {
  const attributes = [...element.attributes].map(({ name, value }) => {
    const shown = value.length > VALUE_LENGTH ? `${value.slice(0, VALUE_LENGTH)}…` : value;
    return ` ${name}="${shown.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
  });
  return `<${element.localName}${attributes.join("")}>`.slice(0, SNIPPET_LENGTH).toWellFormed();
}
