// Reports store this format. Later releases must go on reading it.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { z } from "zod";
import { debugError } from "../debug-log.ts";
import { COLOUR_MODES, VIEWPORTS } from "../vocabulary.ts";
import { shrink } from "./element-set.ts";

/** Of one set of elements in a report. */
const MOST_BYTES = 1024;
const MOST_UNPACKED_BYTES = 50_000_000;

/** The lowest hashes of a set, in order. Two such samples show how much their sets share. */
const Sample = z.array(z.int());
export const SAMPLE_SIZE = 24;

/** Enough of a page's content to know the page again. It holds hashes, and no text. */
export const Signature = z.object({
  /** Zero if the page has none. */
  title: z.int(),
  heading: z.int(),
  texts: Sample,
  /** The kinds of element in it, by tag and class. */
  shapes: Sample,
  /** How many elements and lines of text it has. */
  amount: z.int(),
  /** It is short, and asks for a password or says that something is unavailable. */
  isNotice: z.boolean(),
  /** It was still waiting for a timer of its start-up, or showed only a loading message. */
  isUnfinished: z.boolean(),
});
export type Signature = z.infer<typeof Signature>;

/** Some rules of a check, or of a part of the referee, examined every element that is not named here. */
const RuleRun = z.object({
  tool: z.string(),
  /** Without it, all the tool's rules. */
  rules: z.array(z.string()).optional(),
  dark: z.boolean().optional(),
  /** The key of the steps that led to the state. Without it, the page at rest. */
  state: z.int().optional(),
  missed: z.string(),
  /** Elements that are hidden at rest, and that it examined all the same. Not kept in reports. */
  revealed: z.string().optional(),
});
export type RuleRun = z.infer<typeof RuleRun>;

/**
 * What was examined in one viewport. Its sets name what was not, so an element that a set claims by
 * mistake loses a `fixed` or a `new`, and never gains one.
 */
const Visit = z.object({
  viewport: z.enum(VIEWPORTS),
  /** A page that the caller of the library lends is audited in the one mode that it is in. */
  onlyIn: z.enum(COLOUR_MODES).optional(),
  signature: Signature,
  /** The elements that the page showed at rest. Not kept in reports. */
  shown: z.string().optional(),
  /** Those that showed only in a state that was audited. */
  opened: z.string(),
  /** Those that never showed, and the frames that were not entered. */
  hidden: z.string(),
  runs: z.array(RuleRun),
});
export type Visit = z.infer<typeof Visit>;

const Visits = z.array(Visit);

export function packVisits(visits: Visit[]): string {
  return deflateRawSync(JSON.stringify(visits)).toString("base64");
}

/** Damaged data shows nothing to have been examined. */
export function unpackVisits(packed: string): Visit[] {
  try {
    const limit = { maxOutputLength: MOST_UNPACKED_BYTES };
    const json = inflateRawSync(Buffer.from(packed, "base64"), limit).toString();
    return Visits.parse(JSON.parse(json));
  } catch (error) {
    debugError("the record of what was examined is damaged", error);
    return [];
  }
}

/** Only what a later scan needs of its baseline, at a size that suits thousands of pages. */
export function forReport(packed: string): string {
  return packVisits(
    unpackVisits(packed).map(({ shown: _, opened, hidden, runs, ...rest }) => ({
      ...rest,
      opened: shrink(opened, MOST_BYTES),
      hidden: shrink(hidden, MOST_BYTES),
      runs: runs.map(({ revealed: _, missed, ...run }) => ({
        ...run,
        missed: shrink(missed, MOST_BYTES),
      })),
    })),
  );
}

/** The signatures alone, for a page that a report no longer has as it was. */
export function signaturesOnly(packed: string): string {
  const nothing = { opened: "", hidden: "", runs: [] };
  return packVisits(
    unpackVisits(packed).map(({ viewport, signature }) => ({ viewport, signature, ...nothing })),
  );
}
