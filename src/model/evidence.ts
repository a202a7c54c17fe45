import { z } from "zod";
import { COLOUR_MODES, VIEWPORTS } from "./vocabulary.ts";

/** Made from the picture's hash. The strict form keeps a stored name from becoming a path. */
export const PictureName = z.string().regex(/^[0-9a-f]{16}\.webp$/);

/** Pictures by name, as base64. A report's pictures lie in `pictures/` beside it. */
export const Pictures = z.record(PictureName, z.base64());
export type Pictures = z.infer<typeof Pictures>;

export const Screenshot = z.object({
  picture: PictureName,
  width: z.int(),
  height: z.int(),
  colourMode: z.enum(COLOUR_MODES),
  viewport: z.enum(VIEWPORTS),
  start: z
    .object({ x: z.int(), y: z.int() })
    .optional()
    .describe("Where the element's content starts in it."),
});
export type Screenshot = z.infer<typeof Screenshot>;

export const SourcePosition = z.object({
  url: z.string().describe("The page or the stylesheet."),
  line: z.int(),
  column: z.int(),
});
export type SourcePosition = z.infer<typeof SourcePosition>;

/** A place in the site's source code. */
export const Origin = z.object({
  file: z.string().describe("Relative to the folder in which the scan ran, with forward slashes."),
  line: z.int().min(1),
  column: z.int().min(1),
});
export type Origin = z.infer<typeof Origin>;

const Colour = z.string().regex(/^#[0-9a-f]{6}$/);

/** Contrast as Chrome painted it. */
export const Contrast = z.object({
  ratio: z.number().describe("Of `foreground` to `background`. Where it varies, the lowest."),
  required: z.number(),
  foreground: Colour,
  background: Colour,
  highestRatio: z.number().optional().describe("Only where the ratio varies."),
});
export type Contrast = z.infer<typeof Contrast>;

const Written = z.object({
  selector: z.string().describe("Empty for a `style` attribute."),
  property: z.string().describe("As written. A custom property, if the value comes from one."),
  value: z.string(),
  conditions: z.array(z.string()).describe("The `@media` rules around it, outermost first."),
  url: z.string().describe("The stylesheet, or the page that holds it."),
  line: z.int().optional().describe("None for a `style` attribute, or for CSS that a script made."),
  column: z.int().optional(),
});

/** The CSS that sets a faulty colour or focus style. */
export const Declaration = Written.extend({
  ofField: Written.nullable()
    .optional()
    .describe(
      "For a placeholder: what colours the rest of its field. `formerCauseId` rests on it.",
    ),
  utility: z
    .object({ className: z.string(), html: z.string(), path: z.string() })
    .optional()
    .describe("If it is a utility class: the element that has it, which may be an ancestor."),
  formerly: Written.optional().describe(
    "What release 1.1 named in its place. `formerCauseId` rests on it.",
  ),
});
export type Declaration = z.infer<typeof Declaration>;

/** How a person brings the page into a state. */
export const State = z.object({ steps: z.array(z.string()) });
export type State = z.infer<typeof State>;

export const Fix = z.object({
  before: z.string(),
  after: z.string(),
  verified: z
    .boolean()
    .describe("Tried on the live page: the finding disappeared, and the change caused no new one."),
  summary: z.string().describe("The change, in a sentence."),
  language: z.enum(["html", "css"]),
  author: z.enum(["rule", "model"]).describe("A model's wording needs review by a person."),
  note: z.string().optional().describe("Why it is not verified, or what is left to do."),
  classes: z
    .object({
      remove: z.array(z.string()),
      add: z.array(z.string()),
      needsBuild: z
        .boolean()
        .optional()
        .describe("The page's CSS lacks a new class until Tailwind builds it."),
    })
    .optional()
    .describe("If it changes utility classes, on the element that `before` shows."),
  beside: Written.optional().describe(
    "If it adds a rule: a declaration of the rule that the new one follows.",
  ),
  effect: z.string().optional().describe("For new classes or a new rule: the CSS that was tried."),
});
export type Fix = z.infer<typeof Fix>;

/** What a fix's note says if the change causes a finding, or uncovers one. `fix` goes by these words. */
export const REFUSED = "Refused:";
export const REVEALS = "It brings to light";

export const ImageRole = z.enum(["decorative", "functional", "informative", "complex"]);
export type ImageRole = z.infer<typeof ImageRole>;

/** Alternative text that a model wrote. */
export const Draft = z.object({
  role: ImageRole,
  text: z.string(),
  longText: z.string().optional(),
  confidence: z.number().min(0).max(1),
});
export type Draft = z.infer<typeof Draft>;

/** A row of the alt-text review table. */
export const ImageReview = z.object({
  text: z.string().nullable().describe("The current alternative text; null if there is none."),
  role: ImageRole,
  thumbnail: PictureName.optional(),
  draft: Draft.optional(),
});
export type ImageReview = z.infer<typeof ImageReview>;

/** Model answers by a hash of what was asked. Entries are checked again when they are used. */
export const DraftCache = z.record(z.string().regex(/^[0-9a-f]{64}$/), Draft);
export type DraftCache = z.infer<typeof DraftCache>;
