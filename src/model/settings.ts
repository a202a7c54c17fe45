import { z } from "zod";

export const SETTINGS_FILE = "a11y-quorum.config.json";

const Id = z.string().regex(/^A11Y-[0-9a-f]{8}$/i, "Expected an ID such as A11Y-1a2b3c4d");

const Suppression = z
  .strictObject({
    instanceId: Id.optional(),
    patternId: Id.optional(),
    causeId: Id.optional(),
    rule: z.string().min(1).optional(),
    reason: z.string().trim().min(1),
    expires: z.iso.date().optional().describe("The last day (UTC) on which it applies."),
  })
  .refine(
    ({ instanceId, patternId, causeId, rule }) =>
      [instanceId, patternId, causeId, rule].filter(Boolean).length === 1,
    "Give exactly one of instanceId, patternId, causeId and rule",
  );
export type Suppression = z.infer<typeof Suppression>;

const Access = z.strictObject({
  who: z.enum(["writers", "anyone"]).default("writers").describe("Who may ask without approval."),
  approvalLabel: z.string().min(1).default("scan-approved"),
  dailyCap: z.int().min(0).default(10).describe("Scans a day for people without write access."),
  domains: z
    .array(z.string().min(1))
    .default([])
    .describe("If given, only these domains and their subdomains are scanned."),
});

const Retention = z.strictObject({
  scansPerIssue: z.int().min(1).default(12).describe("Full reports on the site for each issue."),
  siteMegabytes: z.number().positive().max(950).default(800),
});

const Model = z.strictObject({
  endpoint: z.url({ protocol: /^https?$/ }).describe("An OpenAI-compatible base URL, up to /v1."),
  name: z.string().min(1),
  maxCalls: z.int().min(0).default(50).describe("Calls to the model in one scan."),
});
export type ModelSettings = z.infer<typeof Model>;

export const Settings = z.strictObject({
  $schema: z.string().optional(),
  browser: z.string().optional().describe("The path of a Chrome or Chromium executable."),
  concurrency: z.int().min(1).max(32).optional().describe("Concurrent pages on one machine."),
  perHostConcurrency: z.int().min(1).max(16).default(4).describe("Concurrent pages on one site."),
  pageTimeoutSeconds: z.number().positive().max(3600).default(120),
  scanTimeoutMinutes: z.number().positive().max(330).default(300),
  keyTasks: z
    .array(z.string().min(1))
    .default(["search", "sign-in", "checkout"])
    .describe("`search`, `sign-in`, `checkout`, or part of the URL of a page that matters most."),
  suppress: z.array(Suppression).default([]),
  access: Access.prefault({}),
  retention: Retention.prefault({}),
  model: Model.optional(),
});
export type Settings = z.infer<typeof Settings>;
