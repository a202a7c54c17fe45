import type { Criterion } from "./rule.ts";
import { LEVELS, type Level } from "./vocabulary.ts";

/** All of WCAG 2.2, in order. It has no 4.1.1 Parsing. Names keep the standard's spelling. */
export const CRITERIA: readonly Criterion[] = [
  { sc: "1.1.1", level: "A", name: "Non-text Content" },
  { sc: "1.2.1", level: "A", name: "Audio-only and Video-only (Prerecorded)" },
  { sc: "1.2.2", level: "A", name: "Captions (Prerecorded)" },
  { sc: "1.2.3", level: "A", name: "Audio Description or Media Alternative (Prerecorded)" },
  { sc: "1.2.4", level: "AA", name: "Captions (Live)" },
  { sc: "1.2.5", level: "AA", name: "Audio Description (Prerecorded)" },
  { sc: "1.2.6", level: "AAA", name: "Sign Language (Prerecorded)" },
  { sc: "1.2.7", level: "AAA", name: "Extended Audio Description (Prerecorded)" },
  { sc: "1.2.8", level: "AAA", name: "Media Alternative (Prerecorded)" },
  { sc: "1.2.9", level: "AAA", name: "Audio-only (Live)" },
  { sc: "1.3.1", level: "A", name: "Info and Relationships" },
  { sc: "1.3.2", level: "A", name: "Meaningful Sequence" },
  { sc: "1.3.3", level: "A", name: "Sensory Characteristics" },
  { sc: "1.3.4", level: "AA", name: "Orientation" },
  { sc: "1.3.5", level: "AA", name: "Identify Input Purpose" },
  { sc: "1.3.6", level: "AAA", name: "Identify Purpose" },
  { sc: "1.4.1", level: "A", name: "Use of Color" },
  { sc: "1.4.2", level: "A", name: "Audio Control" },
  { sc: "1.4.3", level: "AA", name: "Contrast (Minimum)" },
  { sc: "1.4.4", level: "AA", name: "Resize Text" },
  { sc: "1.4.5", level: "AA", name: "Images of Text" },
  { sc: "1.4.6", level: "AAA", name: "Contrast (Enhanced)" },
  { sc: "1.4.7", level: "AAA", name: "Low or No Background Audio" },
  { sc: "1.4.8", level: "AAA", name: "Visual Presentation" },
  { sc: "1.4.9", level: "AAA", name: "Images of Text (No Exception)" },
  { sc: "1.4.10", level: "AA", name: "Reflow" },
  { sc: "1.4.11", level: "AA", name: "Non-text Contrast" },
  { sc: "1.4.12", level: "AA", name: "Text Spacing" },
  { sc: "1.4.13", level: "AA", name: "Content on Hover or Focus" },
  { sc: "2.1.1", level: "A", name: "Keyboard" },
  { sc: "2.1.2", level: "A", name: "No Keyboard Trap" },
  { sc: "2.1.3", level: "AAA", name: "Keyboard (No Exception)" },
  { sc: "2.1.4", level: "A", name: "Character Key Shortcuts" },
  { sc: "2.2.1", level: "A", name: "Timing Adjustable" },
  { sc: "2.2.2", level: "A", name: "Pause, Stop, Hide" },
  { sc: "2.2.3", level: "AAA", name: "No Timing" },
  { sc: "2.2.4", level: "AAA", name: "Interruptions" },
  { sc: "2.2.5", level: "AAA", name: "Re-authenticating" },
  { sc: "2.2.6", level: "AAA", name: "Timeouts" },
  { sc: "2.3.1", level: "A", name: "Three Flashes or Below Threshold" },
  { sc: "2.3.2", level: "AAA", name: "Three Flashes" },
  { sc: "2.3.3", level: "AAA", name: "Animation from Interactions" },
  { sc: "2.4.1", level: "A", name: "Bypass Blocks" },
  { sc: "2.4.2", level: "A", name: "Page Titled" },
  { sc: "2.4.3", level: "A", name: "Focus Order" },
  { sc: "2.4.4", level: "A", name: "Link Purpose (In Context)" },
  { sc: "2.4.5", level: "AA", name: "Multiple Ways" },
  { sc: "2.4.6", level: "AA", name: "Headings and Labels" },
  { sc: "2.4.7", level: "AA", name: "Focus Visible" },
  { sc: "2.4.8", level: "AAA", name: "Location" },
  { sc: "2.4.9", level: "AAA", name: "Link Purpose (Link Only)" },
  { sc: "2.4.10", level: "AAA", name: "Section Headings" },
  { sc: "2.4.11", level: "AA", name: "Focus Not Obscured (Minimum)" },
  { sc: "2.4.12", level: "AAA", name: "Focus Not Obscured (Enhanced)" },
  { sc: "2.4.13", level: "AAA", name: "Focus Appearance" },
  { sc: "2.5.1", level: "A", name: "Pointer Gestures" },
  { sc: "2.5.2", level: "A", name: "Pointer Cancellation" },
  { sc: "2.5.3", level: "A", name: "Label in Name" },
  { sc: "2.5.4", level: "A", name: "Motion Actuation" },
  { sc: "2.5.5", level: "AAA", name: "Target Size (Enhanced)" },
  { sc: "2.5.6", level: "AAA", name: "Concurrent Input Mechanisms" },
  { sc: "2.5.7", level: "AA", name: "Dragging Movements" },
  { sc: "2.5.8", level: "AA", name: "Target Size (Minimum)" },
  { sc: "3.1.1", level: "A", name: "Language of Page" },
  { sc: "3.1.2", level: "AA", name: "Language of Parts" },
  { sc: "3.1.3", level: "AAA", name: "Unusual Words" },
  { sc: "3.1.4", level: "AAA", name: "Abbreviations" },
  { sc: "3.1.5", level: "AAA", name: "Reading Level" },
  { sc: "3.1.6", level: "AAA", name: "Pronunciation" },
  { sc: "3.2.1", level: "A", name: "On Focus" },
  { sc: "3.2.2", level: "A", name: "On Input" },
  { sc: "3.2.3", level: "AA", name: "Consistent Navigation" },
  { sc: "3.2.4", level: "AA", name: "Consistent Identification" },
  { sc: "3.2.5", level: "AAA", name: "Change on Request" },
  { sc: "3.2.6", level: "A", name: "Consistent Help" },
  { sc: "3.3.1", level: "A", name: "Error Identification" },
  { sc: "3.3.2", level: "A", name: "Labels or Instructions" },
  { sc: "3.3.3", level: "AA", name: "Error Suggestion" },
  { sc: "3.3.4", level: "AA", name: "Error Prevention (Legal, Financial, Data)" },
  { sc: "3.3.5", level: "AAA", name: "Help" },
  { sc: "3.3.6", level: "AAA", name: "Error Prevention (All)" },
  { sc: "3.3.7", level: "A", name: "Redundant Entry" },
  { sc: "3.3.8", level: "AA", name: "Accessible Authentication (Minimum)" },
  { sc: "3.3.9", level: "AAA", name: "Accessible Authentication (Enhanced)" },
  { sc: "4.1.2", level: "A", name: "Name, Role, Value" },
  { sc: "4.1.3", level: "AA", name: "Status Messages" },
];

const BY_NUMBER = new Map(CRITERIA.map((entry) => [entry.sc, entry]));

export function criterion(sc: string): Criterion {
  const found = BY_NUMBER.get(sc);
  if (!found) throw new Error(`WCAG 2.2 has no success criterion ${sc}`);
  return found;
}

/** The W3C's explanation of a criterion; for a number that WCAG 2.2 lacks, the list of them all. */
export function criterionUrl(sc: string): string {
  const page = BY_NUMBER.has(sc) ? `${criterionSlug(sc)}.html` : "";
  return `https://www.w3.org/WAI/WCAG22/Understanding/${page}`;
}

/** The W3C's id for a criterion, such as `non-text-content`. */
export function criterionSlug(sc: string): string {
  return criterion(sc)
    .name.toLowerCase()
    .replace(/[()]/g, "")
    .replace(/[^a-z]+/g, "-");
}

/** Whether a scan at level `limit` covers `level`. */
export function isWithin(level: Level, limit: Level): boolean {
  return LEVELS.indexOf(level) <= LEVELS.indexOf(limit);
}

const ADDED_IN: Record<string, RegExp> = {
  "2.1": /^(1\.3\.[4-6]|1\.4\.1[0-3]|2\.1\.4|2\.2\.6|2\.3\.3|2\.5\.[1-6]|4\.1\.3)$/,
  "2.2": /^(2\.4\.1[1-3]|2\.5\.[78]|3\.2\.6|3\.3\.[7-9])$/,
};

/** Whether a version of WCAG has this criterion. */
export function isInVersion(sc: string, version: string = "2.2"): boolean {
  return Object.entries(ADDED_IN).every(
    ([added, criteria]) => added <= version || !criteria.test(sc),
  );
}
