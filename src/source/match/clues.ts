import { decodeHTML } from "entities/decode";
import type { SourceText } from "../text.ts";
import { decoded } from "./addresses.ts";
import { UNIQUE_TAGS } from "./fit.ts";
import type { Rendered } from "./rendered.ts";

const WORD = /[\p{L}\p{N}]+/gu;
const OPENING = /<([a-z][\w-]*)/gi;
const MARKDOWN_TAGS = /^(a|img|p|h[1-6]|[uo]l|li|em|strong|code|pre|table|blockquote)$/;
const PHRASE_WORDS = 12;

/** Spares the parsers each file that lacks the words of every wanted element. */
export class Clues {
  /** In a tag, nearly all may be computed, so one word in common is reason enough to look. */
  private readonly wordsByTag = new Map<string, Set<string>>();
  /** Markdown spells out a text or an address, so it must have all the words of one. */
  private readonly phrases = new Map<string, string[]>();

  add({ tag, attributes, innerMarks, ancestors, classes, isCut }: Rendered, html: string): void {
    const text = wordsIn(decodeHTML(html.replace(/<[^>]*>?/g, " ")));
    const others = [
      ...[...attributes].map(([key, value]) =>
        value.startsWith("data:") || !value ? key : decoded(value),
      ),
      ...classes,
      ...innerMarks,
      ...ancestors.flatMap(({ id, className }) => id ?? className ?? []),
      UNIQUE_TAGS.has(tag) ? tag : "",
    ];
    const words = this.wordsByTag.get(tag) ?? new Set();
    this.wordsByTag.set(tag, words);
    for (const word of [...text, ...wordsIn(others.join(" "))]) words.add(word);

    if (!MARKDOWN_TAGS.test(tag)) return;
    const phrase = text.length > 0 ? text.slice(0, isCut ? -2 : undefined) : nameIn(html);
    this.phrases.set(phrase.slice(0, PHRASE_WORDS).join(), phrase.slice(0, PHRASE_WORDS));
    this.phrases.delete("");
  }

  areIn({ text, file: { language } }: SourceText): boolean {
    const tags = new Set(Array.from(text.matchAll(OPENING), ([, tag = ""]) => tag.toLowerCase()));
    for (const tag of tags) {
      if (tag.endsWith("link")) tags.add("a");
      if (/(image|img|enhanced)$/.test(tag)) tags.add("img");
    }
    const wanted = [...tags].flatMap((tag) => this.wordsByTag.get(tag) ?? []);
    const isMarkdown = language === "markdown" || language === "mdx";
    if (wanted.length === 0 && !isMarkdown) return false;
    const words = wordsIn(text);
    if (wanted.some((known) => words.some((word) => known.has(word)))) return true;
    const present = new Set(isMarkdown ? words : []);
    return (
      isMarkdown && [...this.phrases.values()].some((all) => all.every((word) => present.has(word)))
    );
  }
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** The first word of the name of the file or page that it refers to. A hash would come later. */
function nameIn(html: string): string[] {
  const address = /\s(?:src|href)="([^"?#]*)/.exec(html)?.[1] ?? "";
  return wordsIn(decoded(address).split("/").findLast(Boolean) ?? "").slice(0, 1);
}
