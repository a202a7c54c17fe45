import { z } from "zod";
import { CHECK_IDS, ENGINE_IDS, LEVELS, MAX_URLS, SCHEDULES, VIEWPORTS } from "./vocabulary.ts";

export const RejectedUrl = z.object({ input: z.string(), reason: z.string() });
export type RejectedUrl = z.infer<typeof RejectedUrl>;

/** What someone asked for, whether in an issue or on the command line. */
export const Request = z.object({
  title: z.string(),
  schedule: z.enum(SCHEDULES).nullable(),
  engines: z.array(z.enum(ENGINE_IDS)),
  urls: z.array(z.string()).max(MAX_URLS),
  rejected: z.array(RejectedUrl),
  discover: z.object({ pages: z.int().min(1).max(MAX_URLS) }).nullable(),
  checks: z.array(z.enum(CHECK_IDS)),
  level: z.enum(LEVELS),
  viewports: z.array(z.enum(VIEWPORTS)).min(1),
  /** CSS selectors for parts of the page to leave out. */
  exclude: z.array(z.string()),
  /** A CSS selector that must match before the page is audited. */
  waitFor: z.string().nullable(),
  extraWaitSeconds: z.number().min(0),
  remediate: z.boolean(),
});
export type Request = z.infer<typeof Request>;
