import type { Screenshot } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Page } from "../model/page.ts";
import { questionOf } from "../model/question.ts";
import type { Finding } from "../model/report.ts";
import type { Observation, PageResult, Place, Target } from "../model/scan-result.ts";
import { ENGINE_IDS, type Level } from "../model/vocabulary.ts";
import { IMAGES } from "../rules/catalog/images.ts";
import { checkOf, type Rule, ruleFor } from "../rules/catalog.ts";
import { isReported } from "../rules/selection.ts";
import { finished, isSamePage, type Sighting } from "./coverage.ts";
import { instanceFingerprint, patternFingerprint, shortId } from "./ids.ts";
import { judge } from "./outcome.ts";

const IMAGE_RULE_IDS = new Set<string>(IMAGES.map(({ id }) => id));

/** A finding, with what later steps need and the report does not keep on it. */
export interface Merged {
  finding: Finding;
  rule: Rule;
  /** Each result behind it that the referee let stand. */
  upheld: Observation[];
  task: Place["task"];
  similarIds: Place["similarIds"];
  isSpacer: Place["isSpacer"];
  imageUse: Place["imageUse"];
  screenshot: Screenshot | undefined;
  /** Set if the referee found that it passes in every mode: why. It is then no finding. */
  passes?: string;
  sameQuestion?: number;
  /** It is left out because another finding asks its question. `passes` is then set too. */
  isRepeat?: true;
  /** It is invalid ARIA that changes nothing in Chrome's accessibility tree, or decoration with no `alt`. */
  harmless: boolean;
}

export type Sighted = Sighting & Pick<Observation, "outcome">;

interface ObservedRule {
  target: Target;
  rule: Rule;
  observation: Observation;
}

/** One finding for each element and catalog rule, as if no scan had come before. */
export function mergePage(page: PageResult, level: Level, scannedAt: string): Merged[] {
  const observed = page.targets.flatMap((target) =>
    target.observations
      .filter((observation) => isReported(observation, level))
      .map((observation) => ({ target, observation, rule: ruleFor(observation) })),
  );
  const groups = groupBy(observed, ({ rule, target }) => `${rule.id}\0${target.locator}`);
  return [...groups.values()].map((group) => merge(group, page, scannedAt));
}

function merge(observed: [ObservedRule, ...ObservedRule[]], page: Page, scannedAt: string): Merged {
  const [{ target, rule }] = observed;
  const { locator, patternLocator, xpath, html, path, component, source, image, task } = target;
  const all = observed.map(({ observation }) => observation);
  const upheld = all.filter(({ overruled }) => !overruled);
  const observations = upheld.length > 0 ? upheld : all;
  const engines = ENGINE_IDS.filter((engine) => finished(page, { engine, rule: rule.id }, rule));
  const judgement = judge(observations, engines);
  const fingerprint = instanceFingerprint(page.url, locator, rule.id);
  const pattern = patternFingerprint(patternLocator, rule.id, judgement.colourModes);
  const isAboutImage =
    IMAGE_RULE_IDS.has(rule.id) || observations.some((each) => checkOf(each) === "alt-text");
  const isDecoration = rule.id === "image-alt" && target.imageUse === "decoration";
  const harmless = isDecoration || observations.every((each) => each.harmless);
  const fix = target.fixes[rule.id];
  const finding: Finding = {
    instanceId: shortId(fingerprint),
    patternId: shortId(pattern),
    url: page.url,
    ...(page.finalUrl && !isSamePage(page.url, page.finalUrl) && { finalUrl: page.finalUrl }),
    rule: rule.id,
    xpath,
    html,
    fingerprint,
    patternFingerprint: pattern,
    locator,
    patternLocator,
    path,
    component,
    ...(target.look && { look: target.look }),
    ...(target.pageNumber && { pageNumber: target.pageNumber }),
    severity: harmless ? "minor" : rule.severity,
    ...judgement,
    engines: judgement.engines.map((entry) => withMessage(entry, rule)),
    ...(page.journey && {
      state: {
        steps: [...page.journey.steps, ...(judgement.state?.steps ?? [])],
        journeySteps: page.journey.steps.length,
      },
    }),
    change: "first-seen",
    firstSeen: scannedAt,
    ...(source && { source }),
    ...(image && isAboutImage && { image }),
    ...(fix && { fix }),
  };
  const passes = upheld.length > 0 ? undefined : reasonAmong(all);
  return {
    finding,
    rule,
    upheld,
    task,
    similarIds: target.similarIds,
    isSpacer: target.isSpacer,
    imageUse: target.imageUse,
    screenshot: target.screenshots[rule.id],
    passes,
    sameQuestion: upheld.find((each) => each.sameQuestion !== undefined)?.sameQuestion,
    harmless,
  };
}

export function sightingsOf({ upheld }: Merged): Sighted[] {
  return upheld.map(({ engine, rule, check, outcome, viewport, colourMode, state }) => {
    return { engine, rule, check, outcome, viewport, colourMode, steps: state?.steps ?? [] };
  });
}

/** Some engines give no words of their own. */
function withMessage(entry: Finding["engines"][number], rule: Rule): Finding["engines"][number] {
  const fallback = entry.outcome === "failed" ? `${rule.title}.` : questionOf(rule);
  return { ...entry, message: entry.message || fallback };
}

function reasonAmong(overruled: Observation[]): string | undefined {
  return (overruled.find(({ outcome }) => outcome === "failed") ?? overruled[0])?.overruled;
}
