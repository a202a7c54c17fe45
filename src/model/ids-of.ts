import type { Finding } from "./report.ts";

type Named = Pick<
  Finding,
  "instanceId" | "previousInstanceId" | "patternId" | "causeId" | "formerCauseId"
>;

/** Every ID that leads to a finding, the narrowest first. */
export function idsOf(finding: Named): string[] {
  const { instanceId, previousInstanceId, patternId, causeId, formerCauseId } = finding;
  const ids = [instanceId, previousInstanceId, patternId, causeId, formerCauseId];
  return ids.filter((id) => id !== undefined);
}
