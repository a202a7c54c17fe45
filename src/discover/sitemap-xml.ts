import { SaxesParser } from "saxes";
import { InputError } from "../model/errors.ts";

/** The roots of RSS 2.0, RSS 1.0 and Atom. */
export const FEED_ROOTS: ReadonlySet<string> = new Set(["rss", "RDF", "feed"]);

const MAX_NESTING = 32;
/** Characters from one tag to the next. The parser needs many times as much memory for them. */
const MAX_STRETCH = 1_000_000;
const PIECE = 16_384;

export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
}

/**
 * Reports each element as it closes, last in a list of its ancestors, and returns the root's name.
 * Expands no entity.
 */
export function readXml(
  xml: string,
  onElement: (open: XmlElement[], root: string) => void,
): string {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  let root = "";
  let stretch = 0;
  // Whatever follows the end, such as a server's warning, does no harm.
  let isOver = false;
  const onText = (text: string): void => {
    const element = open.at(-1);
    if (element && open.length > 1) element.text += text;
  };

  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) throw new InputError("It declares XML entities.");
  });
  parser.on("opentag", ({ name, attributes }) => {
    root ||= name.slice(prefixOf(name).length);
    stretch = 0;
    if (open.push({ name, attributes, text: "" }) > MAX_NESTING)
      throw new InputError("Its XML is nested too deeply.");
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    onElement(open, root);
    open.pop();
    isOver ||= open.length === 0;
  });
  parser.on("error", ({ message }) => {
    // Feeds often use HTML's entities in their titles, which we do not read.
    if (FEED_ROOTS.has(root) && message.includes("undefined entity")) return;
    const fault = message.replace(/^(\d+):\d+/, "line $1");
    if (!isOver) throw new InputError(`It is not well-formed XML, at ${fault}`);
  });

  for (const part of withAmpersandsEscaped(xml)) {
    for (let start = 0; start < part.length; start += PIECE) {
      const piece = part.slice(start, start + PIECE);
      stretch += piece.length;
      parser.write(piece);
      if (isOver) return root;
      if (stretch > MAX_STRETCH) throw new InputError("It has more than 1 MB between two tags.");
    }
  }
  parser.close();
  return root;
}

/** A bare `&` in a URL is the commonest slip in sitemaps, and its meaning is plain. */
function* withAmpersandsEscaped(xml: string): Generator<string> {
  let from = 0;
  for (const { 0: found, index } of xml.matchAll(/<!\[CDATA\[.*?(?:\]\]>|$)|&(?!#?\w{1,32};)/gs)) {
    if (found !== "&") continue;
    yield `${xml.slice(from, index)}&amp;`;
    from = index + 1;
  }
  yield xml.slice(from);
}

/** Extensions have a `loc` too, deeper down or under another prefix, such as `image:loc`. */
export function locationIn([, entry, field, deeper]: XmlElement[]): string | undefined {
  const isLocation = entry && !deeper && field?.name === `${prefixOf(entry.name)}loc`;
  return isLocation ? field.text.trim() : undefined;
}

/** An entry names its translations in `xhtml:link`. */
export function translationIn([, , field, deeper]: XmlElement[]): string | undefined {
  if (deeper || !field?.name.endsWith(":link") || !field.attributes.hreflang) return undefined;
  return field.attributes.href?.trim();
}

function prefixOf(name: string): string {
  return name.slice(0, name.indexOf(":") + 1);
}
