import type { JSX } from "preact";
import { distinct } from "../../../model/group.ts";
import type { Report } from "../../../model/report.ts";
import { LEVELS, SEVERITIES, SOURCE_IDS, SOURCE_NAMES } from "../../../model/vocabulary.ts";
import { CRITERIA } from "../../../model/wcag.ts";
import { DISABILITY_GROUPS } from "../../describe.ts";
import { clip } from "../../plain-text.ts";
import { capitalise, count } from "../../wording.ts";
import { DATA_FOLDER } from "../data-files.ts";
import type { FilterName } from "./filters.ts";

type Option = [value: string, text: string];

export function FilterForm({ report, split }: { report: Report; split: boolean }): JSX.Element {
  return (
    <>
      {split && (
        <p class="notice">
          {`This report is too large for one file, so this page holds only the most urgent of its ${count(report.findings.length, "finding")}. `}
          {`Searching and showing the rest needs JavaScript, and the folder ${DATA_FOLDER} beside this page. `}
          Without them, the CSV file has every finding.
        </p>
      )}
      <noscript>
        <p class="notice">Searching, filtering and copying need JavaScript.</p>
      </noscript>
      <search id="filters" class="card" aria-label="Findings">
        <div class="fields">
          <div class="query">
            <label for="filter-q">Search by ID, rule, page or code</label>
            <input id="filter-q" name="q" type="search" autocomplete="off" spellcheck={false} />
          </div>
          {selects(report).map(([name, label, options]) => (
            <div key={name}>
              <label for={`filter-${name}`}>{label}</label>
              <select id={`filter-${name}`} name={name} autocomplete="off">
                <option value="">All</option>
                {options.map(([value, text]) => (
                  <option key={value} value={value}>
                    {clip(text, 120)}
                  </option>
                ))}
              </select>
            </div>
          ))}
          <label class="choice">
            <input id="filter-new" name="new" type="checkbox" value="1" /> New only
          </label>
        </div>
        <div class="outcome">
          <p id="matches">{`${count(report.findings.length, "finding")}, with no filter.`}</p>
          <button type="button" id="clear-filters">
            Clear filters
          </button>
        </div>
      </search>
    </>
  );
}

/** Each list offers only what some finding has, save the short fixed ones. */
function selects(report: Report): [FilterName, string, Option[]][] {
  const findings = [...report.findings, ...report.fixed, ...report.notRechecked];
  const ruleIds = distinct(findings.map(({ rule }) => rule)).sort();
  const criteria = new Set(ruleIds.flatMap((id) => report.rules[id]?.wcag.map(({ sc }) => sc)));
  const engines = new Set(findings.flatMap((f) => f.engines.map(({ engine }) => engine)));
  const named = (value: string): Option => [value, capitalise(value)];
  const plain = (value: string): Option => [value, value];
  return [
    ["severity", "Severity", SEVERITIES.map(named)],
    [
      "criterion",
      "Criterion",
      CRITERIA.filter(({ sc }) => criteria.has(sc)).map(({ sc, name }) => [sc, `${sc} ${name}`]),
    ],
    ["level", "Level", LEVELS.map(plain)],
    ["rule", "Rule", ruleIds.map(plain)],
    [
      "engine",
      "Engine",
      SOURCE_IDS.filter((id) => engines.has(id)).map((id) => [id, SOURCE_NAMES[id]]),
    ],
    ["group", "Disability group", DISABILITY_GROUPS.map(named)],
    [
      "page",
      "Page",
      distinct(findings.map(({ url }) => url))
        .sort()
        .map(plain),
    ],
  ];
}
