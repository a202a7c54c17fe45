import { z } from "zod";
import { AuditHead, TypedId } from "./answers.ts";

export const SETTINGS_FILE = "a11y-quorum.config.json";

const Suppression = z
  .strictObject({
    instanceId: TypedId.optional(),
    patternId: TypedId.optional(),
    causeId: TypedId.optional(),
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

const Name = z.string().regex(/^[\w-]{1,60}$/, "Expected a name of letters, digits and hyphens");
const Origin = z
  .url({ protocol: /^https?$/ })
  .refine(
    (url) => /^\w+:\/\/[^/?#@]+\/?$/.test(url),
    "Expected an origin, such as https://intranet.example.org",
  );

const PathGlob = z
  .string()
  .regex(/^(?!\w+:\/\/)\S{1,200}$/, "Expected a path, such as /api/menu or /search/**");

const Profile = z.strictObject({
  origins: z.array(Origin).min(1).describe("Secrets go to these alone."),
  basicAuth: z.strictObject({ username: z.string(), password: z.string() }).optional(),
  headers: z.record(z.string().regex(/^[\w-]+$/), z.string()).optional(),
  storageState: z
    .string()
    .min(1)
    .optional()
    .describe("A Playwright storage state: a file, or a secret that holds its JSON."),
  signIn: z.array(z.string()).min(1).optional().describe("Steps, as in a journey."),
  publish: z.boolean().default(false).describe("On GitHub, whether its reports may be public."),
});
export type Profile = z.infer<typeof Profile>;

export const Settings = z.strictObject({
  $schema: z.string().optional(),
  browser: z.string().optional().describe("The path of a Chrome or Chromium executable."),
  concurrency: z.int().min(1).max(32).optional().describe("Concurrent pages on one machine."),
  perHostConcurrency: z.int().min(1).max(16).default(4).describe("Concurrent pages on one site."),
  pageTimeoutSeconds: z.number().positive().max(3600).default(120),
  scanTimeoutMinutes: z.number().positive().max(330).default(300),
  skipUnchanged: z
    .boolean()
    .default(false)
    .describe("Carry over the results of pages that have not changed since the baseline."),
  reuse: z
    .boolean()
    .default(true)
    .describe("Examine a component that several pages share on only one of them."),
  keyTasks: z
    .array(z.string().min(1))
    .default(["search", "sign-in", "checkout"])
    .describe("`search`, `sign-in`, `checkout`, or part of the URL of a page that matters most."),
  allowRequests: z
    .array(PathGlob)
    .default([])
    .describe("Paths, as for `--only`, to which a page may send a GET while it is operated."),
  suppress: z.array(Suppression).default([]),
  audit: AuditHead.optional().describe("The head of the documents that `export` writes."),
  access: Access.prefault({}),
  retention: Retention.prefault({}),
  model: Model.optional(),
  profiles: z.record(Name, Profile).optional(),
  journeys: z.record(Name, z.array(z.string()).min(1)).optional(),
  proxy: z
    .string()
    .regex(/^(http:\/\/|\$\{)/, "Expected an address such as http://proxy.example.org:3128")
    .optional()
    .describe("An HTTP proxy for all of the scan's connections."),
});
export type Settings = z.infer<typeof Settings>;
export type SettingsInput = z.input<typeof Settings>;
