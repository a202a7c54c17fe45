import { clip } from "../model/clip.ts";
import { InputError } from "../model/errors.ts";
import { idsOf } from "../model/ids-of.ts";
import type { Finding } from "../model/report.ts";
import { oneLine } from "../report/plain-text.ts";

/** The findings that the IDs of `--id` lead to. Each ID must lead to one. */
export function namedFindings(findings: Finding[], ids: string[]): Finding[] {
  const has = (finding: Finding, id: string): boolean =>
    idsOf(finding).some((each) => each.toLowerCase() === id.trim().toLowerCase());
  const unknown = ids.find((id) => !findings.some((finding) => has(finding, id)));
  if (unknown === undefined)
    return findings.filter((finding) => ids.some((id) => has(finding, id)));
  throw new InputError(
    `The report has no finding with the ID ${clip(oneLine(unknown), 80)}. Give an Instance, Pattern or Cause ID, such as A11Y-1a2b3c4d.`,
  );
}
