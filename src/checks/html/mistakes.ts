import type { Mistake } from "../validation/results.ts";
import { type SourceText, shorten } from "../validation/source-text.ts";
import type { Message } from "./checker.ts";
import { stableMessage, stableTag } from "./identity.ts";

/** The checker has no codes, so its wording decides. The first match wins. */
const RULES: [string, RegExp][] = [
  [
    "doctype",
    /^(\S+ tag seen|Non-space characters found|End of file seen) without seeing a doctype|^\w+( standards mode)? doctype/,
  ],
  ["duplicate-id", /^Duplicate ID /],
  ["duplicate-attribute", /^Duplicate attribute /],
  ["obsolete", /^The “[^”]*” (element|attribute)[^.]* is obsolete/],
  ["stray-tag", /^Stray (start|end) tag|^No “[^”]*” element in (\w+ )?scope/],
  [
    "unclosed-element",
    /^Unclosed element|open elements|violates nesting rules|^Self-closing syntax/,
  ],
  ["misplaced-element", /^(Element “[^”]*”|Text) not allowed|must not appear as a descendant/],
  ["attribute-not-allowed", /^Attribute “[^”]*” (is )?(not|only) allowed/],
  ["attribute-value", /^Bad value /],
  [
    "missing-attribute",
    /^Element “[^”]*” is missing (required|one or more of the following) attribute|^An “img” element must have an “alt”/,
  ],
];

const LEFT_OUT = [
  // The CSS check has these, and knows newer CSS.
  /^CSS: /,
  // The checker is sent UTF-8, whatever the page was served in.
  /^Internal encoding declaration|^The only allowed value for the “charset” attribute/,
  /^Bad value “[^”]{0,60}charset[^”]{0,60}” for attribute “content”/i,
  // These become a cap.
  /^Too many messages|^Cannot recover after last error/,
];

/** How much is shown on each side of an error that has a position but no extent. */
const MARGIN = 40;

export function mistakesOf(messages: Message[], source: SourceText): Mistake[] {
  // Browsers know the entities of the XHTML DTDs. The checker would have to fetch them.
  const hasDtd = /<!DOCTYPE\s+html\s+PUBLIC/.test(source.text.slice(0, 2000));
  return messages
    .filter(({ message }) => !(hasDtd && message.startsWith("reference to undeclared general")))
    .filter(({ type, message }) => type === "error" && !LEFT_OUT.some((each) => each.test(message)))
    .map((each) => {
      const { offset, extract, markup } = locate(each, source);
      const tag = stableTag(markup, new URL(source.url).origin);
      return {
        rule: RULES.find(([, wording]) => wording.test(each.message))?.[0] ?? "other",
        message: each.message,
        extract: shorten(extract),
        source: source.positionOf(offset),
        component: "HTML source",
        pattern: `html: ${stableMessage(each.message)}`,
        context: tag,
      };
    });
}

/** `markup` starts at the tag that the message is about, if it is about one. */
function locate(
  { lastLine = 1, lastColumn = 1, firstLine = lastLine, firstColumn }: Message,
  source: SourceText,
): { offset: number; extract: string; markup: string } {
  const { text } = source;
  const last = source.offsetOf(lastLine, lastColumn);
  if (firstColumn === undefined) {
    const opening = text.lastIndexOf("<", last);
    const isInTag = opening >= 0 && !text.slice(opening, last).includes(">");
    return {
      offset: last,
      extract: text.slice(Math.max(0, last - MARGIN), last + MARGIN),
      markup: isInTag ? text.slice(opening, last + 1) : "",
    };
  }
  // A range starts where the one before it ended, which may be on the line above.
  const extract = text.slice(source.offsetOf(firstLine, firstColumn), last + 1).trimStart();
  return { offset: Math.min(last, last + 1 - extract.length), extract, markup: extract };
}
