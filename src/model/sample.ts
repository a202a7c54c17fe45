// What a person needs to judge a page, and no rule can decide. Only a few pages of a scan have it.

import { z } from "zod";
import { PictureName } from "./evidence.ts";

/** How many of each a page holds, hidden ones included. Every page has this. */
export const Contents = z.object({
  media: z.int().describe("Video, audio, and links to them."),
  embedded: z.int().describe("Frames and objects from other sites, which may hold anything."),
  fields: z.int().describe("Form fields, apart from those for searching."),
  searches: z.int(),
  passwords: z.int().describe("Fields for a password or a one-time code."),
  timeLimits: z.int().describe("Refreshes and timers in the markup."),
  tables: z.int(),
});
export type Contents = z.infer<typeof Contents>;

export const SAMPLE_REASONS = ["first", "media", "form", "table", "unlike", "random"] as const;
export type SampleReason = (typeof SAMPLE_REASONS)[number];

const Box = z
  .tuple([z.int(), z.int(), z.int(), z.int()])
  .describe("Left, top, width and height on the page, in CSS pixels.");

export const Sample = z.object({
  reason: z.enum(SAMPLE_REASONS),
  layout: z.array(z.string()).describe("Digests of the page's parts, to tell unlike pages apart."),
  language: z.string(),
  screens: z
    .array(z.object({ picture: PictureName, box: Box }))
    .describe("The top of the page, one window at a time."),
  headings: z.array(z.object({ level: z.int(), name: z.string() })),
  reading: z
    .array(z.object({ role: z.string(), name: z.string() }))
    .describe("Chrome's accessibility tree, in the order in which a screen reader reads it."),
  tabStops: z
    .array(z.object({ name: z.string(), box: Box.optional() }))
    .optional()
    .describe("In the order in which the keyboard check reached them."),
  images: z.array(z.object({ text: z.string().nullable(), file: z.string(), box: Box })),
  fields: z.array(
    z.object({
      name: z.string(),
      type: z.string(),
      required: z.boolean(),
      autocomplete: z.string(),
      description: z.string(),
    }),
  ),
  formMessages: z
    .array(z.string())
    .optional()
    .describe("What forms said when the interact check tried to send them."),
  media: z.array(z.object({ type: z.string(), file: z.string(), tracks: z.array(z.string()) })),
  cut: z
    .array(z.string())
    .describe("The names of the lists above that were too long to keep whole."),
});
export type Sample = z.infer<typeof Sample>;
