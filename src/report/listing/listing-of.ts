import { categoryOf } from "../../model/category.ts";
import { groupBy } from "../../model/group.ts";
import type { Cause, Finding, Report } from "../../model/report.ts";
import { CHECK_SOURCES } from "../../model/vocabulary.ts";
import {
  type Environment,
  type Group,
  type Instance,
  type Listing,
  measured,
  rankedGroups,
  sectionOf,
} from "../listing.ts";
import { passingColourOf } from "../passing-colour.ts";
import { isAnswerable, SECTION_IDS, type SectionId } from "../sections.ts";
import { pictureAmong, relate } from "./cards.ts";
import { InstanceMaker } from "./instances.ts";

/** `seen` has the digests of the elements by fingerprint, for a report that takes answers. */
export function listingOf(report: Report, seen?: Map<string, string>): Listing {
  const byCategory = groupBy(report.findings, (finding) => categoryOf(finding, report.rules));
  const lists = new Map<SectionId, Finding[]>(byCategory)
    .set("dismissed", report.dismissed ?? [])
    .set("fixed", report.fixed)
    .set("not-rechecked", report.notRechecked)
    .set("overruled", report.overruled ?? []);
  const anchorFor = uniqueAnchors();
  const maker = new InstanceMaker(report, anchorFor, seen);
  // Instances and patterns get their anchors first, so that those stay as they were released.
  const listed = SECTION_IDS.map((id) => ({ id, all: maker.of(lists.get(id) ?? [], id) }));
  const causes = new Map(report.causes?.map((cause) => [cause.causeId, cause]));
  const sections = listed.flatMap(({ id: section, all }) => {
    const groups = [...groupBy(all, ({ causeId, patternId }) => causeId ?? patternId)].map(
      ([id, instances]) =>
        groupOf({ id, section, anchor: anchorFor(id) }, instances, causes.get(id)),
    );
    return groups.length > 0 ? sectionOf(section, inOrder(groups)) : [];
  });
  linkUp(
    sections.filter(({ id }) => isAnswerable(id)).flatMap(({ groups }) => groups),
    report,
  );
  return { environment: environmentOf(report.scan), sections };
}

function groupOf(
  name: Pick<Group, "id" | "section" | "anchor">,
  all: Group["instances"],
  cause?: Cause,
): Group {
  const measure = measured(all);
  const lead = leadOf(all, measure.severity, cause);
  const instances: Group["instances"] = [lead, ...all.filter((each) => each !== lead)];
  const group = { ...name, ...measure, instances, total: all.length };
  if (!isAnswerable(name.section)) return group;
  const screenshot = cause?.screenshot;
  return {
    ...group,
    origin: cause?.origin,
    originCandidates: cause?.originCandidates,
    // The first card of a cause is the one that the report's list of causes describes.
    picture:
      pictureAmong(instances) ??
      (name.anchor === name.id && screenshot ? { screenshot } : undefined),
    passing: name.section === "review" ? undefined : passingColourOf(instances),
  };
}

/** One of the worst, which the report's list of causes names, and which has a picture or a tried fix. */
function leadOf(all: Group["instances"], severity: Group["severity"], cause?: Cause): Instance {
  const preferences: ((each: Instance) => unknown)[] = [
    (each) => each.severity === severity,
    ({ patternId, component }) => patternId === cause?.patternId && component === cause.component,
    ({ screenshot }) => screenshot,
    ({ fix }) => fix,
  ];
  let best: Instance[] = all;
  for (const isPreferred of preferences) {
    const preferred = best.filter(isPreferred);
    if (preferred.length > 0) best = preferred;
  }
  return best[0] ?? all[0];
}

/** Failures keep the report's order, on which the other formats and the issues of causes agree. */
function inOrder(groups: Group[]): Group[] {
  const rank = ({ instances: [lead] }: Group): number => lead.causeRank ?? 0;
  const isRanked = groups.every((group) => group.section === "failure" && rank(group) > 0);
  return isRanked ? groups.sort((a, b) => rank(a) - rank(b)) : rankedGroups(groups);
}

/** Tells each card where else its ID leads. */
function linkUp(groups: Group[], { findings }: Report): void {
  const divisible = findings.filter(({ declaration }) => !declaration);
  const moved = groupBy(divisible, ({ formerCauseId }) => formerCauseId);
  for (const card of groups) card.movedAway = moved.get(card.id)?.length;
  relate(groups);
}

/** Short IDs collide in a large scan, and one pattern or cause can be in two sections. */
function uniqueAnchors(): (id: string) => string {
  const uses = new Map<string, number>();
  return (id) => {
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return use === 1 ? id : `${id}-${use}`;
  };
}

function environmentOf(scan: Report["scan"]): Environment {
  const { startedAt, browser, toolVersion } = scan;
  const versions = Object.fromEntries([
    ...scan.engines.map(({ id, version }) => [id, version]),
    ...scan.checks.map(({ id, version }) => [CHECK_SOURCES[id], version]),
  ]);
  return { startedAt, browser, toolVersion, versions };
}
