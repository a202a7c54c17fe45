import { needsOf } from "../model/needs.ts";
import type { RuleInfo } from "../model/rule.ts";
import type { EngineResult } from "../model/scan-result.ts";
import {
  type AnyCheckId,
  CHECK_SOURCES,
  type Level,
  REFEREE_IDS,
  type RefereeId,
  SOURCE_IDS,
  SOURCE_NAMES,
  type SourceId,
  VALIDATION_CHECKS,
} from "../model/vocabulary.ts";
import { CRITERIA, criterion, isWithin } from "../model/wcag.ts";
import { ENTRIES } from "./catalog/index.ts";
import { EngineRuleMap, type ResultKey, sourceOf } from "./engine-rule-map.ts";
import { type RuleEntry, type ToolId, toolsOf } from "./entry.ts";
import { checkWithFormerName } from "./former-names.ts";

export interface Rule extends RuleInfo {
  id: string;
  /** `page`: one finding a page, on the root element, whatever element the engine names. */
  scope: "element" | "page";
  /** A selector. The finding goes on the closest match, as engines name a container or its parts. */
  anchor?: string;
  /** The result can differ in dark mode. */
  colour: boolean;
  whenHidden?: RuleEntry["whenHidden"];
  /** Null if it rests on no criterion, and so applies at every level. */
  level: Level | null;
}

type Reporter = Pick<EngineResult, "engine" | "rule" | "check">;

const RULES = ENTRIES.map((entry) => ({ entry, rule: toRule(entry) }));

const BY_ID = new Map(
  RULES.flatMap(({ entry, rule }) => [entry.id, ...(entry.aliases ?? [])].map((id) => [id, rule])),
);

const BY_TEST = new EngineRuleMap(RULES.map(({ entry, rule }) => [entry.tests ?? {}, rule]));

const REFEREE_PART_BY_TEST = new EngineRuleMap(
  ENTRIES.flatMap(({ tests }) =>
    REFEREE_IDS.map((id) => [{ [id]: tests?.[id] ?? [] }, id] as const),
  ),
);

/** Our rule for an engine's result. One that has no place becomes the rule `engine/rule`. */
export function ruleFor(result: ResultKey): Rule {
  const own = result.engine === "quorum" ? BY_ID.get(result.rule) : undefined;
  return own ?? BY_TEST.get(result) ?? unmappedRule(result);
}

/** Every rule of ours that an engine rule can report, whatever its reason code. */
export function rulesTestedBy(engine: SourceId, rule: string): Rule[] {
  return BY_TEST.getAll(engine, rule);
}

/** Follows aliases. */
export function ruleById(id: string): Rule | undefined {
  return BY_ID.get(id);
}

/** The engine's own documentation of its rule. */
export function ruleUrl(engine: SourceId, rule: string): string | undefined {
  const name = encodeURIComponent(rule);
  switch (engine) {
    case "axe":
      return `https://dequeuniversity.com/rules/axe/4.14/${name}`;
    case "alfa":
      return `https://alfa.siteimprove.com/rules/${name}`;
    case "equalaccess":
      return `https://able.ibm.com/rules/archives/latest/doc/en-US/${name}.html`;
    default:
      return undefined;
  }
}

/** The success criteria, up to a level, that an engine or check has a test for. */
export function criteriaOf(tool: ToolId, level: Level): string[] {
  const tested = new Set(
    RULES.filter(({ entry, rule }) => toolsOf(entry).includes(tool) && rule.kind === "wcag")
      .filter(({ rule }) => appliesAt(rule, level))
      .flatMap(({ entry }) => entry.wcag ?? []),
  );
  return CRITERIA.filter((each) => tested.has(each.sc) && isWithin(each.level, level)).map(
    ({ sc }) => sc,
  );
}

/** Which of our checks made this result. */
export function checkOf({ engine, rule, check }: Reporter): AnyCheckId | undefined {
  if (engine === "verapdf") return engine;
  return engine === "quorum" ? (check ?? checkWithFormerName(rule)) : validatorCheck(engine);
}

/** Which part of the referee made this result. */
export function refereePartOf({ engine, rule }: Reporter): RefereeId | undefined {
  return REFEREE_PART_BY_TEST.getAll(engine, rule)[0];
}

/** The name under which a part of the referee reports one of our rules. */
export function refereeTestOf(part: RefereeId, id: string): string | undefined {
  return ENTRIES.find((entry) => entry.id === id)?.tests?.[part]?.[0];
}

/** The engine, referee part or check behind a result. */
export function toolOf(result: Reporter): ToolId {
  return checkOf(result) ?? refereePartOf(result) ?? (result.engine as ToolId);
}

export function appliesAt(rule: Rule, level: Level): boolean {
  return rule.level === null || isWithin(rule.level, level);
}

/** An entry with its defaults filled in. */
export function toRule(entry: RuleEntry): Rule {
  const { id, title, severity, why, expected, question, fix, example } = entry;
  const wcag = (entry.wcag ?? []).map(criterion);
  const [main] = wcag;
  const sources = toolsOf(entry).map(sourceOf);
  return {
    id,
    title,
    kind: entry.kind ?? (main ? "wcag" : "best-practice"),
    wcag,
    act: entry.act ?? [],
    severity,
    why,
    expected,
    ...(question && { question }),
    fix,
    ...(example && { example }),
    needs: entry.needs ?? (main ? needsOf(main.sc) : []),
    testedBy: SOURCE_IDS.filter((source) => sources.includes(source)),
    scope: entry.scope ?? "element",
    ...(entry.anchor && { anchor: entry.anchor }),
    colour: entry.colour ?? false,
    ...(entry.whenHidden && { whenHidden: entry.whenHidden }),
    level: main?.level ?? null,
  };
}

/** Nothing says that it fails a criterion, so it stays out of the headline counts. */
function unmappedRule({ engine, rule }: ResultKey): Rule {
  const name = SOURCE_NAMES[engine];
  const described = toRule({
    id: `${engine}/${rule}`,
    title: `${name} rule ${rule}`,
    kind: validatorCheck(engine) ? "validation" : "best-practice",
    severity: "moderate",
    why: `${name} reports this under a rule that the catalog does not describe yet.`,
    expected: `The element passes the rule ${rule}.`,
    fix: `Follow the message from ${name}.`,
  });
  return { ...described, testedBy: [engine] };
}

function validatorCheck(engine: SourceId): AnyCheckId | undefined {
  return VALIDATION_CHECKS.find((check) => CHECK_SOURCES[check] === engine);
}
