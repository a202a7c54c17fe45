import type { z } from "zod";
import { compactCopy } from "../../model/compact-copy.ts";
import { SharedValues } from "../../model/memory.ts";
import { Finding, Report } from "../../model/report.ts";

const MANY_FINDINGS = 5000;

/** `Report.safeParse`, which copies all that it checks. Here the copies of many findings share their values. */
export function parseReport(json: unknown): z.ZodSafeParseResult<Report> {
  const findings: unknown = Reflect.get(Object(json), "findings");
  if (!Array.isArray(findings) || findings.length < MANY_FINDINGS) return Report.safeParse(json);
  const parsed = Report.safeParse({ ...Object(json), findings: [] });
  if (!parsed.success) return parsed;
  const values = new SharedValues();
  for (const each of findings) {
    const { data } = Finding.safeParse(each);
    // The whole report's error says which finding it is.
    if (!data) return Report.safeParse(json);
    parsed.data.findings.push(compactCopy(values.share(data)));
  }
  return parsed;
}
