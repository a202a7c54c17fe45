import { z } from "zod";
import { MAX_DOCUMENTS } from "./documents.ts";
import { MAX_PAGES } from "./limits.ts";
import {
  CHECK_IDS,
  ENGINE_IDS,
  LEVELS,
  SCHEDULES,
  VIEWPORTS,
  WCAG_VERSIONS,
} from "./vocabulary.ts";

export const RejectedUrl = z.object({ input: z.string(), reason: z.string() });
export type RejectedUrl = z.infer<typeof RejectedUrl>;

/** What someone asked for, whether in an issue or on the command line. */
export const Request = z.object({
  title: z.string(),
  schedule: z.enum(SCHEDULES).nullable(),
  engines: z.array(z.enum(ENGINE_IDS)),
  urls: z.array(z.string()).max(MAX_PAGES),
  rejected: z.array(RejectedUrl),
  discover: z.object({ pages: z.int().min(1).max(MAX_PAGES) }).nullable(),
  checks: z.array(z.enum(CHECK_IDS)),
  level: z.enum(LEVELS),
  viewports: z.array(z.enum(VIEWPORTS)).min(1),
  /** CSS selectors for parts of the page to leave out. */
  exclude: z.array(z.string()),
  /** A CSS selector that must match before the page is audited. */
  waitFor: z.string().nullable(),
  extraWaitSeconds: z.number().min(0),
  remediate: z.boolean(),
  profile: z.string().optional(),
  /** Without steps, a journey is one of the settings. */
  journeys: z
    .array(z.object({ name: z.string(), steps: z.array(z.string()).optional() }))
    .optional(),
  /** Globs for the paths that discovery, and a folder, keep or leave out. */
  only: z.array(z.string()).optional(),
  skip: z.array(z.string()).optional(),
  wcag: z.enum(WCAG_VERSIONS).optional(),
  /** How many of the site's linked PDFs to check. */
  documents: z.int().min(0).max(MAX_DOCUMENTS).optional(),
  /** On GitHub: for how many of the top causes to keep an issue. */
  openIssues: z.int().min(0).optional(),
});
export type Request = z.infer<typeof Request>;
