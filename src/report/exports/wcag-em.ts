import type { CriterionResult } from "../../model/answers.ts";
import { criterionSlug } from "../../model/wcag.ts";
import { markdown, paragraph } from "../markdown/blocks.ts";
import type { Audit, Judged } from "./audit.ts";
import { draftNotice, methodOf, originsOf, remarksOn, tallyOf } from "./remarks.ts";

/** The tool shows a row for each page under each criterion, and becomes slow with many. */
const MOST_PAGES = 50;
const SITE = "_:site";

const OUTCOMES: Record<CriterionResult["status"], string> = {
  fails: "earl:failed",
  passes: "earl:passed",
  "not-applicable": "earl:inapplicable",
  open: "earl:untested",
};

/** The names that the W3C's WCAG-EM Report Tool gives to the steps of an evaluation. */
const CONTEXT = {
  id: "@id",
  type: "@type",
  dcterms: "http://purl.org/dc/terms/",
  earl: "http://www.w3.org/ns/earl#",
  wcagem: "http://www.w3.org/TR/WCAG-EM/#",
  WCAG21: "http://www.w3.org/TR/WCAG21/#",
  wcagVersion: "http://www.w3.org/WAI/standards-guidelines/wcag/#versions",
  ...termsOf("dcterms", ["title", "description", "summary", "date"]),
  ...termsOf("earl", [
    "Assertion",
    "TestSubject",
    "TestResult",
    "subject",
    "test",
    "result",
    "outcome",
  ]),
  ...termsOf("wcagem", ["commissioner", "evaluator"]),
  Evaluation: "wcagem:procedure",
  Website: "wcagem:website",
  Webpage: "wcagem:webpage",
  defineScope: "wcagem:step1",
  scope: "wcagem:step1a",
  conformanceTarget: "wcagem:step1b",
  selectSample: "wcagem:step3",
  structuredSample: "wcagem:step3a",
  auditSample: "wcagem:step4",
  reportFindings: "wcagem:step5",
  evaluationSpecifics: "wcagem:step5b",
};

/** A whole evaluation, as JSON-LD. The tool reads its longer texts as Markdown. */
export function wcagEm(audit: Audit): string {
  const { head, pages, criteria } = audit;
  const draft = draftNotice(audit);
  const evaluation = {
    "@context": CONTEXT,
    type: "Evaluation",
    defineScope: {
      scope: {
        id: SITE,
        type: ["TestSubject", "Website"],
        title: head.product,
        description: `The pages of ${originsOf(audit).join(", ")}`,
      },
      wcagVersion: audit.wcag,
      conformanceTarget: audit.level,
    },
    selectSample: {
      structuredSample: pages.slice(0, MOST_PAGES).map(({ url, title }) => ({
        id: url,
        type: ["TestSubject", "Webpage"],
        title: title || url,
        description: url,
      })),
    },
    auditSample: criteria.map(assertionOf),
    reportFindings: {
      title: `${draft ? "Draft: " : ""}Evaluation of ${head.product}`,
      commissioner: head.organisation ?? "",
      evaluator: audit.auditors.join(", "),
      date: { "@type": "http://www.w3.org/TR/NOTE-datetime", "@value": audit.date },
      summary: paragraphs([draft, `Of ${criteria.length} success criteria, ${tallyOf(criteria)}.`]),
      evaluationSpecifics: paragraphs([methodOf(audit)]),
    },
  };
  return `${JSON.stringify(evaluation, null, 2)}\n`;
}

function assertionOf(judged: Judged): object {
  return {
    type: "Assertion",
    subject: { id: SITE },
    // The tool goes by the part after the colon, and knows this prefix for every version.
    test: { id: `WCAG21:${criterionSlug(judged.sc)}` },
    result: {
      type: "TestResult",
      outcome: { id: OUTCOMES[judged.status] },
      description: paragraphs(remarksOn(judged)),
    },
  };
}

function paragraphs(texts: (string | undefined)[]): string {
  return markdown(texts.map((text) => text !== undefined && paragraph(text))).trim();
}

function termsOf(prefix: string, names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, `${prefix}:${name}`]));
}
