import { questionOf } from "../../model/question.ts";
import { criterionUrl } from "../../model/wcag.ts";
import { agreementOf, mainMessage, verdictsOf } from "../agreement.ts";
import {
  answerText,
  causeText,
  criterionText,
  languageOf,
  mixText,
  modesText,
  needsText,
  originText,
  passingText,
  pictureOwnerText,
  placeText,
  positionText,
  reachText,
  screenshotText,
  subjectText,
  suppressionText,
} from "../describe.ts";
import type { Group, Instance, Section } from "../listing.ts";
import { isEarlier, SECTIONS } from "../sections.ts";
import { capitalise, day, number } from "../wording.ts";
import {
  type Block,
  code,
  codeBlock,
  heading,
  type Inline,
  joined,
  link,
  list,
  paragraph,
  picture,
  prose,
  strong,
  table,
} from "./blocks.ts";
import { leftOut } from "./cut.ts";
import { suggestedFix } from "./fix.ts";

/** A list of earlier findings holds every kind, so it also gets the count of its failures. */
export function sectionBlocks(
  { id, findings, causes, groups }: Section,
  failures?: number,
): Block[] {
  return [
    heading(2, `${SECTIONS[id].title} (${number(failures ?? findings)})`),
    paragraph(SECTIONS[id].intro, failures !== undefined && ` ${mixText(failures, findings)}`),
    ...groups.flatMap(groupBlocks),
    ...leftOut(causes - groups.length, "cause"),
  ];
}

function groupBlocks(group: Group): Block[] {
  const { instances } = group;
  const [lead] = instances;
  const { rule, pattern } = lead;
  const criteria = rule.wcag.map((entry) => link(criterionUrl(entry.sc), criterionText(entry)));
  const place = !isEarlier(group.section) && (placeText(group) || placeText(lead));
  return [
    heading(3, `${rule.title}: ${subjectText(group)}`),
    list([
      field(
        "Cause",
        lead.causeId && [lead.causeId, lead.declaration && [": ", code(causeText(lead))]],
      ),
      field("Question", lead.outcome === "cantTell" && prose(questionOf(rule))),
      field("Passing colour", group.passing && prose(passingText(group))),
      field("File", place && code(place)),
      field("Steps", lead.state?.steps.join(", then ")),
      field("Severity", [
        capitalise(group.severity),
        pattern.escalation && `. ${pattern.escalation}`,
      ]),
      field("Frequency", reachText(group.total, group.pages)),
      field("WCAG", criteria.length > 0 && joined(criteria, ", ")),
      field("Who is affected", needsText(rule)),
      field("Why it matters", rule.why && prose(rule.why)),
    ]),
    ...(!isEarlier(group.section) ? evidence(group) : []),
    table(
      ["Instance ID", "Pattern ID", "Page", "Where", "Engines", "First identified"],
      instances.map((each) => row(each, group)),
    ),
    ...leftOut(group.total - instances.length, "instance"),
  ];
}

function evidence(group: Group): Block[] {
  const [lead] = group.instances;
  return [
    ...pictureBlocks(group),
    paragraph(strong(`${lead.instanceId}:`), ` ${mainMessage(lead)} ${verdictsOf(lead)}`),
    ...(lead.html ? [codeBlock(lead.html, languageOf(lead))] : []),
    paragraph(strong("How to fix")),
    ...suggestedFix(lead.rule, lead),
  ];
}

function pictureBlocks({ instances: [lead], picture: other }: Group): Block[] {
  const { screenshot, image, component } = lead;
  if (screenshot) return [paragraph(picture(screenshot.picture, screenshotText(component)))];
  if (image?.thumbnail) return [paragraph(picture(image.thumbnail, component))];
  if (!other) return [];
  const alt = screenshotText(other.of?.component ?? "An instance");
  return [paragraph(picture(other.screenshot.picture, alt)), paragraph(pictureOwnerText(other))];
}

function row(instance: Instance, { section }: Group): Inline[] {
  const { source, suppressed, origin } = instance;
  const file = origin && !isEarlier(section) && [" in ", code(originText(origin))];
  return [
    [instance.instanceId, suppressed && ` (suppressed: ${suppressionText(suppressed)})`],
    instance.patternId,
    link(instance.url),
    source
      ? [`${positionText(source)} of `, link(source.url), file]
      : [instance.xpath && code(instance.xpath), ` (${modesText(instance)})`, file],
    joined(
      [agreementOf(instance) || verdictsOf(instance), instance.weighing, answerText(instance)],
      ". ",
    ),
    [day(instance.firstSeen), instance.change === "new" && " (new)"],
  ];
}

function field(name: string, value: Inline): Inline {
  return value && [strong(`${name}:`), " ", value];
}
