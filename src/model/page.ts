import { z } from "zod";
import { State } from "./evidence.ts";
import { Contents, Sample } from "./sample.ts";
import { ANY_CHECK_IDS, COLOUR_MODES, ENGINE_IDS, REFEREE_IDS, VIEWPORTS } from "./vocabulary.ts";

export const PAGE_STATUSES = ["scanned", "partial", "blocked", "failed", "skipped"] as const;
export type PageStatus = (typeof PAGE_STATUSES)[number];

const PHASES = ["load", "declarations", "fixes", "screenshots", "sample", "other"] as const;

export const IMAGE_USES = ["decoration", "single"] as const;
export const KEY_TASKS = ["search", "sign-in", "checkout"] as const;

export const EngineRun = z.object({
  status: z.enum(["ok", "timeout", "error"]),
  ms: z.number(),
  error: z.string().optional(),
  skippedRules: z
    .array(z.string())
    .optional()
    .describe("Catalog ids of rules that the engine gave up on, though it finished the rest."),
});
export type EngineRun = z.infer<typeof EngineRun>;

export const CheckRun = EngineRun.extend({
  status: z
    .enum(["ok", "timeout", "error", "unavailable"])
    .describe("`unavailable`: the machine lacks what the check needs; `error` says how to get it."),
});
export type CheckRun = z.infer<typeof CheckRun>;

export const Cap = z.object({
  what: z.string().describe("`snippets`, `findings`, `frames`, or the id of a check."),
  limit: z.number(),
  note: z.string().describe("A sentence for people."),
  rules: z.array(z.string()).describe("Catalog ids of rules whose findings may be incomplete."),
});
export type Cap = z.infer<typeof Cap>;

export const FailedFile = z.object({
  url: z.string(),
  kind: z.enum(["stylesheet", "script"]),
  reason: z.string(),
  refused: z.boolean().optional().describe("The scan itself refused the address."),
});
export type FailedFile = z.infer<typeof FailedFile>;

export const Reused = z.object({
  what: z.enum(["control", "state", "focus-style", "declaration"]),
  control: z.string().optional().describe("The control's name, or the steps to the state."),
  from: z.string().describe("The `url` of the page on which it was examined."),
});
export type Reused = z.infer<typeof Reused>;

const paths = z
  .array(z.string())
  .describe("An element lies in one of these parts if its `path` is, or continues, one of these.");

/** Where the scan looked on one page, and where it did not. */
export const Coverage = z.object({
  viewports: z.array(z.enum(VIEWPORTS)).default([]),
  colourModes: z
    .array(z.enum(COLOUR_MODES))
    .default([])
    .describe("Without `dark`, the page looks the same in both modes."),
  exclusions: z.array(z.object({ selector: z.string(), paths })).default([]),
  unauditedFrames: z.array(z.object({ url: z.string(), reason: z.string(), paths })).default([]),
  failedFiles: z
    .array(FailedFile)
    .optional()
    .describe("The page's own stylesheets and scripts that did not load. Older reports lack it."),
  failedData: z
    .array(FailedFile.omit({ kind: true }))
    .optional()
    .describe(
      "Requests of its scripts for data that failed while it loaded, without their queries. Older reports lack it.",
    ),
  dialog: z
    .enum(["dismissed", "covering"])
    .optional()
    .describe("A modal dialog hid the page. If `covering`, only the dialog was audited."),
  states: z
    .array(
      State.extend({
        viewport: z.enum(VIEWPORTS),
        audited: z.boolean().describe("Something appeared, and the engines audited it."),
      }),
    )
    .optional()
    .describe("The states that the scan reached by operating the page."),
  notOperated: z
    .array(
      z.object({
        control: z.string(),
        reason: z.string(),
        path: z.string().optional().describe("Of the request that the scan stopped."),
      }),
    )
    .optional()
    .describe("Controls that the scan left alone, or whose request it stopped."),
  reused: z
    .array(Reused)
    .optional()
    .describe("What the page took from another that has the same component."),
  altTextsJudgedIn: z
    .array(z.enum(VIEWPORTS))
    .optional()
    .describe("The viewports in which a model compared every image with its text alternative."),
  caps: z.array(Cap).default([]),
  notes: z.array(z.string()).default([]).describe("Whatever else a reader should know."),
});
export type Coverage = z.infer<typeof Coverage>;

/** What a later scan needs, beside the findings, to carry a page's results over. */
export const Rescan = z.object({
  digests: z.partialRecord(z.enum(VIEWPORTS), z.string()),
  /** By address, the digests of the files that only the audit made the page load. */
  laterFiles: z.record(z.string(), z.string()).optional(),
  /** For a document, in place of `digests`. */
  file: z.string().optional(),
  /** This page's part of the report's `settled`. */
  settled: z.record(z.string(), z.int()).optional(),
  /** By Instance ID: what decides a finding's severity or cause, and is not on the finding. */
  traits: z
    .record(
      z.string(),
      z.object({
        task: z.enum(KEY_TASKS).optional(),
        isSpacer: z.boolean().optional(),
        imageUse: z.enum(IMAGE_USES).optional(),
        harmless: z.boolean().optional(),
      }),
    )
    .optional(),
});
export type Rescan = z.infer<typeof Rescan>;

export const Page = z.object({
  url: z.string(),
  finalUrl: z.string().nullable(),
  httpStatus: z.int().nullable(),
  title: z.string(),
  status: z.enum(PAGE_STATUSES),
  code: z.string().nullable().describe("A stable code for any status but `scanned`."),
  reason: z.string().nullable().describe("What happened, and what to do about it."),
  sameAs: z.string().optional().describe("With code `duplicate`: the `url` that was scanned."),
  journey: State.extend({ name: z.string() })
    .optional()
    .describe("If it is an audit step of a journey: the steps before it."),
  document: z
    .object({
      type: z.literal("pdf"),
      pages: z.int(),
      bytes: z.int(),
      producer: z.string().optional().describe("The program that made it, such as `Word`."),
    })
    .optional()
    .describe("If it is a document that was checked, and not a web page."),
  coverage: Coverage,
  engines: z.partialRecord(z.enum(ENGINE_IDS), EngineRun),
  checks: z.partialRecord(z.enum(ANY_CHECK_IDS), CheckRun),
  referee: z.partialRecord(z.enum(REFEREE_IDS), EngineRun).optional(),
  phases: z
    .partialRecord(z.enum(PHASES), z.object({ ms: z.number() }))
    .optional()
    .describe("The page's time outside the engines, the referee and the checks."),
  contents: Contents.optional(),
  sample: Sample.optional().describe("Only on the few pages that a person should judge by hand."),
  carriedOverFrom: z.iso
    .datetime()
    .optional()
    .describe("If it had not changed: the start of the scan that last audited it."),
  examined: z
    .string()
    .optional()
    .describe(
      "For history alone, and packed: which elements each rule examined. Older reports lack it.",
    ),
  rescan: Rescan.optional().describe("For `--skip-unchanged` alone. Its content may change."),
});
export type Page = z.infer<typeof Page>;

/** The record of a page that no engine saw. */
export function unauditedPage(
  url: string,
  why: Pick<Page, "status" | "code" | "reason"> & Partial<Page>,
): Page {
  const nothing = { finalUrl: null, httpStatus: null, title: "", engines: {}, checks: {} };
  return { url, ...nothing, coverage: Coverage.parse({}), ...why };
}
