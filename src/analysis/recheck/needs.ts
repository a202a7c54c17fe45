import { wasAudited } from "../../model/audited.ts";
import { InputError } from "../../model/errors.ts";
import { exploringSteps } from "../../model/exploring-steps.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Page } from "../../model/page.ts";
import type { Finding, Report } from "../../model/report.ts";
import {
  CHECK_IDS,
  type CheckId,
  ENGINE_IDS,
  type EngineId,
  PART_ENGINES,
  VIEWPORTS,
  type Viewport,
} from "../../model/vocabulary.ts";
import { toolOf } from "../../rules/catalog.ts";
import { isPersons } from "../audit/own-rule.ts";
import { viewportsThatHad } from "../evidence.ts";

/** The least that a scan must do to tell whether some findings are fixed. */
export interface Needs {
  findings: Finding[];
  pages: Page[];
  engines: EngineId[];
  checks: CheckId[];
  viewports: Viewport[];
  /** Each list leads to the state of a finding. An empty one is the page at rest. */
  steps: string[][];
}

export function needsOf(named: Finding[], report: Report): Needs {
  if (named.some(isPersons))
    throw new InputError(
      "A person reported this finding, so no machine can tell whether it is fixed. Check it yourself, and then remove it from the answers.",
    );
  const standing = named.filter(({ suppressed }) => !suppressed);
  const findings = standing.length > 0 ? standing : named;
  const tools = new Set(findings.flatMap(toolsFor));
  const urls = new Set(findings.map(({ url }) => url));
  const journeys = new Set(
    report.pages.flatMap(({ url, journey }) => (journey && urls.has(url) ? journey.name : [])),
  );
  // A journey is taken whole, so each of its audits must be compared.
  const isOnJourney = ({ journey }: Page): boolean => !!journey && journeys.has(journey.name);
  // Which page differs from the rest depends on all of them.
  const needsAll = findings.some(({ comparedWith }) => comparedWith);
  const operated = findings.filter((each) => toolsFor(each).includes("interact"));
  const steps = groupBy(
    operated.map(({ state }) => exploringSteps(state)),
    (each) => each.join("\n"),
  );
  const viewports = VIEWPORTS.filter((each) => findings.flatMap(viewportsThatHad).includes(each));
  return {
    findings,
    pages: report.pages.filter(
      (page) => urls.has(page.url) || isOnJourney(page) || (needsAll && wasAudited(page)),
    ),
    engines: ENGINE_IDS.filter((id) => id === "axe" || tools.has(id)),
    checks: CHECK_IDS.filter((id) => tools.has(id)),
    // A document or a validator's finding has no viewport.
    viewports: viewports.length > 0 ? viewports : ["desktop"],
    steps: [...steps.values()].map(([first]) => first),
  };
}

/** Any reporter may still object after an edit that satisfies the others, so few are left out. */
function toolsFor({ engines, state }: Finding): string[] {
  const reporters: string[] = distinct(engines.map(toolOf));
  const toState = exploringSteps(state).length > 0 ? ["interact"] : [];
  // Where Chrome has measured, its result is final.
  if (engines.some(({ engine }) => engine === "chrome"))
    return [...reporters.filter((id) => !isEngine(id)), ...toState];
  const failing = engines.filter(({ outcome }) => outcome === "failed").map(({ engine }) => engine);
  // The other two engines take seconds to start, and add little to two that agree.
  const isAgreed = PART_ENGINES.filter((id) => failing.includes(id)).length > 1;
  const isSlow = (id: string): boolean => isEngine(id) && !PART_ENGINES.includes(id);
  return [...reporters.filter((id) => !(isAgreed && isSlow(id))), ...toState];
}

function isEngine(id: string): id is EngineId {
  return ENGINE_IDS.some((each) => each === id);
}
