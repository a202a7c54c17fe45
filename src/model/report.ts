import { z } from "zod";
import { Answers, AuditHead, CriterionResult, Verdict } from "./answers.ts";
import {
  Contrast,
  Declaration,
  Fix,
  ImageReview,
  Origin,
  Screenshot,
  SourcePosition,
  State,
} from "./evidence.ts";
import { Page } from "./page.ts";
import { RejectedUrl } from "./request.ts";
import { RuleInfo } from "./rule.ts";
import { SharedFix } from "./shared-fix.ts";
import {
  ANY_CHECK_IDS,
  COLOUR_MODES,
  ENGINE_IDS,
  LEVELS,
  OUTCOMES,
  REFEREE_IDS,
  SEVERITIES,
  SOURCE_IDS,
  VIEWPORTS,
  WCAG_VERSIONS,
} from "./vocabulary.ts";

export const SCHEMA_VERSION = 1;
export const ID_VERSION = 1;

const ShortId = z.string().regex(/^A11Y-[0-9a-f]{8}$/);
const Fingerprint = z.string().regex(/^[0-9a-f]{64}$/);

const place = {
  origin: Origin.optional().describe("Only if exactly one place in the source wrote it."),
  originCandidates: z
    .array(Origin)
    .optional()
    .describe("Instead of `origin`, if several places fit: up to ten of them."),
};

export const Finding = z.object({
  instanceId: ShortId,
  patternId: ShortId,
  causeId: ShortId.optional().describe("The edit that removes it. Only older reports lack it."),
  formerCauseId: ShortId.optional().describe(
    "A cause is divided while it holds images that need different texts, and an earlier release may have named another declaration for it. This is the ID that the finding has otherwise, which also suppresses it and leads to it.",
  ),
  url: z.string(),
  finalUrl: z.string().optional().describe("Where it was found, if `url` led to another page."),
  rule: z.string().describe("A key of `rules`."),
  xpath: z.string().describe("Empty for a validator's finding, which has `source` instead."),
  html: z.string(),
  fingerprint: Fingerprint,
  patternFingerprint: Fingerprint,
  locator: z.string(),
  patternLocator: z.string(),
  path: z.string().describe("The element's ancestors, to compare with the paths in `coverage`."),
  component: z.string(),
  look: z.string().optional().describe("A digest of the element's content and look."),
  pageNumber: z.int().min(1).optional().describe("In a document: its page, counted from 1."),
  state: State.extend({
    journeySteps: z.int().optional().describe("How many of the first steps are a journey's."),
  })
    .optional()
    .describe("Only if it was not seen on the page at rest."),
  inPageAtRest: z
    .boolean()
    .optional()
    .describe("With `state`: the page at rest has the element too, shown or hidden."),
  comparedWith: z.string().optional().describe("For a rule about several pages: the other page."),
  outcome: z.enum(OUTCOMES),
  weighing: z
    .string()
    .optional()
    .describe(
      "Why an engine's failure became `cantTell`, and how many other elements share the question.",
    ),
  contrast: Contrast.optional(),
  declaration: Declaration.optional(),
  severity: z.enum(SEVERITIES),
  engines: z
    .array(
      z.object({
        engine: z.enum(SOURCE_IDS),
        rule: z.string(),
        check: z
          .enum(ANY_CHECK_IDS)
          .optional()
          .describe("For `quorum`: which of our checks said it."),
        message: z.string(),
        outcome: z.enum(OUTCOMES),
        onlyElsewhere: z
          .boolean()
          .optional()
          .describe(
            "It reported it only in another viewport, colour mode or state than the finding names.",
          ),
        url: z.string().optional().describe("The engine's documentation of its rule."),
      }),
    )
    .describe("One entry for each engine that reported it."),
  colourModes: z.array(z.enum(COLOUR_MODES)),
  viewports: z.array(z.enum(VIEWPORTS)),
  notRecheckedIn: z
    .array(z.enum(VIEWPORTS))
    .optional()
    .describe("Other viewports that had it when they were last looked at."),
  seenWithout: z
    .array(z.string())
    .optional()
    .describe("On an earlier finding: the stylesheets, scripts and data that had not loaded then."),
  seenOn: z
    .array(z.string())
    .optional()
    .describe("Keys of `earlierPages`: its page as it looked in earlier scans."),
  change: z.enum(["new", "recurring", "first-seen"]),
  firstSeen: z.iso.datetime(),
  previousInstanceId: ShortId.optional().describe(
    "Its ID in the baseline, if an `id` on the page has changed since.",
  ),
  suppressed: z.object({ reason: z.string(), expires: z.iso.date().optional() }).optional(),
  answer: Verdict.optional().describe("What a person decided."),
  outcomeBeforeAnswer: z.enum(OUTCOMES).optional().describe("Only if the answer changed it."),
  earlierAnswer: Verdict.optional().describe(
    "An answer that lapsed, since the element is not as it was seen.",
  ),
  clash: z.array(Verdict).optional().describe("Answers that disagree. None of them applies."),
  source: SourcePosition.optional(),
  ...place,
  image: ImageReview.optional(),
  fix: Fix.optional(),
  screenshot: Screenshot.optional().describe("Of this very element. Few findings have one."),
});
export type Finding = z.infer<typeof Finding>;

export const Overruled = Finding.extend({
  reason: z.string().describe("What Chrome showed that contradicts the failure."),
});
export type Overruled = z.infer<typeof Overruled>;

export const Pattern = z.object({
  patternId: ShortId,
  patternFingerprint: Fingerprint,
  rule: z.string(),
  severity: z.enum(SEVERITIES),
  escalation: z.string().optional().describe("Why the severity is above the rule's."),
  pages: z.int().describe("How many pages have it."),
  instances: z.int(),
  screenshot: Screenshot.extend({ url: z.string(), instanceId: ShortId.optional() }).optional(),
});
export type Pattern = z.infer<typeof Pattern>;

/** One edit, and what it removes. */
export const Cause = z.object({
  causeId: ShortId,
  rule: z.string().describe("The rule of its main finding."),
  rules: z.array(z.string()),
  component: z.string(),
  patternId: ShortId.describe("The pattern that shows it best."),
  declaration: Declaration.optional(),
  ...place,
  screenshot: Screenshot.optional(),
  severity: z.enum(SEVERITIES),
  instances: z.int().describe("All its findings, whatever their outcome."),
  failures: z.int().describe("How many of them count as WCAG failures."),
  pages: z.int(),
});
export type Cause = z.infer<typeof Cause>;

export const LinkedDocument = z.object({
  url: z.string(),
  type: z.string().describe("Its usual extension, such as `pdf` or `docx`."),
  linkedFrom: z.array(z.string()).describe("The scanned pages that link to it."),
  checked: z.boolean().describe("If so, it is an entry of `pages` too."),
});
export type LinkedDocument = z.infer<typeof LinkedDocument>;

const tool = {
  version: z.string(),
  criteria: z.array(z.string()).describe("The success criteria that it has a test for."),
};

export const Report = z.object({
  schemaVersion: z.literal(SCHEMA_VERSION),
  idVersion: z.literal(ID_VERSION),
  scan: z.object({
    title: z.string(),
    startedAt: z.iso.datetime(),
    finishedAt: z.iso.datetime(),
    level: z.enum(LEVELS),
    wcag: z
      .enum(WCAG_VERSIONS)
      .optional()
      .describe("Only if a version was asked for. The default is 2.2."),
    profile: z.string().optional(),
    remediate: z.boolean().optional().describe("Only if fixes were asked for."),
    browser: z.string(),
    toolVersion: z.string(),
    engines: z.array(z.object({ id: z.enum(ENGINE_IDS), ...tool })),
    checks: z.array(z.object({ id: z.enum(ANY_CHECK_IDS), ...tool })),
    referee: z.array(z.object({ id: z.enum(REFEREE_IDS), ...tool })).optional(),
    viewports: z.array(z.enum(VIEWPORTS)),
    baseline: z.object({ startedAt: z.iso.datetime() }).nullable(),
    notes: z.array(z.string()).describe("What a reader should know about this scan as a whole."),
  }),
  pages: z.array(Page),
  rejected: z.array(RejectedUrl),
  documents: z
    .array(LinkedDocument)
    .optional()
    .describe("What the scanned pages link to, the most linked first. Only older reports lack it."),
  rules: z.record(z.string(), RuleInfo),
  findings: z.array(Finding),
  patterns: z.array(Pattern),
  causes: z
    .array(Cause)
    .optional()
    .describe(
      "In the order of “Fix these first”, and then those with no failure. Only older reports lack it.",
    ),
  fixed: z.array(Finding).describe("Findings of the baseline whose element passed, or has gone."),
  notRechecked: z.array(Finding).describe("Earlier findings that this scan did not examine."),
  earlierPages: z
    .record(z.string(), z.string())
    .optional()
    .describe("For history alone, and packed: how pages looked when they had a finding."),
  sharedFixes: z
    .record(z.string(), SharedFix)
    .optional()
    .describe("For `fix`, by a hash of `before` and `after`: what a fix does to other pages."),
  overruled: z
    .array(Overruled)
    .optional()
    .describe("Failures that an engine reported, and the referee overturned."),
  settled: z
    .record(z.string(), z.int())
    .optional()
    .describe(
      "By rule: how many of the engines' open questions were settled as passes, or repeat one that is asked.",
    ),
  dismissed: z
    .array(Finding)
    .optional()
    .describe("Findings that a person has answered with `passes`. Only older reports lack it."),
  criteria: z
    .array(CriterionResult)
    .optional()
    .describe("The result for each success criterion in scope. Only older reports lack it."),
  answers: Answers.optional().describe("The answers that were applied, each with what was seen."),
  audit: AuditHead.optional().describe("From the settings, for the head of exported documents."),
  source: z
    .object({
      folders: z.array(z.string()),
      files: z
        .array(z.object({ file: z.string(), sha256: Fingerprint }))
        .describe(
          "Each file that an `origin` names or a fix may change, so that `fix` can tell if it has changed.",
        ),
    })
    .optional()
    .describe("Only if findings were traced to their source."),
});
export type Report = z.infer<typeof Report>;
