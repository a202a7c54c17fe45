// What stays the same about an error from scan to scan. Instance and Pattern IDs rest on this.
import {
  isStableId,
  stableClasses,
  stableText,
  stableUrl,
  withoutGeneratedTokens,
} from "../../browser/dom/tokens.ts";
import { shorten } from "../validation/source-text.ts";

const NAMING_ATTRIBUTE = /\s(id|class|name|href|src)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

/** The message without the values that differ from item to item. */
export function stableMessage(message: string): string {
  const badValue = /” (for attribute “[^”]*” on (XHTML )?element “[^”]*”)/.exec(message)?.[1];
  if (badValue) return `Bad value ${badValue}`;
  const id = /^Duplicate ID “(.*)”/s.exec(message)?.[1];
  if (id !== undefined) return `Duplicate ID “${isStableId(id) ? id : "*"}”`;
  return shorten(stableText(withoutGeneratedTokens(message)));
}

/** The tag that the markup starts with, by its name and the attributes that name it. */
export function stableTag(markup: string, origin: string): string {
  const name = /^<(\/?[a-z][\w:-]{0,60})/i.exec(markup)?.[1];
  if (!name) return "text";
  const attributes = [...markup.slice(0, 2000).matchAll(NAMING_ATTRIBUTE)].flatMap(
    ([, written = "", double, single, bare = ""]) => {
      const attribute = written.toLowerCase();
      const value = stableValue(attribute, double ?? single ?? bare, origin);
      return value ? `[${attribute}=${shorten(value)}]` : [];
    },
  );
  return name.toLowerCase() + attributes.sort().join("");
}

function stableValue(attribute: string, value: string, origin: string): string {
  if (attribute === "class") return stableClasses(value.split(/\s+/)).slice(0, 1).join();
  if (attribute === "id" || attribute === "name") return isStableId(value) ? value : "";
  return stableUrl(value.replaceAll("&amp;", "&"), origin);
}
