import type { Ref } from "../../browser/dom/refs.page.ts";
import { askedOnce, defineRule } from "../../rules/define-rule.ts";
import type { Field, Heading } from "./labels.page.ts";
import type { Worded } from "./worded.page.ts";
import { bare, says } from "./words.ts";

const HAS_SUBJECT = /^(date|email|tel|password|url|time)$/;

export const headingDescriptive = defineRule(
  "content",
  "heading-descriptive",
  (headings: Heading[], { fail, ask, pass }) => {
    // For each level, the texts since the last higher heading.
    const sections: Set<string>[] = [];
    return headings.map((heading) => {
      const { ref, text, level, isInCard, textAfter } = heading;
      const siblings = sections[level] ?? new Set();
      sections.length = level;
      sections[level] = siblings;
      // A section about `null` has that word in its text too.
      const isSubject = textAfter.toLowerCase().includes(bare(text).replace(/ ?\d+$/, ""));
      if (says(heading, "placeholder") && !isSubject) return fail(ref, "placeholder", { text });
      const isRepeat = !isInCard && bare(text) !== "" && siblings.has(bare(text));
      if (!isInCard) siblings.add(bare(text));
      return isRepeat ? askedOnce(bare(text), ask(ref, "repeated", { text })) : pass(ref);
    });
  },
);

export const labelDescriptive = defineRule(
  "content",
  "label-descriptive",
  (fields: Field[], { fail, ask, pass }) => {
    const seen = new Set<string>();
    return fields.map((field) => {
      const { ref, text, type, group } = field;
      // A converter has a field called “Input”, but a field for a date has a subject of its own.
      const isGeneric = says(field, "generic");
      if (says(field, "placeholder") || (isGeneric && HAS_SUBJECT.test(type)))
        return fail(ref, "placeholder", { text });
      const key = `${group} ${bare(text)}`;
      if (group && text && seen.has(key)) return fail(ref, "repeated", { text });
      seen.add(key);
      return isGeneric ? askedOnce(bare(text), ask(ref, "generic", { text })) : pass(ref);
    });
  },
);

export const FIELD_RULES = [
  defineRule(
    "content",
    "hint-not-associated",
    ({ ref, looseHint, looseError }: Field, { fail, pass }) =>
      looseHint && looseHint !== looseError ? fail(ref, "loose", { hint: looseHint }) : pass(ref),
  ),
  // An error whose words name its field needs no other tie.
  defineRule(
    "content",
    "error-not-associated",
    ({ ref, text, looseError }: Field, { fail, pass }) =>
      looseError && !(bare(text) && bare(looseError).includes(bare(text)))
        ? fail(ref, "loose", { error: looseError })
        : pass(ref),
  ),
];

export const errorNotDescribed = defineRule(
  "content",
  "error-not-described",
  (error: Worded, { fail, pass }) =>
    says(error, "bareError") ? fail(error.ref, "bare", { text: error.text }) : pass(error.ref),
);

export const ignoredBraille = defineRule("content", "aria-prohibited-attr", (ref: Ref, { fail }) =>
  fail(ref, "braille"),
);
