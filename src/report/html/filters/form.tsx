import type { JSX } from "preact";
import { count, number } from "../../wording.ts";
import { DATA_FOLDER } from "../data-files.ts";
import { type Facet, FIXED_FACETS } from "./choices.ts";

/** A longer list gets a field that narrows it. */
const MOST_UNAIDED = 10;

interface FilterFormProps {
  facets: Facet[];
  findings: number;
  split: boolean;
}

/** It stands above all that follows it, so that it stays in place while the results change. */
export function FilterForm({ facets, findings, split }: FilterFormProps): JSX.Element {
  return (
    <section id="findings" tabindex={-1}>
      <h2 class="visually-hidden">Search and filter</h2>
      <noscript>
        <p class="notice">
          Searching, filtering and copying need JavaScript.
          {split &&
            ` This report is too large for one file, so this page holds only the most urgent of its ${count(findings, "finding")}. Showing the rest needs JavaScript, and the folder ${DATA_FOLDER} beside this page. Without them, the CSV file has every finding.`}
        </p>
      </noscript>
      <search id="filters" aria-label="Findings">
        <div class="query">
          <label for="filter-q">Search by ID, rule, page, file or code</label>
          <input id="filter-q" name="q" type="search" autocomplete="off" spellcheck={false} />
        </div>
        <details id="filter-panel">
          <summary>Filters</summary>
          <div class="card">
            <div class="fixed-facets">
              {FIXED_FACETS.map((facet) => (
                <fieldset key={facet.title}>
                  <legend>{facet.title}</legend>
                  <Choices facet={facet} />
                </fieldset>
              ))}
            </div>
            {facets.map((facet) => (
              <FoldedFacet key={facet.title} facet={facet} />
            ))}
          </div>
        </details>
      </search>
      <div id="active-filters" />
    </section>
  );
}

function FoldedFacet({ facet }: { facet: Facet }): JSX.Element {
  const { title, choices } = facet;
  return (
    <details class="facet">
      <summary>{`${title} (${number(choices.length)})`}</summary>
      <fieldset>
        <legend>{`${title}: choose one or more`}</legend>
        {choices.length > MOST_UNAIDED && (
          <label class="narrow">
            Narrow this list<span class="visually-hidden">{`: ${title}`}</span>
            <input type="search" autocomplete="off" spellcheck={false} />
          </label>
        )}
        <div class="options">
          <Choices facet={facet} />
        </div>
      </fieldset>
    </details>
  );
}

function Choices({ facet }: { facet: Facet }): JSX.Element {
  return (
    <>
      {facet.choices.map(({ name, value, text }) => (
        <label key={`${name} ${value}`} class="choice">
          <input type="checkbox" name={name} value={value} autocomplete="off" />
          {text}
        </label>
      ))}
    </>
  );
}
