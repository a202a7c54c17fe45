import type { XmlElement } from "./sitemap-xml.ts";

/** Returns a reader of a feed's elements, which reports one page for each item or entry. */
export function feedReader(onPage: (url: string) => void): (open: XmlElement[]) => void {
  let link = "";
  let permalink = "";
  return (open) => {
    const [element, parent] = [open.at(-1), open.at(-2)];
    if (!element || !parent) return;
    if (isItem(element) && open.length <= 3) {
      if (link || permalink) onPage(link || permalink);
      [link, permalink] = ["", ""];
    }
    if (!isItem(parent) || open.length > 4) return;
    const { name, attributes } = element;
    const text = element.text.trim();
    if (name === "guid" && attributes.isPermaLink !== "false" && /^https?:/i.test(text)) {
      permalink = text;
    }
    if (name === parent.name.replace(/(item|entry)$/, "link") && isToPage(element)) {
      link ||= withBase(attributes.href?.trim() ?? text, open);
    }
  };
}

function isItem({ name }: XmlElement): boolean {
  return /(^|:)(item|entry)$/.test(name);
}

/** An Atom entry also links to its comments, its attachments and its other formats. */
function isToPage({ attributes: { rel = "alternate", type = "html" } }: XmlElement): boolean {
  return rel === "alternate" && type.includes("html");
}

function withBase(link: string, open: XmlElement[]): string {
  let base: string | undefined;
  for (const { attributes } of open) base = URL.parse(attributes["xml:base"] ?? "", base)?.href;
  return (link && base && URL.parse(link, base)?.href) || link;
}
