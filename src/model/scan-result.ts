import { z } from "zod";
import {
  Contrast,
  Declaration,
  DraftCache,
  Fix,
  ImageReview,
  Pictures,
  Screenshot,
  SourcePosition,
  State,
} from "./evidence.ts";
import { IMAGE_USES, KEY_TASKS, Page } from "./page.ts";
import { Finding } from "./report.ts";
import { PageTrials } from "./shared-fix.ts";
import { ANY_CHECK_IDS, COLOUR_MODES, OUTCOMES, SOURCE_IDS, VIEWPORTS } from "./vocabulary.ts";

/** What one engine rule said, in the engine's own terms. */
export const EngineResult = z.object({
  engine: z.enum(SOURCE_IDS),
  rule: z.string(),
  /** Which of our own checks said it. `rule` is then the catalog's id. */
  check: z.enum(ANY_CHECK_IDS).optional(),
  /** The engine's reason code, where one of its rules covers several of ours. */
  reason: z.string().optional(),
  /** The element's role or tag, where engines divide a test by it in different ways. */
  kind: z.string().optional(),
  outcome: z.enum(OUTCOMES),
  message: z.string(),
  contrast: Contrast.optional(),
  declaration: Declaration.optional(),
  /** Why the referee found that the element passes, whatever the engine said. */
  overruled: z.string().optional(),
  /** It is about invalid ARIA that changes nothing in Chrome's accessibility tree. */
  harmless: z.boolean().optional(),
  /** The results on a page that share this and their rule raise one question between them. */
  sameQuestion: z.number().optional(),
});
export type EngineResult = z.infer<typeof EngineResult>;

export const Mode = z.object({ viewport: z.enum(VIEWPORTS), colourMode: z.enum(COLOUR_MODES) });
export type Mode = z.infer<typeof Mode>;

export const Observation = EngineResult.extend({
  ...Mode.shape,
  /** If it was not seen at rest. */
  state: State.optional(),
  /** With a state: the page at rest has the element too. */
  inPageAtRest: z.boolean().optional(),
  /** For a result about several pages: one that this page differs from, or is too like. */
  comparedWith: z.string().optional(),
});
export type Observation = z.infer<typeof Observation>;

/** An element, or for a validator a place in the source. */
export const Place = z.object({
  /** Unique on its page, and steady under unrelated edits. */
  locator: z.string(),
  /** The locator without position or per-item values. */
  patternLocator: z.string(),
  /** The ancestors from the top document down, joined by `>`, without positions. */
  path: z.string(),
  xpath: z.string(),
  html: z.string(),
  /** A few words for people, such as "Link in the footer". */
  component: z.string(),
  /** A digest of its content and look. */
  look: z.string().optional(),
  /** The key task that the element's form or landmark serves, if it plainly serves one. */
  task: z.enum(KEY_TASKS).optional(),
  /** Other ids on the page that are numbered like its own, or like an ancestor's. */
  similarIds: z.array(z.string()).optional(),
  /** An image of a few pixels, which only makes room. */
  isSpacer: z.boolean().optional(),
  /** For an image that is no part of a component: a border or a spacer, or one placed by hand. */
  imageUse: z.enum(IMAGE_USES).optional(),
  source: SourcePosition.optional(),
  /** In a document. */
  pageNumber: z.int().optional(),
});
export type Place = z.infer<typeof Place>;

export const Target = Place.extend({
  observations: z.array(Observation),
  /** By catalog rule id. */
  screenshots: z.record(z.string(), Screenshot).default({}),
  /** By catalog rule id. */
  fixes: z.record(z.string(), Fix).default({}),
  image: ImageReview.optional(),
});
export type Target = z.infer<typeof Target>;

const Link = z.object({ href: z.string(), name: z.string() });

/** What is compared from page to page. */
export const Outline = z.object({
  viewport: z.enum(VIEWPORTS),
  language: z.string(),
  heading: z.string(),
  root: Place,
  menus: z.array(z.object({ place: Place, links: z.array(Link) })),
  help: z.array(z.object({ place: Place, href: z.string(), isBeforeContent: z.boolean() })),
});
export type Outline = z.infer<typeof Outline>;

/** A finding of an earlier scan, on a page that has not changed. `reason` says that it was overruled. */
export const CarriedFinding = Finding.extend({ reason: z.string().optional() });
export type CarriedFinding = z.infer<typeof CarriedFinding>;

export const DocumentLink = z.object({
  url: z.string(),
  type: z.string(),
  /** Only the link's words or its query say so, and it may lead to a web page. */
  isGuess: z.boolean().optional(),
});
export type DocumentLink = z.infer<typeof DocumentLink>;

export const PageResult = Page.extend({
  documentLinks: z.array(DocumentLink).optional(),
  targets: z.array(Target),
  pictures: Pictures,
  outline: Outline.optional(),
  carried: z.array(CarriedFinding).optional(),
});
export type PageResult = z.infer<typeof PageResult>;

/** All that a scan, or one shard of it, found. */
export const ScanResult = z.object({
  startedAt: z.iso.datetime(),
  finishedAt: z.iso.datetime(),
  browser: z.string(),
  versions: z.partialRecord(z.enum(SOURCE_IDS), z.string()),
  pages: z.array(PageResult),
  /** Model answers that were not in the cache. */
  drafts: DraftCache,
  /** What the fixes of each page do to the others. */
  trials: z.array(PageTrials).optional(),
});
export type ScanResult = z.infer<typeof ScanResult>;
