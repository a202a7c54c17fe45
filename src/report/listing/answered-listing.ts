// The report's script applies answers as `applyAnswers` does, so that the counts follow at once.

import { AnswerBook, subjectOf } from "../../analysis/audit/answer-book.ts";
import { isDismissed, withRuling } from "../../analysis/audit/answered.ts";
import { findingOf, type Scan } from "../../analysis/audit/own-finding.ts";
import { isPersons, ownRule } from "../../analysis/audit/own-rule.ts";
import type { Answers, OwnFinding } from "../../model/answers.ts";
import { categoryUnder } from "../../model/category.ts";
import { groupBy } from "../../model/group.ts";
import { idsOf } from "../../model/ids-of.ts";
import {
  allGroups,
  type Group,
  type Instance,
  instancesOf,
  type Listing,
  measured,
  rankedGroups,
  sectionOf,
} from "../listing.ts";
import { withVisibleText } from "../plain-text.ts";
import { roleOf } from "../roles.ts";
import { isAnswerable, SECTION_IDS, type SectionId } from "../sections.ts";
import { pictureAmong, relate } from "./cards.ts";

const UNRULED = {
  answer: undefined,
  clash: undefined,
  earlierAnswer: undefined,
  outcomeBeforeAnswer: undefined,
};

/** A report's own listing under other answers. The instances are changed in place, so cards on screen follow too. */
export function answeredListing(listing: Listing, answers: Answers, scan: Scan): Listing {
  const cards = allGroups(listing).filter(({ section }) => isAnswerable(section));
  const own = ownInstances(answers.findings, instancesOf(cards), scan);
  const byCause = groupBy(cards, ({ id }) => id);
  const instances = [
    ...instancesOf(cards).filter(({ rule }) => !isPersons({ rule: rule.id })),
    ...own,
  ];
  applyRulings(instances, answers);
  const groups = [...groupBy(instances, ({ causeId, patternId }) => causeId ?? patternId)].flatMap(
    ([id, all]) => cardsOf(id, all, byCause.get(id) ?? []),
  );
  relate(groups);
  const bySection = groupBy(groups, ({ section }) => section);
  const sections = SECTION_IDS.flatMap((id) => {
    const before = listing.sections.find((section) => section.id === id);
    if (!isAnswerable(id)) return before ?? [];
    const now = bySection.get(id);
    if (!now) return [];
    const isSame =
      before?.causes === now.length && now.every((card, at) => card === before.groups[at]);
    return isSame ? before : sectionOf(id, rankedGroups(now));
  });
  return { ...listing, sections };
}

export function answerableIn(listing: Listing): Instance[] {
  return instancesOf(allGroups(listing).filter(({ section }) => isAnswerable(section)));
}

function applyRulings(instances: Instance[], { answers }: Answers): void {
  const book = new AnswerBook(answers);
  const named = new Set(answers.map(subjectOf));
  for (const instance of instances) {
    const ids = idsOf(instance);
    const isNamed = ids.some((id) => named.has(id));
    const ruling = isNamed
      ? withVisibleText(book.rulingOn({ ids, seen: instance.seen ?? "" }))
      : {};
    // A person's own finding is its own answer, until someone dismisses it.
    if (isPersons({ rule: instance.rule.id }) && !isDismissed(ruling) && !isDismissed(instance))
      continue;
    const ruled = withRuling(instance, ruling);
    if (ruled !== instance) Object.assign(instance, UNRULED, ruled);
  }
}

/** A cause's cards: the ones it had, unless an instance has changed its section. */
function cardsOf(id: string, all: Instance[], before: Group[]): Group[] {
  const bySection = groupBy(all, sectionFor);
  const keeps = ({ section, instances }: Group): boolean =>
    bySection.get(section)?.length === instances.length &&
    instances.every((each) => sectionFor(each) === section);
  if (before.length === bySection.size && before.every(keeps)) return before;
  const [first] = before;
  const sections = SECTION_IDS.filter((section) => bySection.has(section));
  return sections.flatMap((section, at): Group | [] => {
    const instances = bySection.get(section);
    if (!instances) return [];
    const anchor = before[at]?.anchor ?? (at === 0 ? id : `${id}-${at + 1}`);
    const { origin, originCandidates, movedAway } = first ?? {};
    const shown = {
      ...measured(instances),
      total: instances.length,
      picture: pictureAmong(instances),
    };
    return { id, anchor, section, origin, originCandidates, movedAway, ...shown };
  });
}

function sectionFor(instance: Instance): SectionId {
  if (isDismissed(instance)) return "dismissed";
  return categoryUnder(instance.rule.kind, instance);
}

function ownInstances(findings: OwnFinding[], listed: Instance[], scan: Scan): Instance[] {
  const known = new Map(
    listed
      .filter(({ rule }) => isPersons({ rule: rule.id }))
      .map((each) => [each.instanceId, each]),
  );
  const made = findings.map((own) => ({ own, finding: findingOf(own, scan) }));
  const gone = new Set(
    made.filter(({ own }) => own.fixed).map(({ finding }) => finding.instanceId),
  );
  const standing = made.filter(({ finding }) => !gone.has(finding.instanceId));
  return [...groupBy(standing, ({ finding }) => finding.instanceId)].map(
    ([id, [{ own, finding }]]) => {
      const [ruleId, info] = ownRule(own.criterion);
      const rule = { id: ruleId, ...info, role: roleOf(ruleId, info) };
      const alone = { pattern: { pages: 1, instances: 1 }, onPage: 1, testers: [] };
      return known.get(id) ?? { ...withVisibleText(finding), anchor: id, rule, ...alone };
    },
  );
}
