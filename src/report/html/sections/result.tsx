import type { JSX } from "preact";
import type { CriterionResult } from "../../../model/answers.ts";
import { CriteriaTable, Tally } from "../answers/criteria.tsx";
import { DOWNLOADS } from "../answers/downloads.ts";

interface ResultProps {
  results: CriterionResult[];
  hasDocuments: boolean;
}

export function Result({ results, hasDocuments }: ResultProps): JSX.Element {
  return (
    <>
      <div id="tally">
        <Tally results={results} />
      </div>
      <p>
        No criterion passes on automated tests alone. This is for the whole scan, whatever the
        filters.
      </p>
      <div class="actions">
        {Object.entries(DOWNLOADS).map(([file, { text }]) => (
          <button key={file} type="button" data-document={file}>
            {text}
          </button>
        ))}
      </div>
      <details class="chapter-body">
        <summary>The table of criteria</summary>
        <div id="criteria-table">
          <CriteriaTable results={results} hasDocuments={hasDocuments} />
        </div>
      </details>
    </>
  );
}

/** A chapter that only the script can fill. */
export function NeedsScript({ id, intro }: { id: string; intro: string }): JSX.Element {
  return (
    <>
      <p>{intro}</p>
      <noscript>
        <p class="notice">This needs JavaScript.</p>
      </noscript>
      <div id={id} />
    </>
  );
}
