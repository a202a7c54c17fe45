import type { Category } from "../model/category.ts";

export type SectionId = Category | "fixed" | "not-rechecked";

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
    intro: "Elements that fail WCAG, grouped into patterns: one fault in one component.",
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
};

/** Whether a section lists findings of an earlier scan, which this one did not see. */
export function isEarlier(section: SectionId): boolean {
  return section === "fixed" || section === "not-rechecked";
}
