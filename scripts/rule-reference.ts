import { NEEDS } from "../src/model/needs.ts";
import { ENGINE_IDS, SOURCE_NAMES } from "../src/model/vocabulary.ts";
import { criterionUrl } from "../src/model/wcag.ts";
import { ENTRIES, TOPICS } from "../src/rules/catalog/index.ts";
import { type Rule, toRule } from "../src/rules/catalog.ts";
import { listTests, type RuleEntry, type Tests } from "../src/rules/entry.ts";
import { FALSE_POSITIVES } from "../src/rules/false-positives.ts";
import { OMISSIONS } from "../src/rules/omissions.ts";

/** The text of docs/rules.md. */
export function ruleReference(): string {
  const topics = Object.entries(TOPICS);
  const headings = [...Object.keys(TOPICS), "Weighed engine rules", "Omitted engine rules"];
  const blocks = [
    "<!-- Written by `npm run generate` from src/rules/. Edit the catalog, not this file. -->",
    "# Rules",
    `The ${ENTRIES.length} rules that findings are reported under, and the engine rules behind each. ` +
      "[Accuracy](accuracy.md) explains how results are merged and weighed.",
    "After an engine rule, `#` picks one of its reason codes, and `@` the results for one element, role or attribute.",
    headings.map((heading) => `- [${heading}](#${anchor(heading)})`).join("\n"),
    ...topics.flatMap(([topic, entries]) => [`## ${topic}`, ...entries.flatMap(describe)]),
    "## Weighed engine rules",
    "A failure from one of these becomes “Needs review” unless an engine from outside its row fails the same element. " +
      "One that *over-reports* also stays a failure when no other engine that tests the rule finished.",
    table(
      ["Engine rules", "Kind", "Why"],
      FALSE_POSITIVES.map(({ tests, kind, why }) => [nameTests(tests), kind, why]),
    ),
    "## Omitted engine rules",
    "These are not reported, and a rule that is omitted completely is not run.",
    table(
      ["Why", "Engine rules"],
      OMISSIONS.map(({ tests, why }) => [why, nameTests(tests)]),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function describe(entry: RuleEntry): string[] {
  const rule = toRule(entry);
  const facts = {
    Basis: basis(rule),
    Severity: rule.severity,
    Affects: rule.needs.map((need) => NEEDS[need].name).join("; "),
    Expected: rule.expected,
    Fix: rule.fix,
    Example: rule.example && code(rule.example),
    Reported: rule.scope === "page" ? "once a page" : "",
    "Also known as": entry.aliases?.map(code).join(", "),
    "ACT rules": rule.act
      .map((id) => `[${id}](https://act-rules.github.io/rules/${id})`)
      .join(", "),
    "Tested by": [
      nameTests(entry.tests ?? {}),
      ...Object.keys(entry.checks ?? {}).map((check) => `the ${check} check`),
    ]
      .filter(Boolean)
      .join("; "),
  };
  const known = Object.entries(facts).filter(([, value]) => value);
  return [
    `### ${rule.id}`,
    `**${rule.title}.** ${rule.why}`,
    known.map(([name, value]) => `- ${name}: ${value}`).join("\n"),
  ];
}

function basis({ kind, wcag }: Rule): string {
  if (kind !== "wcag") return kind.replace("-", " ");
  return wcag
    .map(({ sc, name, level }) => `[${sc} ${name}](${criterionUrl(sc)}) (${level})`)
    .join(", ");
}

function nameTests(tests: Tests): string {
  const byTool = new Map<string, string[]>();
  for (const { tool, rule, part } of listTests(tests)) {
    const engine = ENGINE_IDS.find((id) => id === tool);
    const name = engine ? SOURCE_NAMES[engine] : `the ${tool} check`;
    byTool.set(name, [...(byTool.get(name) ?? []), code(rule + part)]);
  }
  return [...byTool].map(([name, rules]) => `${name} ${rules.join(", ")}`).join("; ");
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function code(text: string): string {
  return `\`${text.replace(/\s+/g, " ")}\``;
}

function anchor(heading: string): string {
  return heading.toLowerCase().replaceAll(",", "").replaceAll(" ", "-");
}
