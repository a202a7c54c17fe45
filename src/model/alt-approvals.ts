import { z } from "zod";

/** Alternative texts that a person approved. The report's review table saves them for `fix`. */
export const AltApprovals = z.object({
  kind: z.literal("a11y-quorum-alt-texts"),
  version: z.literal(1),
  texts: z.array(
    z.object({
      /** The Instance IDs of the findings that this text answers. */
      ids: z.array(z.string()),
      /** The image's address. */
      image: z.string(),
      /** Empty for an image that is decoration. */
      text: z.string(),
    }),
  ),
});
export type AltApprovals = z.infer<typeof AltApprovals>;
