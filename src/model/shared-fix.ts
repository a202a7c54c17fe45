import { z } from "zod";

const Harm = z.object({
  url: z.string().describe("The page."),
  sheet: z
    .string()
    .optional()
    .describe("The stylesheet that was changed, or the page that holds it."),
  effect: z.string().describe("What the change does there, as the end of a sentence."),
});
export type Harm = z.infer<typeof Harm>;

/** One page's part in trying the fixes of other pages. Fixes go by their `sharedFixId`. */
export const PageTrials = z.object({
  url: z.string(),
  tried: z.array(z.string()),
  harms: z.array(Harm.omit({ url: true }).extend({ id: z.string() })),
});
export type PageTrials = z.infer<typeof PageTrials>;

/** What a fix does to the other pages of its scan. */
export const SharedFix = z.object({
  harms: z.array(Harm),
  untried: z.array(z.string()).describe("The pages on which it could not be tried."),
  isCut: z.boolean().optional().describe("One of the lists has more than it shows."),
});
export type SharedFix = z.infer<typeof SharedFix>;
