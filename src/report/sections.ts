import type { Category } from "../model/category.ts";

export type SectionId = Category | "dismissed" | "fixed" | "not-rechecked" | "overruled";

interface SectionText {
  /** Part of the report's address, so it never changes. */
  anchor: string;
  title: string;
  intro: string;
}

/** The lists of findings, in the order in which every format shows them. */
export const SECTIONS: Record<SectionId, SectionText> = {
  failure: {
    anchor: "failures",
    title: "Failures",
    intro: "Elements that fail WCAG, with one card for each cause.",
  },
  review: {
    anchor: "review",
    title: "Needs review",
    intro:
      "Automated tests could not decide these, so a person must. They are not counted as failures.",
  },
  "best-practice": {
    anchor: "best-practices",
    title: "Best practices",
    intro: "Worth fixing, though WCAG does not require it. They are not counted as failures.",
  },
  validation: {
    anchor: "validation",
    title: "HTML and CSS validation",
    intro: "Errors in the source as it was served. They are not counted as WCAG failures.",
  },
  suppressed: {
    anchor: "suppressed",
    title: "Suppressed",
    intro: "These findings are still present, but the settings suppress them. Each has a reason.",
  },
  dismissed: {
    anchor: "dismissed",
    title: "Dismissed",
    intro:
      "A person has answered that these pass. They are not counted, and each answer can be undone.",
  },
  fixed: {
    anchor: "fixed",
    title: "Fixed",
    intro:
      "Failures and other findings of an earlier scan that this scan looked for and no longer found.",
  },
  "not-rechecked": {
    anchor: "not-rechecked",
    title: "Not rechecked",
    intro:
      "Findings of an earlier scan whose page, mode or engine this scan did not cover. They may still be there.",
  },
  overruled: {
    anchor: "overruled",
    title: "Overruled by Chrome",
    intro:
      "An engine failed these elements, but they passed when we asked Chrome what it paints and exposes. They are not counted anywhere.",
  },
};

export const SECTION_IDS = Object.keys(SECTIONS) as SectionId[];

/** Whether a section lists faults that this scan found. */
export function isCurrent(section: SectionId): boolean {
  return isAnswerable(section) && section !== "dismissed";
}

/** Whether a section lists what this scan found, be it dismissed or not. */
export function isAnswerable(section: SectionId): boolean {
  return !isEarlier(section) && section !== "overruled";
}

/** Whether a section lists findings of an earlier scan, which this one did not see. */
export function isEarlier(section: SectionId): boolean {
  return section === "fixed" || section === "not-rechecked";
}
