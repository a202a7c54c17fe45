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

const Judgement = z.strictObject({ fits: z.boolean(), ...Answer.shape });

export const JUDGEMENT_SCHEMA: object = z.toJSONSchema(Judgement, { target: "openapi-3.0" });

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
  return validDraft(jsonIn(content));
}

/** A better text for an image. If its own text fits, the draft is empty, and is cached like any other. */
export function judgementFrom(content: string): Draft | undefined {
  const { data } = Judgement.partial({ longText: true }).safeParse(jsonIn(content));
  if (!data) return undefined;
  const { fits, ...draft } = data;
  return validDraft(fits ? { role: "decorative", text: "", confidence: draft.confidence } : draft);
}

export function validDraft(value: unknown): Draft | undefined {
  return SoundDraft.safeParse(value).data;
}

function jsonIn(content: string): unknown {
  try {
    // Servers that do not enforce the schema often put the JSON in a code fence.
    return JSON.parse(content.trim().replace(/^```(json)?|```$/g, ""));
  } catch {
    debug("the model's answer was not in the form that was asked for");
    return undefined;
  }
}
