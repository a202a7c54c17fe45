import type { Finding, Report } from "../src/model/report.ts";
import { SOURCE_IDS, SOURCE_NAMES } from "../src/model/vocabulary.ts";

export interface Example {
  act: string;
  url: string;
  fails: boolean;
}

/** What scoring reads of a report. */
interface Scanned {
  pages: Pick<Report["pages"][number], "url" | "status" | "code">[];
  findings: ScoredFinding[];
  rules: Record<string, { act: string[] }>;
}

type ScoredFinding = Pick<Finding, "url" | "rule" | "outcome" | "engines">;
type Judge = (finding: ScoredFinding) => boolean;

const PRODUCT: Judge = ({ outcome }) => outcome === "failed";

/**
 * An example is flagged when it has a failed finding whose rule lists the example's ACT id. An
 * engine alone is judged by what it said before weighing, under the catalog's ACT ids.
 */
export function scoreCard(examples: Example[], reports: Scanned[]): string {
  const sources = SOURCE_IDS.filter((id) =>
    reports.some(({ findings }) =>
      findings.some(({ engines }) => engines.some(({ engine }) => engine === id)),
    ),
  );
  const judges: [string, Judge][] = [
    ["a11y-quorum", PRODUCT],
    ["Unweighed", ({ engines }) => engines.some(({ outcome }) => outcome === "failed")],
    ...sources.map((id): [string, Judge] => [
      SOURCE_NAMES[id],
      ({ engines }) => engines.some(({ engine, outcome }) => engine === id && outcome === "failed"),
    ]),
  ];
  const failing = examples.filter(({ fails }) => fails).length;
  const falseAlarms = flagged(examples, reports, PRODUCT).filter(({ fails }) => !fails);
  const unfinished = reports
    .flatMap(({ pages }) => pages)
    .filter(({ status }) => status !== "scanned");
  return [
    `${examples.length} examples: ${failing} failing, ${examples.length - failing} not. A rule is fully right if it has failing examples, and all its examples are judged rightly.`,
    "",
    "| Reported by | Caught | False alarms | Fully right rules |",
    "|---|---|---|---|",
    ...judges.map(
      ([name, judge]) =>
        `| ${name} | ${score(examples, flagged(examples, reports, judge)).join(" | ")} |`,
    ),
    "",
    ...falseAlarms.map(({ url }) => `False alarm: ${url}`),
    ...unfinished.map(
      ({ url, status, code }) => `Not scanned in full (${status}, ${code}): ${url}`,
    ),
  ].join("\n");
}

function flagged(examples: Example[], reports: Scanned[], judge: Judge): Example[] {
  const flags = new Set(
    reports.flatMap(({ findings, rules }) =>
      findings
        .filter(judge)
        .flatMap(({ url, rule }) => rules[rule]?.act.map((act) => `${act} ${url}`) ?? []),
    ),
  );
  return examples.filter(({ act, url }) => flags.has(`${act} ${url}`));
}

function score(
  examples: Example[],
  flags: Example[],
): [caught: number, falseAlarms: number, fullyRight: number] {
  const caught = flags.filter(({ fails }) => fails);
  const misjudged = examples.filter((example) => example.fails !== flags.includes(example));
  const right = new Set(caught.map(({ act }) => act));
  for (const { act } of misjudged) right.delete(act);
  return [caught.length, flags.length - caught.length, right.size];
}
