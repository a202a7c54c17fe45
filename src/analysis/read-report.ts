import { z } from "zod";
import { decodeText } from "../model/decode.ts";
import { InputError } from "../model/errors.ts";
import { type Finding, ID_VERSION, type Report, SCHEMA_VERSION } from "../model/report.ts";
import { JsonReader } from "./large-json/json-reader.ts";
import { parseReport } from "./large-json/parse-report.ts";

/** Nobody has saved so large a file from an editor, so it is UTF-8 as we wrote it. */
const LARGE_BYTES = 200_000_000;
/** From this length, it is worth keeping one copy of the values that findings repeat. */
const SHARED_FROM = 10_000_000;

const Versions = z.object({ schemaVersion: z.int(), idVersion: z.int() });

/** Data that a later release wrote. Unlike damaged data, it must not be passed over. */
export class NewerFormatError extends InputError {
  constructor(what: string, found: number, known: number) {
    super(
      `${what} has version ${found}, and this a11y-quorum reads up to version ${known}. Update a11y-quorum.`,
    );
  }
}

/** Opens a `report.json`. When the format changes, older versions are brought up to date here. */
export function readReport(bytes: Uint8Array): Report {
  return checkedReport(parseJson(bytes));
}

export function checkedReport(json: unknown): Report {
  const { data: versions } = Versions.safeParse(json);
  if (!versions) {
    throw new InputError(
      "This is not an a11y-quorum report: it has no schemaVersion and idVersion. Use the report.json that a scan wrote.",
    );
  }
  if (versions.schemaVersion > SCHEMA_VERSION) {
    throw new NewerFormatError("The report's format", versions.schemaVersion, SCHEMA_VERSION);
  }
  if (versions.idVersion > ID_VERSION) {
    throw new NewerFormatError("The report's ID scheme", versions.idVersion, ID_VERSION);
  }
  const { data: report, error } = parseReport(json);
  if (error) throw damaged(firstIssue(error));
  const { findings, patterns, fixed, notRechecked, overruled = [], causes = [], rules } = report;
  const lists = [
    findings,
    patterns,
    fixed,
    notRechecked,
    overruled,
    causes,
    report.dismissed ?? [],
  ];
  const stray = lists.flat().find(({ rule }) => !Object.hasOwn(rules, rule));
  if (stray) throw damaged(`rules: ${JSON.stringify(stray.rule.slice(0, 80))} is missing`);
  for (const { state } of [...findings, ...fixed, ...notRechecked]) countJourneySteps(state);
  return report;
}

/** Reports of version 1.1 lack the count. In those, only a journey's steps start with a small letter. */
function countJourneySteps(state: Finding["state"]): void {
  if (state?.steps[0]?.startsWith("go to "))
    state.journeySteps ??= state.steps.filter((step) => /^[a-z]/.test(step)).length;
}

/** Where a schema first went wrong, in one line. */
export function firstIssue({ issues: [issue] }: z.ZodError): string {
  return `${z.core.toDotPath(issue?.path ?? []).slice(0, 120) || "top level"}: ${issue?.message}`;
}

function parseJson(bytes: Uint8Array): unknown {
  const text = bytes.length < LARGE_BYTES ? decodeText(bytes) : undefined;
  try {
    if (text !== undefined && text.length < SHARED_FROM) return JSON.parse(text);
    const reader = new JsonReader();
    reader.add(text === undefined ? bytes : Buffer.from(text));
    return reader.finish();
  } catch {
    const cause = text?.trim() === "" ? "empty" : "not JSON, or was cut short";
    throw new InputError(`The report is ${cause}. Use the report.json that a scan wrote.`);
  }
}

function damaged(detail: string): InputError {
  return new InputError(`The report is damaged (${detail}). Use an unedited copy, or scan again.`);
}
