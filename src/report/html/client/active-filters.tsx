import type { JSX } from "preact";
import { clip } from "../../../model/clip.ts";
import { currentTotal } from "../../listing.ts";
import { SECTIONS } from "../../sections.ts";
import { count, number } from "../../wording.ts";
import { DATA_FOLDER } from "../data-files.ts";
import { FILTER_LABELS, idsSought, isFiltering, queryOf, withValue } from "../filters/filters.ts";
import type { View } from "../view.ts";
import { type Chosen, chosenIn } from "./controls.ts";

const MISSING = `The files in ${DATA_FOLDER} did not load, so only the findings in this page can be shown and searched. report.csv has them all.`;
const LONGEST_VALUE = 300;

interface ActiveFiltersProps {
  view: View;
  /** A large report's data files are missing. */
  isIncomplete: boolean;
}

/** Says that the view is filtered, by what, and with what result. */
export function ActiveFilters({ view, isIncomplete }: ActiveFiltersProps): JSX.Element {
  const { filters, listing } = view;
  const missing = isIncomplete && (
    <p id="incomplete" class="notice moderate" data-announce>
      {MISSING}
    </p>
  );
  if (!isFiltering(filters)) return <>{missing}</>;
  const chosen = chosenIn(view);
  const total = currentTotal(listing);
  return (
    <>
      <div class="notice filtered">
        <div class="chosen">
          <strong>Filtered view</strong>
          {chosen.map((each) => (
            <Chip key={`${each.name} ${each.value}`} chosen={each} view={view} />
          ))}
        </div>
        <div class="outcome">
          <Matches view={view} unknown={chosen.filter(({ isKnown }) => !isKnown)} />
          {total > 0 && (
            <button type="button" id="download-view">
              Download this view as CSV
            </button>
          )}
          <button type="button" id="clear-filters" data-query="">
            Clear filters
          </button>
        </div>
      </div>
      {missing}
    </>
  );
}

function Chip({ chosen, view }: { chosen: Chosen; view: View }): JSX.Element {
  const { name, value, text } = chosen;
  const label = FILTER_LABELS[name];
  return (
    <button
      type="button"
      class="chip"
      data-query={queryOf(withValue(view.filters, name, value, false))}
    >
      <span class="visually-hidden">Remove the filter </span>
      {text === label ? label : `${label}: ${clip(text, LONGEST_VALUE)}`}
    </button>
  );
}

function Matches({ view, unknown }: { view: View; unknown: Chosen[] }): JSX.Element {
  const { scan, listing, filters } = view;
  const ids = listing.sections.length === 0 ? idsSought(filters) : [];
  const isAlone = ids.length === 1 && Object.keys(filters).length === 1;
  return (
    <p id="matches" data-announce>
      {unknown.map(({ name, value }) => (
        <strong key={`${name} ${value}`}>
          {`This report has no “${clip(value, LONGEST_VALUE)}” under “${FILTER_LABELS[name]}”, so that value matches nothing. `}
        </strong>
      ))}
      {isAlone && <strong>{`Nothing in this report has the ID ${ids[0]}. `}</strong>}
      {`${number(currentTotal(listing))} of ${count(scan.findings, "finding")} match.`}
      {listing.sections.map(({ id, findings }) => [
        " ",
        <a key={id} href={`#${SECTIONS[id].anchor}`}>
          {`${SECTIONS[id].title}: ${number(findings)}`}
        </a>,
        ".",
      ])}
    </p>
  );
}
