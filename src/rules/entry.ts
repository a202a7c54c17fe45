import type {
  AnyCheckId,
  EngineId,
  NeedId,
  RefereeId,
  RuleKind,
  Severity,
} from "../model/vocabulary.ts";

export type ToolId = EngineId | RefereeId | AnyCheckId;

/**
 * Who tests something, and under what names. The referee's parts and the validators go by their ids:
 * `{ html: ["duplicate-id"] }`. A name has one of three forms, and the narrowest wins:
 *
 * - `sia-r18`: the engine's rule.
 * - `sia-r18#2`: its results with that reason code.
 * - `input_label_exists@button`: its results on an element with that role or tag, or whose message names
 *   that element, role or attribute.
 */
export type Tests = Partial<Record<ToolId, string[]>>;

/** One of our rules, as the files in `catalog/` write it. */
export interface RuleEntry {
  /** Permanent: IDs and suppressions rest on it. axe's, where axe has the rule. */
  id: string;
  /** Former ids, and those of axe rules that were merged into this one. */
  aliases?: string[];
  title: string;
  /** By default `wcag` if it names criteria, else `best-practice`. */
  kind?: RuleKind;
  /** The criteria that a failure fails. The first is the main one, and sets the rule's level. */
  wcag?: string[];
  act?: string[];
  severity: Severity;
  /** By default, those of the main criterion. */
  needs?: NeedId[];
  /** `page`: one finding a page, on the root element, whatever element the engine names. */
  scope?: "page";
  /** A selector. The finding goes on the closest match, as engines name a container or its parts. */
  anchor?: string;
  /** The result can differ in dark mode. */
  colour?: true;
  /** Most rules cannot judge a hidden element. One `applies` to it all the same, or hiding it `fixes` the fault. */
  whenHidden?: "applies" | "fixes";
  why: string;
  expected: string;
  /** What a person must answer when it needs review. By default, whether `expected` holds. */
  question?: string;
  fix: string;
  example?: string;
  tests?: Tests;
  /** Those of our own checks that report it, each with every sentence that it says. `{name}` is a value. */
  checks?: Partial<Record<AnyCheckId, Record<string, string>>>;
}

/** Engine rules or reasons that get special treatment, and why. */
export interface Remark {
  why: string;
  tests: Tests;
}

export interface Test {
  tool: ToolId;
  rule: string;
  /** `#reason`, `@subject`, or empty for the whole rule. */
  part: string;
}

export function listTests(tests: Tests = {}): Test[] {
  return Object.entries(tests).flatMap(([tool, names]) =>
    names.map((name) => {
      const [rule = name, part = ""] = name.split(/(?=[#@])/);
      return { tool: tool as Test["tool"], rule, part };
    }),
  );
}

/** Every engine, referee part and check that tests a rule. */
export function toolsOf({ tests, checks }: RuleEntry): ToolId[] {
  return Object.keys({ ...tests, ...checks }) as ToolId[];
}
