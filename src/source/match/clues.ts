import type { SourceText } from "../text.ts";
import { decoded } from "./addresses.ts";
import { UNIQUE_TAGS } from "./fit.ts";
import type { Rendered } from "./rendered.ts";

const WORD = /[\p{L}\p{N}]+/gu;
const OPENING = /<([a-z][\w-]*)/gi;

/** Spares the parsers each file that shares no word with a wanted element of a tag that it has. */
export class Clues {
  private readonly wordsByTag = new Map<string, Set<string>>();

  add({ tag, attributes, innerMarks, ancestors, classes }: Rendered, html: string): void {
    const words = this.wordsByTag.get(tag) ?? new Set();
    this.wordsByTag.set(tag, words);
    const texts = [
      html.replace(/<[^>]*>?/g, " "),
      ...[...attributes].map(([key, value]) =>
        value.startsWith("data:") || !value ? key : decoded(value),
      ),
      ...classes,
      ...innerMarks,
      ...ancestors.flatMap(({ id, className }) => id ?? className ?? []),
      UNIQUE_TAGS.has(tag) ? tag : "",
    ];
    for (const word of texts.join(" ").toLowerCase().match(WORD) ?? []) words.add(word);
  }

  areIn({ text, file: { language } }: SourceText): boolean {
    const tags = new Set(Array.from(text.matchAll(OPENING), ([, tag = ""]) => tag.toLowerCase()));
    if (/<[\w-]*link\b/i.test(text)) tags.add("a");
    if (/<[\w:-]*(image|img)\b/i.test(text)) tags.add("img");
    const isMarkdown = language === "markdown" || language === "mdx";
    const wanted = [...this.wordsByTag].filter(
      ([tag]) => tags.has(tag) || (isMarkdown && MARKDOWN.get(tag)?.test(text)),
    );
    if (wanted.length === 0) return false;
    const words = text.toLowerCase().match(WORD) ?? [];
    return wanted.some(([, known]) => words.some((word) => known.has(word)));
  }
}

/** What a Markdown file must have to make each tag. */
const MARKDOWN = new Map<string, RegExp>([
  ["img", /!\[/],
  ["a", /\]|:\/\/|www\.|@/],
  ["table", /\|/],
  ["pre", /```|~~~| {4}|\t/],
  ["code", /`/],
  ["blockquote", />/],
  ...["em", "strong"].map((tag) => [tag, /[*_]/] as const),
  ...["p", "ul", "ol", "li", "h1", "h2"].map((tag) => [tag, /\S/] as const),
  ...[3, 4, 5, 6].map((level) => [`h${level}`, new RegExp(`#{${level}}`)] as const),
]);
