import type { Answers } from "../../model/answers.ts";
import { distinct } from "../../model/group.ts";
import type { Report } from "../../model/report.ts";
import type { Settings } from "../../model/settings.ts";
import { withCauses } from "../causes/causes.ts";
import { parseReport } from "../large-json/parse-report.ts";
import { Suppressions } from "../suppression.ts";
import { applyAnswers } from "./apply-answers.ts";

/** Each replaces what the report had. What is not given stays. */
export interface Revision {
  answers?: Answers;
  settings?: Pick<Settings, "suppress" | "audit">;
}

/** A finished report under today's answers and suppressions, with no new scan. */
export function revise(stored: Report, { answers = stored.answers, settings }: Revision): Report {
  const { findings, fixed, notRechecked, scan } = stored;
  const mayChange =
    settings &&
    (settings.audit ||
      settings.suppress.length > 0 ||
      [...findings, ...fixed, ...notRechecked].some(({ suppressed }) => suppressed));
  if (!answers && !mayChange) return stored;

  const suppressions = settings && new Suppressions(settings.suppress, scan.startedAt);
  const report = {
    ...withCauses(stored),
    scan: { ...scan, notes: distinct([...scan.notes, ...(suppressions?.notes ?? [])]) },
    audit: settings?.audit ?? stored.audit,
  };
  // Parsing puts keys in the order that a re-read report has.
  const { data, error } = parseReport(applyAnswers(report, answers, { suppressions }));
  if (error) throw error;
  return data;
}
