import type { JSX } from "preact";
import { number } from "../../report/wording.ts";
import { isIncomplete } from "../counts.tsx";
import type { ScanRecord } from "../record.ts";

export const COUNT_COLUMNS = [
  "Pages scanned",
  ...["Failures", "New", "Fixed", "Not rechecked"].map((name) => ({ number: name })),
];

export function CountCells({ summary }: Pick<ScanRecord, "summary">): JSX.Element {
  const { pages, failures, fixed, notRechecked } = summary;
  const sawNothing = pages.audited === 0;
  return (
    <>
      <td data-label="Pages scanned">
        {number(pages.audited)} of {number(pages.total)}{" "}
        {isIncomplete({ summary }) && (
          <span class="badge critical">{sawNothing ? "No results" : "Incomplete"}</span>
        )}
      </td>
      <Count label="Failures" value={sawNothing ? "Unknown" : number(failures)} />
      <Count label="New" value={number(summary.new)} />
      <Count label="Fixed" value={number(fixed)} />
      <Count label="Not rechecked" value={number(notRechecked)} />
    </>
  );
}

/** The label shows on a narrow screen, where a row wraps and the columns' headings are out of sight. */
export function Count({ label, value }: { label: string; value: string }): JSX.Element {
  return (
    <td class="number" data-label={label}>
      {value}
    </td>
  );
}
