import { stringify } from "yaml";
import type { CriterionResult } from "../../model/answers.ts";
import { LEVELS, type Level } from "../../model/vocabulary.ts";
import { type Block, heading, joined, list, paragraph, strong, table } from "../markdown/blocks.ts";
import { visible } from "../plain-text.ts";
import { day } from "../wording.ts";
import type { Audit, Judged } from "./audit.ts";
import { draftNotice, methodOf, remarksOn, standardOf, toFillIn } from "./remarks.ts";

/** Whether most of a site fails, and so "does not support", is more than a count of failures can tell. */
const TERMS: Record<CriterionResult["status"], [id: string, name: string]> = {
  fails: ["partially-supports", "Partially supports"],
  passes: ["supports", "Supports"],
  "not-applicable": ["not-applicable", "Not applicable"],
  open: ["not-evaluated", "Not evaluated"],
};
const OTHER_CHAPTERS = [
  "functional_performance_criteria",
  "hardware",
  "software",
  "support_documentation_and_services",
];

/** The conformance report as YAML, for version 0.1.0 of OpenACR's schema. */
export function openAcr(audit: Audit): string {
  const { organisation, product, contact } = audit.head;
  const author = { name: contact?.name, company_name: organisation, email: emailOf(audit) };
  const chapters = [
    ...LEVELS.map((level) => [
      `success_criteria_level_${level.toLowerCase()}`,
      chapterOf(audit, level),
    ]),
    ...OTHER_CHAPTERS.map((id) => [id, { notes: "Outside this audit.", disabled: true }]),
  ];
  const report = {
    title: titleOf(audit),
    product: { name: product },
    author,
    ...(organisation && { vendor: author }),
    report_date: audit.date,
    notes: draftNotice(audit),
    evaluation_methods_used: methodOf(audit),
    catalog: `2.5-edition-wcag-${audit.wcag}-508-en`,
    chapters: Object.fromEntries(chapters),
  };
  // Under the rules of YAML 1.1, a date is quoted, so that no reader takes it for anything but text.
  return stringify(report, { version: "1.1", aliasDuplicateObjects: false, lineWidth: 0 });
}

/** The same for people. */
export function openAcrBlocks(audit: Audit): Block[] {
  const { organisation, product, contact } = audit.head;
  const draft = draftNotice(audit);
  const levels = LEVELS.filter((level) => criteriaAt(audit, level).length > 0);
  return [
    heading(1, titleOf(audit)),
    ...(draft ? [paragraph(strong(draft))] : []),
    list([
      [strong("Product: "), product],
      organisation && [strong("Organisation: "), organisation],
      [strong("Contact: "), joined([contact?.name, emailOf(audit)], ", ")],
      [strong("Date: "), day(audit.date)],
      [strong("Standard: "), standardOf(audit)],
    ]),
    heading(2, "How it was evaluated"),
    paragraph(methodOf(audit)),
    ...levels.flatMap((level) => [
      heading(2, `Success criteria, level ${level}`),
      table(["Criterion", "Conformance", "Remarks"], criteriaAt(audit, level).map(rowOf)),
    ]),
  ];
}

function titleOf({ head, open }: Audit): string {
  return `${open.length > 0 ? "Draft: " : ""}${head.product} Accessibility Conformance Report`;
}

function emailOf({ head }: Audit): string {
  return head.contact?.email ?? toFillIn("an email address");
}

function criteriaAt({ criteria }: Audit, level: Level): Judged[] {
  return criteria.filter((each) => each.level === level);
}

function chapterOf(audit: Audit, level: Level): object {
  const criteria = criteriaAt(audit, level);
  if (criteria.length === 0) return { notes: "Outside this audit.", disabled: true };
  return { criteria: criteria.map((each) => ({ num: each.sc, components: [componentOf(each)] })) };
}

/** OpenACR allows "not evaluated" only at level AAA. Below that, an open criterion claims nothing. */
function componentOf(judged: Judged): object {
  if (judged.status === "open" && judged.level !== "AAA") return { name: "web" };
  const [level] = TERMS[judged.status];
  return { name: "web", adherence: { level, notes: visible(remarksOn(judged).join("\n")) } };
}

function rowOf(judged: Judged): string[] {
  const term = judged.status === "open" ? "Still open" : TERMS[judged.status][1];
  return [`${judged.sc} ${judged.name}`, term, remarksOn(judged).join(" ")];
}
