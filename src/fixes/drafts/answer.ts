import { z } from "zod";
import { debug } from "../../model/debug-log.ts";
import { type Draft, ImageRole } from "../../model/evidence.ts";

/** What the model is asked for. The role comes first, so that it classifies before it writes. */
const Answer = z.strictObject({
  role: ImageRole,
  text: z.string(),
  longText: z.string(),
  confidence: z.number(),
});

export const ANSWER_SCHEMA: object = z.toJSONSchema(Answer, { target: "openapi-3.0" });

/** Markup, web addresses, control characters and marks that reorder text have no place in a draft. */
const UNWANTED = /<[a-z/!]|\w:\/\/|\bwww\.|javascript:|(?!\n)\p{Cc}|[\u202a-\u202e\u2066-\u2069]/iu;

const words = (length: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(length)
    .refine((text) => !UNWANTED.test(text));

const SoundDraft = z
  .strictObject({
    role: ImageRole,
    text: words(250).refine((text) => !text.includes("\n")),
    longText: words(2000).optional(),
    confidence: z.number().min(0).max(1),
  })
  .refine(({ role, text }) => (role === "decorative") === (text === ""))
  .transform(({ longText, ...draft }) =>
    longText && draft.role === "complex" ? { ...draft, longText } : draft,
  );

/** The page's text may have steered the model, so nothing is taken from it but a few plain words. */
export function draftFrom(content: string): Draft | undefined {
  try {
    // Servers that do not enforce the schema often put the JSON in a code fence.
    return validDraft(JSON.parse(content.trim().replace(/^```(json)?|```$/g, "")));
  } catch {
    debug("the model's draft was not in the form that was asked for");
    return undefined;
  }
}

export function validDraft(value: unknown): Draft | undefined {
  return SoundDraft.safeParse(value).data;
}
