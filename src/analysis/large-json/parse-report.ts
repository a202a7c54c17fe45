import { z } from "zod";
import { Finding, Report } from "../../model/report.ts";

const MANY_FINDINGS = 5000;
const LONG_LISTS = ["findings", "fixed", "notRechecked", "dismissed"] as const;

/**
 * `Report.safeParse`, which copies all that it checks. Here the copies of many findings go on
 * sharing the values that the findings shared.
 */
export function parseReport(json: unknown): z.ZodSafeParseResult<Report> {
  const given: Record<string, unknown> = Object(json);
  const lists = LONG_LISTS.flatMap((name) => {
    const list = given[name];
    return Array.isArray(list) && list.length >= MANY_FINDINGS ? [{ name, list }] : [];
  });
  if (lists.length === 0) return Report.safeParse(json);
  const emptied = Object.fromEntries(lists.map(({ name }) => [name, []]));
  const parsed = Report.safeParse({ ...given, ...emptied });
  if (!parsed.success) return parsed;
  const parse = findingParser();
  for (const { name, list } of lists) {
    const findings = list.map(parse);
    // The whole report's error says which finding it is.
    if (!findings.every((each) => each !== undefined)) return Report.safeParse(json);
    parsed.data[name] = findings;
  }
  return parsed;
}

function findingParser(): (json: Record<string, unknown>) => Finding | undefined {
  const schema = z.compile(Finding);
  // By field too, since two fields may hold one value and keep different parts of it.
  const copies = new Map(Object.keys(Finding.shape).map((key) => [key, new Map()]));
  return (json) => {
    const { data } = schema.safeParse(json);
    const fields: Record<string, unknown> = data ?? {};
    for (const key in fields) {
      if (typeof fields[key] !== "object") continue;
      const known = copies.get(key);
      if (known?.has(json[key])) fields[key] = known.get(json[key]);
      else known?.set(json[key], fields[key]);
    }
    return data;
  };
}
