import { z } from "zod";
import { LONGEST_NOTE, LONGEST_OWN_URL } from "./limits.ts";
import { SEVERITIES, VERDICTS } from "./vocabulary.ts";
import { CRITERIA } from "./wcag.ts";

export const ANSWERS_VERSION = 1;

/** An instance, a pattern or a cause, as a person types it. */
export const TypedId = z
  .string()
  .regex(/^A11Y-[0-9a-f]{8}$/i, "Expected an ID such as A11Y-1a2b3c4d");

const CriterionNumber = z
  .string()
  .refine(
    (sc) => CRITERIA.some((each) => each.sc === sc),
    "Expected the number of a success criterion of WCAG 2.2, such as 1.2.4",
  );

const signature = { by: z.string().max(200).optional(), date: z.iso.date().optional() };

/** What a person decided. */
export const Verdict = z.object({
  verdict: z.enum(VERDICTS),
  note: z.string().max(LONGEST_NOTE).optional(),
  ...signature,
});
export type Verdict = z.infer<typeof Verdict>;

const Answer = z
  .strictObject({
    id: TypedId.optional().describe("An instance, a pattern or a cause."),
    criterion: CriterionNumber.optional(),
    ...Verdict.shape,
    seen: z
      .array(z.string().regex(/^[0-9a-z]+(\.[0-9a-z]+)?$/))
      .optional()
      .describe("Digests of the elements as the person saw them. The report writes these."),
  })
  .refine(({ id, criterion }) => !id !== !criterion, "Give exactly one of id and criterion");
export type Answer = z.infer<typeof Answer>;

const OwnFinding = z.strictObject({
  url: z
    .url({ protocol: /^https?$/, error: "Expected an http or https address" })
    .max(LONGEST_OWN_URL),
  criterion: CriterionNumber,
  severity: z.enum(SEVERITIES).default("serious"),
  description: z.string().trim().min(1).max(LONGEST_NOTE),
  ...signature,
  fixed: z.boolean().optional().describe("The person has seen that it is gone."),
});
export type OwnFinding = z.infer<typeof OwnFinding>;

export const Answers = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(ANSWERS_VERSION).default(ANSWERS_VERSION),
  answers: z.array(Answer).default([]),
  findings: z.array(OwnFinding).default([]).describe("Failures that a person found."),
  withdrawn: z
    .array(z.string().max(20))
    .optional()
    .describe("Keys of entries that the author replaced or removed. Only merging reads them."),
});
export type Answers = z.infer<typeof Answers>;

export const NO_ANSWERS: Answers = { version: ANSWERS_VERSION, answers: [], findings: [] };

/** The head of a conformance report or a statement. */
export const AuditHead = z.strictObject({
  organisation: z.string().min(1).optional(),
  product: z.string().min(1).optional().describe("The name of the site or the application."),
  contact: z
    .strictObject({
      name: z.string().min(1).optional(),
      email: z.email({ pattern: z.regexes.unicodeEmail }).optional(),
    })
    .optional(),
  enforcement: z
    .string()
    .min(1)
    .optional()
    .describe("Where a visitor can complain if you do not answer well: a text, or an address."),
});
export type AuditHead = z.infer<typeof AuditHead>;

export const CriterionResult = z.object({
  sc: z.string(),
  status: z.enum([...VERDICTS, "open"]),
  failures: z.int().describe("Its failures that still stand, suppressed ones included."),
  notRechecked: z.int().describe("Earlier failures that nobody has seen to be fixed."),
  questions: z.int().describe("Its items to review that have no answer."),
  decidedBy: z.enum(["scan", "person"]).optional(),
  answer: Verdict.optional().describe("A person's answer about the whole criterion."),
  proposal: z
    .object({ verdict: z.literal("not-applicable"), evidence: z.string() })
    .optional()
    .describe("While it is open: an answer that a person may accept."),
  clash: z.array(Verdict).optional().describe("Answers that disagree. None of them applies."),
});
export type CriterionResult = z.infer<typeof CriterionResult>;
