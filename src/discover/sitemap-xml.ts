import { SaxesParser } from "saxes";
import { InputError } from "../model/errors.ts";

const MAX_NESTING = 32;
/** Characters from one tag to the next. The parser needs many times as much memory for them. */
const MAX_STRETCH = 1_000_000;
const PIECE = 16_384;

/** Reports each `loc` of a sitemap or index, and returns the root's name. Expands no entity. */
export function readLocations(xml: string, onLocation: (location: string) => void): string {
  const parser = new SaxesParser();
  const open: string[] = [];
  let root = "";
  let location = "";
  let stretch = 0;
  // Whatever follows the end, such as a server's warning, does no harm.
  let isOver = false;
  const onText = (text: string): void => {
    if (isLocation(open)) location += text;
  };

  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) throw new InputError("It declares XML entities.");
  });
  parser.on("opentag", ({ name }) => {
    root ||= name.slice(prefixOf(name).length);
    stretch = 0;
    if (open.push(name) > MAX_NESTING) throw new InputError("Its XML is nested too deeply.");
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    if (location.trim()) onLocation(location);
    location = "";
    open.pop();
    isOver ||= open.length === 0;
  });
  parser.on("error", ({ message }) => {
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
function isLocation([, entry, field, deeper]: string[]): boolean {
  return entry !== undefined && !deeper && field === `${prefixOf(entry)}loc`;
}

function prefixOf(name: string): string {
  return name.slice(0, name.indexOf(":") + 1);
}
