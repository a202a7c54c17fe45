import { resultsIn } from "../../analysis/audit/criteria.ts";
import type { Report } from "../../model/report.ts";
import { criterion, criterionUrl } from "../../model/wcag.ts";
import { answerText, criterionText, reachText } from "../describe.ts";
import { clauseOf, deciderOf, hasDocuments, STATUS_NAMES, tallyOf } from "../exports/remarks.ts";
import { factsOf } from "../overview/about.ts";
import type { RuleRow } from "../overview/hotspots.ts";
import { altText, draftCaveat, IMAGES_INTRO, type ImageRow } from "../overview/images.ts";
import { IMPACT_INTRO, impactOf, POPULATION_NOTE } from "../overview/impact.ts";
import {
  agreementText,
  CHECKLIST_INTRO,
  OVERLAP_INTRO,
  type Overlap,
} from "../overview/overlap.ts";
import { overruledRows, settledText } from "../overview/overruled.ts";
import { SECTIONS } from "../sections.ts";
import { capitalise, number } from "../wording.ts";
import {
  type Block,
  checklist,
  heading,
  joined,
  link,
  list,
  paragraph,
  picture,
  prose,
  table,
} from "./blocks.ts";
import { cutTable } from "./cut.ts";

export function impactBlocks(rules: RuleRow[]): Block[] {
  const { groups, needs } = impactOf(rules);
  return [
    heading(2, "Who is affected"),
    paragraph(IMPACT_INTRO),
    table(
      ["Group", "Failures", "Population"],
      groups.map((row) => [capitalise(row.group), number(row.failures), row.population.join("; ")]),
    ),
    paragraph(POPULATION_NOTE),
    table(
      ["Functional need", "Section 508", "Failures"],
      needs.map((need) => [need.name, need.section508 ?? "None", number(need.failures)]),
    ),
  ];
}

export function engineBlocks({ tools, agreement, criteria }: Overlap): Block[] {
  const agreed = agreement.map(agreementText);
  return [
    heading(2, "Engine overlap"),
    paragraph(OVERLAP_INTRO),
    table(
      [
        "Engine or check",
        "Pages finished",
        "Criteria tested",
        "Failures found",
        "Found by it alone",
      ],
      tools.map((tool) => [
        `${tool.name} ${tool.version}`,
        ...[tool.finished, tool.criteria.length, tool.failures, tool.alone].map(number),
      ]),
    ),
    ...(agreed.length > 0 ? [list(agreed)] : []),
    table(
      ["Failures by criterion", ...tools.map((tool) => tool.name)],
      criteria.map(({ criterion, failures }) => [
        criterionText(criterion),
        ...failures.map((found) => (found === null ? "no test" : number(found))),
      ]),
    ),
  ];
}

export function overruledBlocks(report: Report, limit: number): Block[] {
  const { title: name, intro: why } = SECTIONS.overruled;
  const intro = [report.overruled?.length && why, settledText(report)].filter(Boolean).join(" ");
  if (!intro) return [];
  const rows = overruledRows(report).map(({ example, title, engines, instances, pages }) => [
    `${title}: ${example.component}`,
    example.reason,
    engines,
    [`${reachText(instances, pages)}, such as `, link(example.url)],
  ]);
  const header = ["Failure", "Why it passes", "Failed by", "Where"];
  return [heading(2, name), paragraph(intro), ...cutTable(header, rows, limit)];
}

export function imageBlocks(images: ImageRow[], limit: number): Block[] {
  if (images.length === 0) return [];
  const rows = images.map(({ instance, thumbnail, text, role, problem, draft }) => [
    joined([thumbnail && picture(thumbnail, instance.component), instance.instanceId], " "),
    altText(text),
    capitalise(role),
    problem,
    draft && joined([altText(draft.text), draft.longText, draftCaveat(draft)], " "),
  ]);
  return [
    heading(2, "Alt-text review"),
    paragraph(IMAGES_INTRO),
    ...cutTable(["Image", "Current text", "Role", "Problem", "Draft"], rows, limit),
  ];
}

export function checklistBlocks({ byHand }: Overlap): Block[] {
  return [
    heading(2, "Check by hand"),
    paragraph(CHECKLIST_INTRO),
    checklist(
      byHand.map(({ criterion, isTested, question }) => [
        link(criterionUrl(criterion.sc), criterionText(criterion)),
        isTested ? ". " : " (no test). ",
        prose(question),
      ]),
    ),
  ];
}

export function resultBlocks(report: Report): Block[] {
  const results = resultsIn(report);
  const rows = results.map((result) => [
    `${result.sc} ${criterion(result.sc).name}`,
    STATUS_NAMES[result.status],
    number(result.failures),
    deciderOf(result),
    clauseOf(result.sc, hasDocuments(report.pages)) ?? "None",
    answerText(result),
  ]);
  return [
    heading(2, "The result"),
    paragraph(
      `Of ${results.length} success criteria, ${tallyOf(results)}. No criterion passes on automated tests alone.`,
    ),
    table(["Criterion", "Status", "Failures", "Decided by", "EN 301 549", "Answer"], rows),
  ];
}

export function aboutBlocks(report: Report): Block[] {
  return [heading(2, "About this scan"), table(["Item", "Value"], factsOf(report))];
}
