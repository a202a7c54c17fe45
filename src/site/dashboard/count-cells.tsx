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
      <td>
        {number(pages.audited)} of {number(pages.total)}{" "}
        {isIncomplete({ summary }) && (
          <span class="badge critical">{sawNothing ? "No results" : "Incomplete"}</span>
        )}
      </td>
      <td class="number">{sawNothing ? "Unknown" : number(failures)}</td>
      <td class="number">{number(summary.new)}</td>
      <td class="number">{number(fixed)}</td>
      <td class="number">{number(notRechecked)}</td>
    </>
  );
}
