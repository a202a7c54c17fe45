// The text behind "Copy failure details". Its heading, fields and sections are a public contract.

import { questionOf } from "../model/question.ts";
import { SOURCE_NAMES } from "../model/vocabulary.ts";
import { criterionUrl } from "../model/wcag.ts";
import { agreementOf, verdictsOf } from "./agreement.ts";
import {
  answerText,
  causeText,
  criterionText,
  disabilityGroupsOf,
  frequencyText,
  languageOf,
  needsText,
  placeText,
  positionText,
  recheckText,
  stepsToReproduce,
  viewportText,
} from "./describe.ts";
import type { Environment, Instance } from "./listing.ts";
import {
  type Block,
  code,
  codeBlock,
  heading,
  type Inline,
  joined,
  link,
  list,
  markdown,
  paragraph,
  prose,
  strong,
  table,
} from "./markdown/blocks.ts";
import { suggestedFix } from "./markdown/fix.ts";
import { capitalise, dayAndTime, series } from "./wording.ts";

/** One finding as Markdown for a GitHub issue. */
export function failureDetails(instance: Instance, environment: Environment): string {
  const { rule } = instance;
  const sc = rule.wcag[0]?.sc ?? rule.kind.replace("-", " ");
  const recheck = recheckText(instance);
  return markdown([
    heading(2, `Accessibility Issue: ${instance.component} — ${rule.title} (${sc})`),
    ...fields(instance).map(([name, value]) => paragraph(strong(`${name}:`), " ", value)),
    heading(3, "HTML Snippet"),
    instance.html ? codeBlock(instance.html, languageOf(instance)) : paragraph("None."),
    heading(3, "Description"),
    ...description(instance),
    heading(3, "Expected Behaviour"),
    paragraph(prose(rule.expected)),
    heading(3, "Actual Behaviour"),
    list(instance.engines.map(verdict)),
    heading(3, "Impact"),
    paragraph(audience(instance), prose(rule.why)),
    heading(3, "Testing Environment"),
    testingEnvironment(instance, environment),
    heading(3, "Suggested Fix"),
    ...suggestedFix(rule, instance),
    ...(recheck ? [paragraph("To confirm the fix, run ", code(recheck), ".")] : []),
  ]);
}

function fields(instance: Instance): [string, Inline][] {
  const { source, xpath, pattern } = instance;
  const criteria = instance.rule.wcag.map((entry) => criterionText(entry));
  const rules = instance.engines.map(({ engine, rule, url }) => [
    `${SOURCE_NAMES[engine]} `,
    code(rule),
    url && [" ", link(url)],
  ]);
  return [
    ["Bug ID", `${instance.instanceId} (instance), ${instance.patternId} (pattern)`],
    ["URL", link(instance.url)],
    [
      "XPath",
      source
        ? [`None: see ${positionText(source)} of `, link(source.url)]
        : xpath
          ? code(xpath)
          : "None",
    ],
    ["WCAG SC", criteria.join("; ") || "None: this is not a WCAG failure"],
    ["Rule", joined(rules, " ; ")],
    ["Severity", [capitalise(instance.severity), pattern.escalation && `. ${pattern.escalation}`]],
    ["Frequency", frequencyText(instance)],
    ["Screen type", series(instance.viewports.map(viewportText)) || "any"],
    ["Colour mode", series(instance.colourModes) || "any"],
  ];
}

function description(instance: Instance): Block[] {
  const { rule } = instance;
  const agreement = agreementOf(instance);
  const [criterion] = rule.wcag;
  const sentences = [
    `${instance.component}: ${rule.title}.`,
    instance.outcome === "cantTell" && "This needs review: automated tests could not decide it.",
    agreement && `${agreement} failed it.`,
    verdictsOf(instance),
    instance.weighing,
    answerText(instance) && `A person's answer: ${answerText(instance)}.`,
    instance.outcome === "cantTell" && prose(questionOf(rule)),
    instance.declaration && ["The cause is ", code(causeText(instance)), "."],
    instance.origin
      ? ["It is written at ", code(placeText(instance)), "."]
      : instance.originCandidates && [code(placeText(instance)), "."],
    criterion && ["See ", link(criterionUrl(criterion.sc), `Understanding ${criterion.sc}`), "."],
  ];
  return [
    paragraph(joined(sentences, " ")),
    paragraph("To reproduce:"),
    list(stepsToReproduce(instance), { ordered: true }),
  ];
}

function verdict({ engine, outcome, message }: Instance["engines"][number]): Inline {
  const said = outcome === "failed" ? "failed it" : "could not tell";
  return `${SOURCE_NAMES[engine]} ${said}${message ? `: ${message}` : "."}`;
}

function audience({ rule }: Instance): string {
  if (rule.needs.length === 0) return "";
  return `Affects people with ${series(disabilityGroupsOf(rule))} disabilities (${needsText(rule).toLowerCase()}). `;
}

function testingEnvironment(instance: Instance, environment: Environment): Block {
  const engines = instance.engines.map(({ engine }) =>
    `${SOURCE_NAMES[engine]} ${environment.versions[engine] ?? ""}`.trim(),
  );
  return table(
    ["Item", "Value"],
    [
      ["Browser", environment.browser],
      ["Testing tool", `a11y-quorum ${environment.toolVersion} with ${series(engines)}`],
      ["Tested on", dayAndTime(environment.startedAt)],
    ],
  );
}
